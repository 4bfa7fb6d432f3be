//! `cargo xtask bench`: the core's benchmarks, then those of the nodes, all fully optimised.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use anyhow::Result;

use crate::cargo::{self, Build};
use crate::godot::Godot;
use crate::paths;
use crate::test::{Outcome, Physics, Suite, Tally};

/// Runs the benchmarks whose names hold every word of `filter`. One that misses a target fails.
pub fn run(filter: &str, physics: Physics) -> Result<bool> {
    let mut tally = Tally::default();
    // A filter that names one kind saves building the other.
    if !filter.contains("bench/") {
        run_core(filter, &mut tally)?;
    }
    if !filter.contains("core/") {
        let godot = Godot::with(Build::Editor)?;
        let project = godot.prepare("tests")?;
        let suite = Suite { godot: &godot, project: &project, physics, filter, prefix: "bench_" };
        suite.run(&mut |outcome| tally.add(outcome))?;
    }
    println!("\n{tally}");
    Ok(tally.is_success())
}

fn run_core(filter: &str, tally: &mut Tally) -> Result<()> {
    let mut command = cargo::command(&["bench", "-p", "clamber-core", "--bench", "core", "--"])?;
    command.args(filter.split_whitespace()).env("CLAMBER_MODELS", paths::models()?);
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    let lines = child.stdout.take().into_iter().flat_map(|out| BufReader::new(out).lines());
    let mut last = read(lines.map_while(Result::ok), |outcome| tally.add(outcome));
    let status = child.wait()?;
    if !status.success() {
        let outcome = last.get_or_insert_with(|| Outcome::named("core"));
        outcome.faults.push(format!("cargo bench ended with {status}"));
    }
    last.into_iter().for_each(|outcome| tally.add(outcome));
    Ok(())
}

/// Reports each benchmark as the next begins, and gives the last, which may have crashed.
fn read(lines: impl Iterator<Item = String>, mut report: impl FnMut(Outcome)) -> Option<Outcome> {
    let mut current = None;
    for line in lines {
        match (line.split_once(": "), &mut current) {
            (Some(("BENCHMARK", name)), _) => {
                current.replace(Outcome::named(name)).into_iter().for_each(&mut report);
            }
            (Some(("MISSED", _)), Some(outcome)) => outcome.faults.push(line),
            (Some(("SKIPPED", text)), Some(outcome)) => outcome.skipped = Some(text.to_owned()),
            (_, Some(outcome)) => outcome.output.push(line),
            (_, None) => {}
        }
    }
    current
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missed_target_fails_its_own_benchmark() {
        let log = "BENCHMARK: a\ntime: 1\nMISSED: heap: 2\nBENCHMARK: b\nSKIPPED: no models";
        let mut earlier = Vec::new();
        let last = read(log.lines().map(String::from), |outcome| earlier.push(outcome)).unwrap();
        assert_eq!(earlier[0].output, ["time: 1"]);
        assert_eq!(earlier[0].faults, ["MISSED: heap: 2"]);
        assert!(last.faults.is_empty() && last.skipped.is_some());
    }
}
