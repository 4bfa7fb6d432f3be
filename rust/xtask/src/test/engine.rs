//! Runs the in-engine tests on one physics engine.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, bail};

use super::outcome::Outcome;
use super::transcript::{Transcript, marked};
use crate::godot::Godot;
use crate::paths;
use crate::process::Watched;

pub const RUNNER: &str = "res://harness/runner.gd";
/// Godot reads feature tags from this variable, and tests/project.godot has settings for each tag.
/// Unlike an override.cfg, that lets two runs share a checkout.
pub const FEATURES: &str = "GODOT_EDITOR_CUSTOM_FEATURES";
/// For starting up and shutting down. Each test announces its own limit.
const LIMIT_OUTSIDE_TESTS: Duration = Duration::from_secs(120);

#[derive(Clone, Copy)]
pub enum Physics {
    Jolt,
    Godot,
}

impl Physics {
    pub fn name(self) -> &'static str {
        match self {
            Self::Jolt => "jolt",
            Self::Godot => "godot",
        }
    }
}

impl FromStr for Physics {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let mut engines = [Self::Jolt, Self::Godot].into_iter();
        engines.find(|engine| engine.name() == name).ok_or("the engines are `jolt` and `godot`")
    }
}

pub struct Suite<'a> {
    pub godot: &'a Godot,
    pub project: &'a Path,
    pub physics: Physics,
    pub filter: &'a str,
    /// How the names of the test files begin.
    pub prefix: &'a str,
}

impl Suite<'_> {
    /// The first launch also tells which other launch conditions the tests ask for.
    pub fn run(&self, report: &mut dyn FnMut(Outcome)) -> Result<()> {
        for condition in self.run_under("default", report)? {
            self.run_under(&condition, report)?;
        }
        Ok(())
    }

    /// After a test hangs or crashes, Godot is started again at the next one.
    fn run_under(
        &self,
        condition: &str,
        report: &mut dyn FnMut(Outcome),
    ) -> Result<BTreeSet<String>> {
        let label = format!("{} {condition}", self.physics.name()).replace(" default", "");
        let (mut started, mut conditions) = (0, BTreeSet::new());
        loop {
            let mut godot = Watched::start(self.command(condition, started)?, LIMIT_OUTSIDE_TESTS)?;
            let mut outside = Transcript::new(&format!("{label}: Godot, outside any test"));
            let (mut test, mut is_done) = (None, false);
            while let Some(line) = godot.next_line() {
                match marked(&line) {
                    Some(("condition", name)) => drop(conditions.insert(name.to_owned())),
                    Some(("start", text)) => {
                        let (seconds, name) = text.split_once(' ').context("a test has no name")?;
                        godot.allow(Duration::from_secs(seconds.parse()?));
                        test = Some(Transcript::new(&format!("{label}: {name}")));
                        started += 1;
                    }
                    Some(("end", _)) => {
                        godot.allow(LIMIT_OUTSIDE_TESTS);
                        test.take().into_iter().for_each(|test| report(test.judge()));
                    }
                    Some(("done", _)) => is_done = true,
                    _ => test.as_mut().unwrap_or(&mut outside).read(&line),
                }
            }
            let early = (!is_done).then(|| "Godot quit early".to_owned());
            if let Some(fault) = godot.finish()?.fault().or(early) {
                test.as_mut().unwrap_or(&mut outside).fail(&fault);
            }
            Some(outside.judge())
                .into_iter()
                .filter(|it| !it.faults.is_empty())
                .for_each(&mut *report);
            match test {
                Some(test) => report(test.judge()),
                None => return Ok(conditions),
            }
        }
    }

    fn command(&self, condition: &str, first_test: usize) -> Result<Command> {
        let (mut fps, mut features) = (60, self.physics.name().to_owned());
        for part in condition.split('+') {
            match (part, part.strip_prefix("fps").map(str::parse)) {
                ("default" | "editor", _) => {}
                ("threaded", _) => features += ",threaded",
                (_, Some(Ok(rate @ 1..))) => fps = rate,
                _ => bail!(
                    "a test's CONDITIONS has `{part}`: use default, editor, threaded or fps<N>"
                ),
            }
        }
        let mut command = self.godot.headless(self.project, fps);
        command.env(FEATURES, features).env("CLAMBER_MODELS", paths::models()?);
        if condition.split('+').any(|part| part == "editor") {
            // A plugin of the test project starts the runner. Where Godot honours the variable,
            // the user's own editor settings play no part.
            command.arg("--editor").env("XDG_CONFIG_HOME", paths::target()?.join("editor"));
        } else {
            command.args(["-s", RUNNER]);
        }
        command.arg("--").args([
            format!("--filter={}", self.filter),
            format!("--prefix={}", self.prefix),
            format!("--condition={condition}"),
            format!("--first={first_test}"),
        ]);
        Ok(command)
    }
}
