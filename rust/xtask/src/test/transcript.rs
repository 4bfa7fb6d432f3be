//! Judges one in-engine test by all that Godot printed while it ran.

use super::outcome::Outcome;
use crate::godot::log;

/// The kind and text of a line that the harness wrote for us: `@clamber KIND TEXT`.
pub fn marked(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix("@clamber ")?;
    Some(rest.split_once(' ').unwrap_or((rest, "")))
}

pub struct Transcript {
    outcome: Outcome,
    expected: Vec<String>,
    errors: Vec<String>,
}

impl Transcript {
    pub fn new(name: &str) -> Self {
        Self { outcome: Outcome::named(name), expected: Vec::new(), errors: Vec::new() }
    }

    pub fn fail(&mut self, fault: &str) {
        self.outcome.faults.push(fault.to_owned());
    }

    pub fn read(&mut self, line: &str) {
        match marked(line) {
            Some(("fail", fault)) => self.fail(fault),
            Some(("expect", part)) => self.expected.push(part.to_owned()),
            Some(("skip", reason)) => self.outcome.skipped = Some(reason.to_owned()),
            _ if line.is_empty() => {}
            _ => {
                if log::is_fatal(line) {
                    self.fail(line);
                } else if log::is_error(line) {
                    self.errors.push(line.to_owned());
                }
                self.outcome.output.push(line.to_owned());
            }
        }
    }

    /// Each expectation uses up one error, so one that comes twice fails, as does one that is absent.
    pub fn judge(mut self) -> Outcome {
        for part in &self.expected {
            match self.errors.iter().position(|error| error.contains(part)) {
                Some(index) => drop(self.errors.remove(index)),
                None if self.outcome.skipped.is_some() => {}
                None => self.outcome.faults.push(format!("an expected error never came: {part}")),
            }
        }
        self.outcome.faults.extend(self.errors.iter().map(|error| format!("unexpected {error}")));
        if self.outcome.faults.is_empty() {
            self.outcome.output.retain(|line| !log::is_error(line) && !is_backtrace(line));
        }
        self.outcome
    }
}

fn is_backtrace(line: &str) -> bool {
    let starts = ["at: ", "GDScript backtrace", "Reason: ", "Source: ", "["];
    line.starts_with(' ') && starts.iter().any(|start| line.trim_start().starts_with(start))
}
