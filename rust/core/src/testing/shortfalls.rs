//! Known faults of the product, each held under a ceiling so that it cannot get worse.

use crate::check::{Figures, Worst};

/// What is wrong, the cases that show it, its measure, and its ceiling in that measure's unit. A
/// case's name need only hold one of the texts, so `""` is every case.
struct Shortfall(&'static str, &'static [&'static str], &'static str, f32);

/// A case is a rig's name and a seed.
const SOAK: &[Shortfall] = &[Shortfall("a limb cuts an edge", &[""], "limb_depth", 0.055)];

const LEGS: &[Shortfall] = &[
    Shortfall("a leg cuts an outer corner", &["legs, block"], "limb_depth", 0.085),
    Shortfall("a leg cuts an outer corner", &["spider, block"], "limb_depth", 0.15),
    Shortfall("a leg cuts an outer corner", &["hero, block"], "limb_depth", 0.19),
    Shortfall("a leg cuts a stone", &["rubble"], "limb_depth", 0.12),
    Shortfall("the first crouch sinks a toe", &["off the floor"], "limb_depth", 0.055),
    Shortfall("a leg snaps", &["banana.vrm at 0.5, off the floor"], "turn", 33.0),
    Shortfall("a leg snaps", &["legs, room", "six legs, block", "spider, block"], "turn", 34.0),
    Shortfall("a leg snaps", &["rubble", "six legs, steered", "spider, steered"], "turn", 38.0),
    Shortfall("a leg snaps", &["64 legs, Tripod at 1.8", "64 legs, Wave at 1.8"], "turn", 48.0),
    Shortfall("a leg in a plane snaps", &["in a plane", "hero, block"], "turn", 45.0),
    Shortfall("a leg in a plane snaps", &["hero, room"], "turn", 53.0),
];

pub fn is_known_in_soak(miss: &Worst, run: &str) -> bool {
    SOAK.iter().any(|it| it.allows(miss, run))
}

pub fn of_legs(figures: &Figures, case: &str) -> Vec<String> {
    failures(figures, case, LEGS)
}

/// Each way in which `case` missed the bar, but for those that `known` allows, which are printed.
fn failures(figures: &Figures, case: &str, known: &[Shortfall]) -> Vec<String> {
    let mut failures = figures.failures();
    for miss in figures.measures().into_iter().filter(|worst| worst.is_missed()) {
        if let Some(Shortfall(fault, ..)) = known.iter().find(|it| it.allows(miss, case)) {
            println!("known shortfall, {fault}: {case}, {miss}");
            failures.retain(|failure| *failure != miss.to_string());
        }
    }
    failures
}

impl Shortfall {
    fn allows(&self, miss: &Worst, case: &str) -> bool {
        let Self(_, cases, measure, ceiling) = self;
        miss.measure == *measure
            && miss.value <= *ceiling
            && cases.iter().any(|part| case.contains(part))
    }
}

#[test]
fn a_shortfall_allows_one_measure_in_its_own_cases_up_to_its_ceiling() {
    let rig = super::Rig::adult();
    let check = crate::check::MotionCheck::humanoid(&rig.skeleton, &rig.humanoid, 1.0);
    let known = [Shortfall("a snap", &["horse"], "turn", 50.0)];
    let count = |case, turn, tilt| {
        let mut figures = Figures { frames: 1, contacts: 1, ..check.figures().clone() };
        (figures.turn.value, figures.tilt.value) = (turn, tilt);
        failures(&figures, case, &known).len()
    };
    assert_eq!(count("a horse", 49.0, 0.0), 0);
    assert_eq!(count("a horse", 51.0, 0.0), 1);
    assert_eq!(count("a horse", 49.0, 40.0), 1);
    assert_eq!(count("a fox", 49.0, 0.0), 1);
}
