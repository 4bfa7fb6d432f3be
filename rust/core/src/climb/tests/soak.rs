//! Ten minutes of seeded random input on other people's levels.
//!
//! Run it with `--nocapture` to see how many of the climbs met the motion bar.
//! `CLAMBER_SEEDS=8` makes it eight times as long.

use std::collections::BTreeMap;

use fastrand::Rng;
use glam::{Vec2, Vec3};

use super::fixture::{ClimbFixture, Level, Rig, TICK, ensure};
use super::levels::{before, level};
use crate::check::{Figures, Worst};
use crate::climb::{ClimbState, Climber, Event};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;
use crate::testing::shortfalls::is_known_in_soak;
use crate::world::{Solid, World};

type Verb = fn(&mut ClimbFixture, Vec2);

/// What a player presses, and how many times a second.
const VERBS: &[(f32, Verb)] = &[
    (4.0, |fixture, _| _ = fixture.try_grab()),
    (0.5, |fixture, input| _ = fixture.jump(input)),
    (0.08, |fixture, _| fixture.release()),
    (0.25, |fixture, _| _ = fixture.with(Climber::try_mantle)),
    (3.0, |fixture, _| _ = fixture.with(Climber::try_lower)),
    (0.5, |fixture, _| _ = fixture.with(Climber::try_wall_run)),
];
/// The longest that a climber may go on moving after the last input, in seconds.
const SETTLES_IN: f32 = 4.0;
/// A level's ten minutes are shared among runs, each with its own seed. Every other one is the
/// adult's, and the rest go round the other rigs.
const SECONDS: f32 = 600.0;
const RUNS: usize = 6;
/// The shares of grabs, and of climbs, that meet the bar over all of a level's runs, but for the
/// known shortfalls.
const ADULT_WITHIN_BAR: [f32; 2] = [0.98, 1.0];
const OTHERS_WITHIN_BAR: [f32; 2] = [0.98, 0.98];

#[derive(Default)]
struct Tally {
    seconds: f32,
    climbing: f32,
    leaps: usize,
    /// Until a hand is planted.
    grabs: Score,
    climbs: Score,
    faults: Vec<String>,
    /// The rig and seed of the run under way.
    run: String,
}

impl Tally {
    fn score(&mut self, is_grab: bool, figures: &Figures) {
        if is_grab { &mut self.grabs } else { &mut self.climbs }.add(figures, &self.run);
    }

    /// Prints the scores, and gives all that is wrong.
    fn judge(self, whose: &str, [grabs, climbs]: [f32; 2]) -> Vec<String> {
        println!("{whose}: {:.0} s of climbing, {} leaps", self.climbing, self.leaps);
        let mut faults = self.faults;
        if self.climbing < self.seconds / 2.0 || self.leaps < 3 {
            faults.push(format!("{whose}: too little of the run is climbing and leaping"));
        }
        faults.extend(self.grabs.judge("grabs", grabs));
        faults.extend(self.climbs.judge("climbs", climbs));
        faults
    }
}

#[derive(Default)]
struct Score {
    within_bar: u32,
    /// Those that missed it only by a known shortfall.
    known: u32,
    missed: u32,
    /// Those that missed nothing but planted no limb, and so are neither a pass nor a miss.
    unmeasured: u32,
    /// For each measure, how many missed it, and the worst with its run.
    misses: BTreeMap<&'static str, (u32, Worst, String)>,
}

impl Score {
    fn add(&mut self, figures: &Figures, run: &str) {
        let missed = || figures.measures().into_iter().filter(|worst| worst.is_missed());
        match missed().next() {
            Some(_) if missed().all(|miss| is_known_in_soak(miss, run)) => self.known += 1,
            Some(_) => self.missed += 1,
            None if figures.contacts == 0 => self.unmeasured += 1,
            None => self.within_bar += 1,
        }
        for miss in missed() {
            let first = || (0, miss.clone(), run.to_owned());
            let (count, worst, its_run) = self.misses.entry(miss.measure).or_insert_with(first);
            *count += 1;
            if miss.value > worst.value {
                (*worst, *its_run) = (miss.clone(), run.to_owned());
            }
        }
    }

