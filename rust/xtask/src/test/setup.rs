//! Tests of the set-up itself, which need Godot but cannot run inside the harness.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};

use super::engine::{Physics, Suite};
use crate::files::{self, Scratch};
use crate::godot::{Godot, log};
use crate::paths;

/// Takes the engine and the test project.
type Test = fn(&Godot, &Path) -> Result<()>;

pub const TESTS: [(&str, Test); 2] = [
    ("setup/install::loads_in_a_blank_project", loads_in_a_blank_project),
    ("setup/harness::catches_each_fault", harness_catches_each_fault),
];

/// Runs before any import, as a first headless run does, and then opens the editor.
fn loads_in_a_blank_project(godot: &Godot, _tests: &Path) -> Result<()> {
    let project = Scratch::new("blank project")?;
    files::replace(&project.0.join("project.godot"), b"config_version=5\n")?;
    godot.install_into(&project.0)?;
    let mut command = godot.headless(&project.0, 60);
    command.arg("-s").arg(paths::harness("load_addon.gd"));
    let mut is_loaded = false;
    let limit = Duration::from_secs(120);
    let faults = log::faults_of(command, limit, |line| is_loaded |= line == "Clamber is loaded")?;
    ensure!(is_loaded && faults.is_empty(), "the addon did not load: {faults:?}");
    godot.import(&project.0)
}

/// Runs tests/harness/faulty_samples.gd, whose every test but the last must fail for its own reason.
fn harness_catches_each_fault(godot: &Godot, project: &Path) -> Result<()> {
    let expected = [
        ("false_check", "one is two"),
        ("nan", "nan"),
        ("no_check", "no check"),
        ("unexpected_error", "unexpected ERROR: out of the blue"),
        ("script_error", "unexpected SCRIPT ERROR"),
        ("absent_error", "never came"),
        ("repeated_error", "unexpected ERROR: again"),
        ("hang", "hung"),
        ("orphan", "leaked"),
        ("outside any test", "leaked"),
    ];
    let mut outcomes = Vec::new();
    let suite = Suite { godot, project, physics: Physics::Jolt, filter: "", prefix: "faulty_" };
    suite.run(&mut |outcome| outcomes.push(outcome))?;
    for (name, reason) in expected {
        let outcome = outcomes.iter().find(|outcome| outcome.name.ends_with(name));
        let is_caught = outcome.is_some_and(|outcome| outcome.faults.concat().contains(reason));
        ensure!(is_caught, "{name} should fail with `{reason}`, but gave {outcome:?}");
    }
    let passed: Vec<_> = outcomes.iter().filter(|outcome| outcome.faults.is_empty()).collect();
    ensure!(matches!(passed[..], [only] if only.name.ends_with("sound")), "passed: {passed:?}");
    Ok(())
}
