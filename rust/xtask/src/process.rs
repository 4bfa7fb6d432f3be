//! Running other programs.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// Runs a program on this terminal, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().with_context(|| format!("starting {program}"))?;
    ensure!(status.success(), "{program} failed ({status})");
    Ok(())
}

/// How a watched program ended.
#[derive(Clone, Copy, Debug)]
pub enum Ending {
    Exited(ExitStatus),
    OutOfTime(Duration),
}

impl Ending {
    /// What was wrong with it, if anything.
    pub fn fault(self) -> Option<String> {
        match self {
            Self::Exited(status) if status.success() => None,
            Self::Exited(status) => Some(format!("ended with {status}")),
            Self::OutOfTime(limit) => Some(format!("hung: stopped after {} s", limit.as_secs())),
        }
    }
}

/// A running program under a time limit. Its two outputs are read as one, in the order written.
/// Dropping it ends the program.
pub struct Watched {
    child: Child,
    lines: Receiver<String>,
    limit: Duration,
    since: Instant,
}

impl Watched {
    pub fn start(mut command: Command, limit: Duration) -> Result<Self> {
        let (reader, writer) = std::io::pipe()?;
        command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
        let child = command
            .spawn()
            .with_context(|| format!("starting {}", command.get_program().display()))?;
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            let mut lines = BufReader::new(reader).split(b'\n').map_while(Result::ok);
            lines.try_for_each(|line| sender.send(String::from_utf8_lossy(&line).trim_end().into()))
        });
        Ok(Self { child, lines, limit, since: Instant::now() })
    }

    /// Starts the clock again, with a new limit.
    pub fn allow(&mut self, limit: Duration) {
        (self.limit, self.since) = (limit, Instant::now());
    }

    /// `None` once the program has ended or its time is up.
    pub fn next_line(&mut self) -> Option<String> {
        let left = self.limit.checked_sub(self.since.elapsed())?;
        self.lines.recv_timeout(left).ok()
    }

    pub fn finish(mut self) -> Result<Ending> {
        loop {
            if let Some(status) = self.child.try_wait()? {
                return Ok(Ending::Exited(status));
            }
            if self.since.elapsed() >= self.limit {
                return Ok(Ending::OutOfTime(self.limit));
            }
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for Watched {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