    /// Prints the score, and gives it as a fault if less than `share` met the bar, or if most
    /// were not measured.
    fn judge(&self, what: &str, share: f32) -> Option<String> {
        let Self { within_bar, known, missed, unmeasured, misses } = self;
        let count = within_bar + known + missed;
        let mut score = format!(
            "  {within_bar} of {count} {what} met the bar and {known} fell short in a known way; \
             {unmeasured} more had no contact"
        );
        for (count, worst, run) in misses.values() {
            score += &format!("\n    {count} missed: {worst}, {run}");
        }
        println!("{score}");
        (count <= *unmeasured || ((within_bar + known) as f32) < share * count as f32)
            .then_some(score)
    }
}

/// The body, less the skin that a physics engine allows it.
fn hull(fixture: &ClimbFixture, skin: f32) -> Solid {
    let body = fixture.body();
    Solid::Capsule { radius: body.radius() - skin, height: body.height() - 2.0 * skin }
}

/// What a game does between climbs: it walks ahead and falls, and stops at what it meets.
fn walk(fixture: &mut ClimbFixture, input: Vec2) {
    fixture.velocity.y -= 9.8 * TICK;
    for axis in Vec3::AXES {
        let motion = fixture.velocity * axis * TICK;
        let ahead = Frame::at(fixture.body().frame.position + motion);
        if fixture.level.world.overlaps(hull(fixture, 0.0), ahead) {
            fixture.velocity *= Vec3::ONE - axis;
            if motion.y < 0.0 {
                fixture.velocity = fixture.feet.rotation * Vec3::new(input.x, 0.0, -input.y) * 2.0;
            }
        } else {
            fixture.feet.position += motion;
        }
    }
}

fn random_input(random: &mut Rng) -> Vec2 {
    let way = Vec2::from_angle(f32::from(random.u8(..8)) * std::f32::consts::FRAC_PI_4);
    [Vec2::ZERO, way, way, way * random.f32(), Vec2::X, Vec2::NEG_X][random.usize(..6)]
}

/// What must hold after each call or tick that began in a climb, with the body's centre at `from`.
fn check_move(fixture: &ClimbFixture, from: Vec3) -> Result<(), String> {
    let (world, to) = (&fixture.level.world, fixture.body().frame.position);
    ensure(fixture.feet.is_finite() && fixture.velocity.is_finite(), "the body is finite")?;
    ensure(fixture.check.figures().broken_frames == 0, "the bones are finite")?;
    ensure(world.ray(from, to).is_none(), "the body passes through nothing")?;
    let is_clear =
        fixture.climber.is_climbing() || !world.overlaps(hull(fixture, 0.001), Frame::at(to));
    ensure(is_clear, &format!("the body is clear on {:?}", fixture.last_release()))
}

/// Plays from one spawn until the climber has been off the walls for a while.
fn live(fixture: &mut ClimbFixture, random: &mut Rng, tally: &mut Tally) -> Result<(), String> {
    let fresh = fixture.check.clone();
    let (mut input, mut idle, mut is_grabbing) = (Vec2::ZERO, 0.0, false);
    let end = 5.0 + 20.0 * random.f32();
    while fixture.time < end + SETTLES_IN && idle < 1.5 {
        let is_playing = fixture.time < end;
        let is_settled = matches!(
            fixture.climber.state(),
            ClimbState::Braced | ClimbState::Free | ClimbState::Wall
        );
        if !is_playing && is_settled && !fixture.climber.is_moving() {
            break;
        }
        if random.f32() < TICK || !is_playing {
            input = if is_playing { random_input(random) } else { Vec2::ZERO };
        }
        let pressed = VERBS.iter().filter(|(rate, _)| is_playing && random.f32() < rate * TICK);
        let verbs: Vec<Verb> = pressed.map(|(_, verb)| *verb).collect();
        for verb in verbs.into_iter().chain([tick as Verb]) {
            let (was_climbing, from) =
                (fixture.climber.is_climbing(), fixture.body().frame.position);
            verb(fixture, input);
            if was_climbing {
                check_move(fixture, from)?;
            }
            match (was_climbing, fixture.climber.is_climbing()) {
                (false, true) => (fixture.check, is_grabbing) = (fresh.clone(), true),
                (true, false) => tally.score(is_grabbing, fixture.check.figures()),
                _ => {}
            }
        }
        // Only after the tick, which is when the check sees the contact.
        if is_grabbing && fixture.climber.is_climbing() && has_a_hand_on(fixture) {
            tally.score(true, fixture.check.figures());
            (fixture.check, is_grabbing) = (fresh.clone(), false);
        }
        idle = if fixture.climber.is_climbing() { 0.0 } else { idle + TICK };
        tally.climbing += if idle == 0.0 { TICK } else { 0.0 };
    }
    if fixture.climber.is_climbing() {
        ensure(fixture.time < end + SETTLES_IN, "it comes to rest")?;
        let from = fixture.body().frame.position;
        tally.score(is_grabbing, fixture.check.figures());
        fixture.release();
        check_move(fixture, from)?;
    }
    Ok(())
}

