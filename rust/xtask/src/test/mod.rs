//! `cargo xtask test`: every kind of test, counted together.

mod engine;
mod outcome;
mod rust;
mod setup;
mod transcript;
mod ways_in;

use anyhow::Result;

pub use engine::{FEATURES, Physics, RUNNER, Suite};
pub use outcome::{Outcome, Tally};
pub use transcript::marked;
pub use ways_in::WaysIn;

use crate::godot::Godot;
use crate::{demo, paths};

/// Runs the tests whose names hold every word of `filter`.
pub fn run(filter: &str, physics: Option<Physics>) -> Result<Tally> {
    let mut tally = Tally::new(std::env::var_os("CI").as_deref(), &paths::models()?);
    // No Rust test has a slash or a space in its name, so such a filter saves building them.
    if physics.is_none() && !filter.contains(['/', ' ']) {
        for package in ["clamber-core", "xtask"] {
            rust::run(package, filter)?.into_iter().for_each(|outcome| tally.add(outcome));
        }
    }
    let godot = Godot::with_library()?;
    let project = godot.prepare("tests")?;
    let engines = physics.map_or(vec![Physics::Jolt, Physics::Godot], |physics| vec![physics]);
    for physics in engines {
        let suite =
            engine::Suite { godot: &godot, project: &project, physics, filter, prefix: "test_" };
        suite.run(&mut |outcome| tally.add(outcome))?;
    }
    let is_wanted = |name: &str| filter.split_whitespace().all(|word| name.contains(word));
    for (name, test) in setup::TESTS.into_iter().filter(|(name, _)| is_wanted(name)) {
        let faults = test(&godot, &project).err().map(|error| format!("{error:#}"));
        tally.add(Outcome { faults: faults.into_iter().collect(), ..Outcome::named(name) });
    }
    WaysIn { godot: &godot, zip: None, dev: true }.run(&is_wanted, &mut tally)?;
    for scene in demo::scenes() {
        let mut outcome = Outcome::named(&format!("demo/tour::{scene}"));
        if is_wanted(&outcome.name) {
            let project = godot.prepare(demo::PROJECT)?;
            let keep = |line: &str| outcome.output.push(line.to_owned());
            outcome.faults = demo::play_tour(&godot, &project, &scene, keep)?;
            tally.add(outcome);
        }
    }
    println!("\n{tally}");
    Ok(tally)
}
