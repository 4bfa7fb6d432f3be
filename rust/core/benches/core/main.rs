//! The core's benchmarks. `cargo xtask bench` runs them, and reads the verdicts that they print.

mod baking;
mod levels;
mod measure;
#[allow(dead_code)]
#[path = "../../src/testing/models.rs"]
mod models;
mod queries;
mod ragdoll;

use clamber_core::rig;

const BENCHMARKS: &[(&str, fn())] = &[
    ("core/holds::bake[arenas]", || baking::million(levels::arenas)),
    ("core/holds::bake[towns]", || baking::million(levels::towns)),
    ("core/holds::bake[terraces]", || baking::million(levels::terraces)),
    ("core/holds::bake[boxes]", || baking::million(levels::boxes)),
    ("core/holds::ten_million", baking::ten_million),
    ("core/holds::query", queries::among_a_million),
    ("core/ragdoll::climb", ragdoll::beside_a_bare_one),
];

/// The arguments are words that a benchmark's name must hold.
fn main() {
    let words: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    for (name, run) in BENCHMARKS {
        if words.iter().all(|word| name.contains(word)) {
            println!("BENCHMARK: {name}");
            run();
        }
    }
}
