//! Each move beside an animator's figures. `docs/motion-bar.md` has the bands and the method.

use std::ops::RangeInclusive;

use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig};
use crate::check::Likeness;
use crate::climb::{ClimbState, Climber};

type Corners = ([f32; 3], [f32; 3]);

const WALL: &[Corners] = &[([-6.0, 0.0, -2.0], [9.0, 4.0, 0.0])];
const SLAB: &[Corners] = &[([-6.0, 3.8, -2.0], [9.0, 4.0, 0.0])];
const SILLS: &[Corners] = &[
    ([-3.0, 0.0, -2.0], [3.0, 9.0, 0.0]),
    ([-3.0, 3.9, 0.0], [3.0, 4.0, 0.08]),
    ([-3.0, 5.1, 0.0], [3.0, 5.2, 0.08]),
];
const GAP: &[Corners] =
    &[([-3.0, 0.0, -2.0], [0.45, 4.0, 0.0]), ([1.75, 0.0, -2.0], [5.0, 4.0, 0.0])];
pub const FENCE: &[Corners] = &[([-3.0, 0.0, -0.15], [3.0, 1.0, 0.0])];

pub struct Take {
    pub name: &'static str,
    pub boxes: &'static [Corners],
    /// It sets the fixture's film going where the move begins.
    pub play: fn(&mut ClimbFixture),
    pub bands: &'static [(&'static str, RangeInclusive<f32>)],
}

fn roll(fixture: &mut ClimbFixture) {
    fixture.film = Some(Vec::new());
}

pub fn hang(fixture: &mut ClimbFixture) {
    fixture.grab();
    fixture.run(Vec2::ZERO, 1.5);
    roll(fixture);
}

fn rest(fixture: &mut ClimbFixture) {
    hang(fixture);
    fixture.run(Vec2::ZERO, 12.0);
}

fn shimmy(fixture: &mut ClimbFixture) {
    hang(fixture);
    fixture.run(Vec2::X, 1.0);
    roll(fixture);
    fixture.run(Vec2::X, 3.0);
}

fn leap(fixture: &mut ClimbFixture, way: Vec2) {
    hang(fixture);
    fixture.jump(way).unwrap();
    fixture.go(Vec2::ZERO, 2.0, |it| it.climber.state() != ClimbState::Leaping).unwrap();
    fixture.run(Vec2::ZERO, 0.4);
}

/// From `distance` before the wall, at `speed`.
pub fn run_at(fixture: &mut ClimbFixture, distance: f32, speed: f32) {
    (fixture.feet.position, fixture.velocity) =
        (Vec3::new(0.0, 0.005, distance), Vec3::NEG_Z * speed);
    roll(fixture);
    assert!(fixture.with(Climber::try_mantle), "{}", fixture.rig.name);
    fixture.go(Vec2::ZERO, 3.0, |it| !it.climber.is_climbing()).unwrap();
}

pub const TAKES: &[Take] = &[
    Take {
        name: "braced hang",
        boxes: WALL,
        play: rest,
        bands: &[
            ("elbow_most", 0.0..=50.0),
            ("arm_raise_most", 100.0..=180.0),
            ("knee_most", 90.0..=150.0),
        ],
    },
    Take {
        name: "braced shimmy",
        boxes: WALL,
        play: shimmy,
        bands: &[
            ("lean_range", 9.0..=30.0),
            ("shoulder_roll_range", 12.0..=36.0),
            ("pelvis_roll_range", 6.0..=22.0),
            ("elbow_least", 0.0..=35.0),
        ],
    },
    Take {
        name: "free hang",
        boxes: SLAB,
        play: rest,
        bands: &[("elbow_most", 0.0..=40.0), ("arm_raise_most", 135.0..=180.0)],
    },
    Take {
        name: "free shimmy",
        boxes: SLAB,
        play: shimmy,
        bands: &[
            ("lean_range", 8.0..=30.0),
            ("pelvis_roll_range", 10.0..=32.0),
            ("twist_range", 14.0..=44.0),
            ("knee_most", 60.0..=130.0),
        ],
    },
    Take {
        name: "leap up",
        boxes: SILLS,
        play: |it| leap(it, Vec2::Y),
        bands: &[
            ("pitch_range", 22.0..=72.0),
            ("elbow_least", 0.0..=35.0),
            ("elbow_most", 95.0..=150.0),
            ("knee_least", 0.0..=40.0),
        ],
    },
    Take {
        name: "leap across",
        boxes: GAP,
        play: |it| leap(it, Vec2::X),
        bands: &[
            ("lean_range", 20.0..=60.0),
            ("pelvis_roll_range", 20.0..=64.0),
            ("twist_range", 22.0..=76.0),
            ("knee_least", 0.0..=55.0),
        ],
    },
    Take {
        name: "mantle",
        boxes: WALL,
        play: |it| {
            hang(it);
            it.go(Vec2::Y, 3.0, |it| !it.climber.is_climbing()).unwrap();
        },
        bands: &[
            ("pitch_range", 55.0..=130.0),
            ("shoulder_roll_range", 15.0..=52.0),
            ("elbow_most", 120.0..=160.0),
        ],
    },
    Take {
        name: "vault",
        boxes: FENCE,
        play: |it| run_at(it, 1.0, 4.5),
        bands: &[
            ("lean_range", 35.0..=100.0),
            ("pelvis_roll_range", 40.0..=110.0),
            ("pelvis_yaw_range", 40.0..=130.0),
        ],
    },
];

impl Take {
    pub fn shoot(&self, level: &Level, rig: &Rig) -> ClimbFixture {
        let mut fixture = ClimbFixture::new(level, rig, Vec3::new(0.0, 2.0, 0.5)).idling();
        (self.play)(&mut fixture);
        fixture
    }
}

#[test]
fn every_adult_moves_within_an_animators_bands_and_meets_the_bar() {
    let (rigs, mut failures) = (Rig::all(), Vec::new());
    for take in TAKES {
        let level = Level::of_boxes(take.boxes);
        for rig in rigs.iter().filter(|rig| !rig.is_cartoon()) {
            let (fixture, mut likeness) = (take.shoot(&level, rig), Likeness::new(&rig.humanoid));
            fixture.film.iter().flatten().for_each(|bones| likeness.observe(bones));
            let figures = likeness.figures(Vec3::NEG_Z, Vec3::Y).named();
            let mut fail =
                |what: String| failures.push(format!("{}, {}: {what}", take.name, rig.name));
            for (measure, band) in take.bands {
                let (_, value) = figures.iter().find(|(name, _)| name == measure).unwrap();
                println!("{}, {measure}, {}: {value:.0}", take.name, rig.name);
                if !band.contains(value) {
                    fail(format!("{measure} is {value:.1}, and not in {band:?}"));
                }
            }
            fixture.bar().unwrap_or_else(fail);
        }
    }
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}
