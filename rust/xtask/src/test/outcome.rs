//! What became of each test, and the sum of a run.

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

/// An error in every frame would otherwise bury the rest of the report.
const MOST_LINES_SHOWN: usize = 60;

#[derive(Debug, Default)]
pub struct Outcome {
    pub name: String,
    /// Why it failed. Empty if it did not.
    pub faults: Vec<String>,
    /// Why it was skipped, if it was.
    pub skipped: Option<String>,
    /// What it printed.
    pub output: Vec<String>,
}

impl Outcome {
    pub fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }
}

#[derive(Default)]
pub struct Tally {
    passed: usize,
    failed: Vec<String>,
    skipped: usize,
    forbids_skips: bool,
}

impl Tally {
    /// `ci` is the variable `CI`. Nobody reads the log of a run that passes there, so once the
    /// `models` are present a skipped test fails.
    pub fn new(ci: Option<&OsStr>, models: &Path) -> Self {
        let is_ci = ci.is_some_and(|value| !value.is_empty());
        Self { forbids_skips: is_ci && models.is_dir(), ..Self::default() }
    }

    /// Counts a test and prints its result.
    pub fn add(&mut self, outcome: Outcome) {
        let Outcome { name, mut faults, skipped, output } = outcome;
        if let Some(reason) = skipped.as_ref().filter(|_| self.forbids_skips) {
            faults.push(format!("no test may be skipped while `CI` is set: {reason}"));
        }
        if !faults.is_empty() {
            println!("FAILED   {name}");
            self.failed.push(name);
        } else if let Some(reason) = skipped {
            println!("skipped  {name}: {reason}");
            self.skipped += 1;
        } else {
            println!("ok       {name}");
            self.passed += 1;
        }
        faults.dedup();
        show("| ", &output);
        show("! ", &faults);
    }

    pub fn is_success(&self) -> bool {
        self.failed.is_empty() && self.passed > 0
    }

    /// A success in which nothing was skipped.
    pub fn is_complete(&self) -> bool {
        self.is_success() && self.skipped == 0
    }
}

fn show(mark: &str, lines: &[String]) {
    for line in lines.iter().take(MOST_LINES_SHOWN) {
        println!("         {mark}{line}");
    }
    if lines.len() > MOST_LINES_SHOWN {
        println!("         {mark}... and {} more lines", lines.len() - MOST_LINES_SHOWN);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for name in &self.failed {
            writeln!(out, "FAILED   {name}")?;
        }
        if self.passed + self.failed.len() == 0 {
            writeln!(out, "No test ran, which counts as a failure. Check the filter.")?;
        }
        write!(out, "{} passed, {} failed", self.passed, self.failed.len())?;
        if self.skipped > 0 {
            write!(out, ", {} skipped", self.skipped)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_needs_a_pass_and_no_failure() {
        let tally = |passed, failed, skipped| Tally { passed, failed, skipped, ..Tally::default() };
        assert!(!tally(0, vec![], 0).is_success());
        assert!(!tally(0, vec![], 1).is_success());
        assert!(!tally(5, vec!["a".into()], 0).is_success());
        assert!(tally(1, vec![], 2).is_success());
        assert_eq!(tally(1, vec![], 2).to_string(), "1 passed, 0 failed, 2 skipped");
    }

    #[test]
    fn a_skip_fails_only_in_ci_with_the_models_present() {
        let present = std::env::temp_dir();
        let absent = present.join("no models are here");
        for (ci, models, expected) in [
            (Some("true"), &present, "FAILED   b\n1 passed, 1 failed"),
            (Some("true"), &absent, "1 passed, 0 failed, 1 skipped"),
            (Some(""), &present, "1 passed, 0 failed, 1 skipped"),
            (None, &present, "1 passed, 0 failed, 1 skipped"),
        ] {
            let mut tally = Tally::new(ci.map(OsStr::new), models);
            tally.add(Outcome::named("a"));
            tally.add(Outcome { skipped: Some("no template".into()), ..Outcome::named("b") });
            assert_eq!(tally.to_string(), expected);
            assert_eq!(tally.is_success(), expected.contains("0 failed"));
        }
    }
}