fn has_a_hand_on(fixture: &ClimbFixture) -> bool {
    Limb::HANDS.iter().any(|&hand| fixture.climber.is_planted(hand))
}

fn tick(fixture: &mut ClimbFixture, input: Vec2) {
    if fixture.climber.is_climbing() {
        fixture.tick(input);
    } else {
        walk(fixture, input);
        fixture.step(input);
    }
}

/// Whether a climber here would face the back of a one-sided wall. No player gets there, and its
/// open air measures as the inside of a solid.
fn is_out_of_bounds(level: &Level, hold: &Hold) -> bool {
    let out = hold.frame.z().with_y(0.0).normalize_or_zero();
    let head = hold.frame.position + out * 0.15 - Vec3::Y * 0.45;
    level.world.ray(head - out, head).is_some() && level.world.ray(head, head - out).is_none()
}

/// Plays until `tally` has `seconds` in all.
fn soak(level: &Level, rig: &Rig, seed: u64, seconds: f32, tally: &mut Tally) {
    let holds: Vec<Hold> = level.holds[0].all(&level.world).collect();
    let mut random = Rng::with_seed(seed);
    tally.run = format!("{}, seed {seed}", rig.name);
    while tally.seconds < seconds {
        let hold = &holds[random.usize(..holds.len())];
        let is_held = hold.frame.y().y > 0.5 && !is_out_of_bounds(level, hold);
        let Some(fixture) = is_held.then(|| before(level, rig, hold)).flatten() else { continue };
        let (mut fixture, life) = (fixture.idling(), random.u64(..));
        if life.is_multiple_of(3) {
            fixture.walls = Some(|_| true);
        }
        if fixture.with(|climber, cx| climber.peek_grab(cx)).is_none() {
            continue;
        }
        if let Err(fault) = live(&mut fixture, &mut Rng::with_seed(life), tally) {
            let (time, place, state) =
                (fixture.time, fixture.feet.position, fixture.climber.state());
            tally.faults.push(format!(
                "{}, hold {}, life {life}, after {time:.2} s, at {place:.2}, {state:?}: {fault}",
                tally.run, hold.id.index
            ));
        }
        tally.seconds += fixture.time;
        tally.leaps += fixture.events.iter().filter(|it| matches!(it, Event::Leapt { .. })).count();
    }
}

/// Each level starts at its own `first_rig`, so that between them they play every one.
fn survives(name: &str, scale: f32, first_rig: usize) {
    let Some(level) = level(name, scale) else { return };
    let times: usize = std::env::var("CLAMBER_SEEDS").map_or(1, |count| count.parse().unwrap());
    let rigs = Rig::all();
    let (adult, others) = rigs.split_first().unwrap();
    let (mut of_adult, mut of_others) = (Tally::default(), Tally::default());
    for (pair, other) in (0..(times * RUNS / 2) as u64).zip(others.iter().cycle().skip(first_rig)) {
        let seconds = (pair + 1) as f32 * SECONDS / RUNS as f32;
        soak(&level, adult, 2 * pair, seconds, &mut of_adult);
        soak(&level, other, 2 * pair + 1, seconds, &mut of_others);
    }
    let mut faults = of_adult.judge(&format!("{name}, the adult"), ADULT_WITHIN_BAR);
    faults.extend(of_others.judge(&format!("{name}, the other rigs"), OTHERS_WITHIN_BAR));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn ten_random_minutes_on_the_castle() {
    survives("castle", 8.0, 0);
}

#[test]
fn ten_random_minutes_on_the_crypt() {
    survives("crypt", 1.0, 3);
}

#[test]
fn ten_random_minutes_in_the_arena() {
    survives("arena_zdm2", 1.0, 6);
}
