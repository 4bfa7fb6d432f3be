//! Runs one package's Rust tests.

use std::process::Stdio;

use anyhow::Result;

use super::outcome::Outcome;
use crate::{cargo, paths};

pub fn run(package: &str, filter: &str) -> Result<Vec<Outcome>> {
    let mut command = cargo::command(&["test", "-p", package, "--", "--show-output", filter])?;
    command.env("CLAMBER_MODELS", paths::models()?).env_remove("RUST_TEST_NOCAPTURE");
    let output = command.stderr(Stdio::inherit()).output()?;
    let mut outcomes = parse(&String::from_utf8_lossy(&output.stdout));
    if !output.status.success() && outcomes.iter().all(|outcome| outcome.faults.is_empty()) {
        let faults = vec![format!("cargo test ended with {}", output.status)];
        outcomes.push(Outcome { faults, ..Outcome::named("all") });
    }
    for outcome in &mut outcomes {
        outcome.name = format!("{package} {}", outcome.name);
    }
    Ok(outcomes)
}

/// Reads libtest's list of results, and the section after it that holds each test's output.
fn parse(report: &str) -> Vec<Outcome> {
    let mut outcomes: Vec<Outcome> = Vec::new();
    let mut speaker: Option<usize> = None;
    for line in report.lines().filter(|line| !line.is_empty()) {
        let heading = line.strip_prefix("---- ").and_then(|rest| rest.strip_suffix(" stdout ----"));
        if let Some(name) = heading {
            speaker = outcomes.iter().position(|outcome| outcome.name == name);
        } else if matches!(line, "successes:" | "failures:") {
            speaker = None;
        } else if let Some(index) = speaker {
            match line.strip_prefix("SKIPPED:") {
                Some(reason) => outcomes[index].skipped = Some(reason.trim().to_owned()),
                None => outcomes[index].output.push(line.to_owned()),
            }
        } else {
            outcomes.extend(result_in(line));
        }
    }
    outcomes
}

fn result_in(line: &str) -> Option<Outcome> {
    let (name, result) = line.strip_prefix("test ")?.split_once(" ... ")?;
    let mut outcome = Outcome::named(name.trim_end_matches(" - should panic"));
    match result {
        "ok" => {}
        _ if result.starts_with("ignored") => outcome.skipped = Some(result.to_owned()),
        _ => outcome.faults.push("the test failed".to_owned()),
    }
    Some(outcome)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passes_skips_and_failures_are_told_apart() {
        let outcomes = parse(
            "running 3 tests\ntest a ... ok\ntest b ... ok\ntest c ... FAILED\n\nsuccesses:\n\n\
             ---- b stdout ----\nSKIPPED: no models\n\nsuccesses:\n    a\n    b\n\nfailures:\n\n\
             ---- c stdout ----\n1 is not 2\n\nfailures:\n    c\n\ntest result: FAILED.",
        );
        let [a, b, c] = &outcomes[..] else { panic!("{outcomes:?}") };
        assert!(a.faults.is_empty() && a.skipped.is_none());
        assert_eq!(b.skipped.as_deref(), Some("no models"));
        assert_eq!((c.faults.len(), c.output.join("")), (1, "1 is not 2".to_owned()));
    }
}
