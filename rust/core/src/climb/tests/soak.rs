//! Ten minutes of seeded random input on other people's levels.
//!
//! Run it with `--nocapture` to see how many of the climbs met the motion bar.
//! `CLAMBER_SEEDS=8` makes eight runs a level, each with the next rig.

use std::collections::BTreeMap;

use fastrand::Rng;
use glam::{Vec2, Vec3};

use super::levels::{before, level};
use super::yard::{Level, Rig, TICK, Yard, ensure};
use crate::check::{Figures, Worst};
use crate::climb::{ClimbState, Climber, Event};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::{Solid, World};

type Verb = fn(&mut Yard, Vec2);

/// What a player presses, and how many times a second.
const VERBS: &[(f32, Verb)] = &[
    (4.0, |yard, _| _ = yard.try_grab()),
    (0.5, |yard, input| _ = yard.jump(input)),
    (0.08, |yard, _| yard.release()),
    (0.25, |yard, _| _ = yard.with(Climber::try_mantle)),
    (3.0, |yard, _| _ = yard.with(Climber::try_lower)),
    (0.5, |yard, _| _ = yard.with(Climber::try_wall_run)),
];
/// The longest that a climber may go on moving after the last input, in seconds.
const SETTLES_IN: f32 = 4.0;
/// The shares of the adult's grabs, and of its climbs, that meet the bar.
const GRABS_WITHIN_BAR: f32 = 0.95;
const CLIMBS_WITHIN_BAR: f32 = 1.0;

#[derive(Default)]
struct Tally {
    seconds: f32,
    climbing: f32,
    leaps: usize,
    /// Until a hand is planted.
    grabs: Score,
    climbs: Score,
    faults: Vec<String>,
}

#[derive(Default)]
struct Score {
    count: u32,
    within_bar: u32,
    /// For each measure, how many missed it, and the worst.
    misses: BTreeMap<&'static str, (u32, Worst)>,
}

impl Score {
    fn print(&self, what: &str) {
        println!("  {} of {} {what} met the bar", self.within_bar, self.count);
        self.misses.values().for_each(|(count, worst)| println!("    {count} missed: {worst}"));
    }

    /// Each measure that was missed, if less than `share` met the bar.
    fn shortfalls(&self, what: &str, share: f32) -> impl Iterator<Item = String> {
        let is_short = (self.within_bar as f32) < share * self.count as f32;
        let misses = self.misses.values().filter(move |_| is_short);
        misses
            .map(move |(count, worst)| format!("{count} of {} {what} missed: {worst}", self.count))
    }

    fn add(&mut self, figures: &Figures) {
        self.count += 1;
        let missed = || figures.measures().into_iter().filter(|worst| worst.value > worst.bar);
        self.within_bar += u32::from(missed().next().is_none());
        for miss in missed() {
            let (count, worst) = self.misses.entry(miss.measure).or_insert((0, miss.clone()));
            *count += 1;
            if miss.value > worst.value {
                worst.clone_from(miss);
            }
        }
    }
}

/// The body, less the skin that a physics engine allows it.
fn hull(yard: &Yard, skin: f32) -> Solid {
    let body = yard.body();
    Solid::Capsule { radius: body.radius() - skin, height: body.height() - 2.0 * skin }
}

/// What a game does between climbs: it walks ahead and falls, and stops at what it meets.
fn walk(yard: &mut Yard, input: Vec2) {
    yard.velocity.y -= 9.8 * TICK;
    for axis in Vec3::AXES {
        let motion = yard.velocity * axis * TICK;
        let ahead = Frame::at(yard.body().frame.position + motion);
        if yard.level.world.overlaps(hull(yard, 0.0), ahead) {
            yard.velocity *= Vec3::ONE - axis;
            if motion.y < 0.0 {
                yard.velocity = yard.feet.rotation * Vec3::new(input.x, 0.0, -input.y) * 2.0;
            }
        } else {
            yard.feet.position += motion;
        }
    }
}

fn random_input(random: &mut Rng) -> Vec2 {
    let way = Vec2::from_angle(f32::from(random.u8(..8)) * std::f32::consts::FRAC_PI_4);
    [Vec2::ZERO, way, way, way * random.f32(), Vec2::X, Vec2::NEG_X][random.usize(..6)]
}

/// What must hold after each call or tick that began in a climb, with the body's centre at `from`.
fn check_move(yard: &Yard, from: Vec3) -> Result<(), String> {
    let (world, to) = (&yard.level.world, yard.body().frame.position);
    ensure(yard.feet.is_finite() && yard.velocity.is_finite(), "the body is finite")?;
    ensure(yard.check.figures().broken_frames == 0, "the bones are finite")?;
    ensure(world.ray(from, to).is_none(), "the body passes through nothing")?;
    let is_clear = yard.climber.is_climbing() || !world.overlaps(hull(yard, 0.001), Frame::at(to));
    ensure(is_clear, &format!("the body is clear on {:?}", yard.last_release()))
}

/// Plays from one spawn until the climber has been off the walls for a while.
fn live(yard: &mut Yard, random: &mut Rng, tally: &mut Tally) -> Result<(), String> {
    let fresh = yard.check.clone();
    let (mut input, mut idle, mut is_grabbing) = (Vec2::ZERO, 0.0, false);
    let end = 5.0 + 20.0 * random.f32();
    while yard.time < end + SETTLES_IN && idle < 1.5 {
        let is_playing = yard.time < end;
        let is_settled = matches!(
            yard.climber.state(),
            ClimbState::Braced | ClimbState::Free | ClimbState::Wall
        );
        if !is_playing && is_settled && !yard.climber.is_moving() {
            break;
        }
        if random.f32() < TICK || !is_playing {
            input = if is_playing { random_input(random) } else { Vec2::ZERO };
        }
        let pressed = VERBS.iter().filter(|(rate, _)| is_playing && random.f32() < rate * TICK);
        let verbs: Vec<Verb> = pressed.map(|(_, verb)| *verb).collect();
        for verb in verbs.into_iter().chain([tick as Verb]) {
            let (was_climbing, from) = (yard.climber.is_climbing(), yard.body().frame.position);
            verb(yard, input);
            if was_climbing {
                check_move(yard, from)?;
            }
            match (was_climbing, yard.climber.is_climbing()) {
                (false, true) => (yard.check, is_grabbing) = (fresh.clone(), true),
                (true, false) if is_grabbing => tally.grabs.add(yard.check.figures()),
                (true, false) => tally.climbs.add(yard.check.figures()),
                (true, true) if is_grabbing && yard.climber.is_planted(Limb::LeftHand) => {
                    tally.grabs.add(yard.check.figures());
                    (yard.check, is_grabbing) = (fresh.clone(), false);
                }
                _ => {}
            }
        }
        idle = if yard.climber.is_climbing() { 0.0 } else { idle + TICK };
        tally.climbing += if idle == 0.0 { TICK } else { 0.0 };
    }
    if yard.climber.is_climbing() {
        ensure(yard.time < end + SETTLES_IN, "it comes to rest")?;
        let from = yard.body().frame.position;
        tally.climbs.add(yard.check.figures());
        yard.release();
        check_move(yard, from)?;
    }
    Ok(())
}

fn tick(yard: &mut Yard, input: Vec2) {
    if yard.climber.is_climbing() {
        yard.tick(input);
    } else {
        walk(yard, input);
        yard.step(input);
    }
}

/// Whether a climber here would face the back of a one-sided wall. No player gets there, and its
/// open air measures as the inside of a solid.
fn is_out_of_bounds(level: &Level, hold: &Hold) -> bool {
    let out = hold.frame.z().with_y(0.0).normalize_or_zero();
    let head = hold.frame.position + out * 0.15 - Vec3::Y * 0.45;
    level.world.ray(head - out, head).is_some() && level.world.ray(head, head - out).is_none()
}

fn soak(name: &str, level: &Level, rig: &Rig, seed: u64) -> Tally {
    let holds: Vec<Hold> = level.holds[0].all(&level.world).collect();
    let (mut random, mut tally) = (Rng::with_seed(seed), Tally::default());
    while tally.seconds < 600.0 {
        let hold = &holds[random.usize(..holds.len())];
        let is_held = hold.frame.y().y > 0.5 && !is_out_of_bounds(level, hold);
        let Some(yard) = is_held.then(|| before(level, rig, hold)).flatten() else { continue };
        let (mut yard, life) = (yard.idling(), random.u64(..));
        if life.is_multiple_of(3) {
            yard.walls = Some(|_| true);
        }
        if yard.with(|climber, cx| climber.peek_grab(cx)).is_none() {
            continue;
        }
        if let Err(fault) = live(&mut yard, &mut Rng::with_seed(life), &mut tally) {
            let (time, place, state) = (yard.time, yard.feet.position, yard.climber.state());
            tally.faults.push(format!(
                "{}, hold {}, life {life}, after {time:.2} s, at {place:.2}, {state:?}: {fault}",
                rig.name, hold.id.index
            ));
        }
        tally.seconds += yard.time;
        tally.leaps += yard.events.iter().filter(|it| matches!(it, Event::Leapt { .. })).count();
    }
    println!("{name}, {}: {:.0} s of climbing, {} leaps", rig.name, tally.climbing, tally.leaps);
    tally.grabs.print("grabs");
    tally.climbs.print("climbs");
    tally
}

fn survives(name: &str, scale: f32) {
    let Some(level) = level(name, scale) else { return };
    let seeds = std::env::var("CLAMBER_SEEDS").map_or(1, |count| count.parse().unwrap());
    let mut faults = Vec::new();
    for (seed, rig) in (0..seeds).zip(Rig::all().iter().cycle()) {
        let tally = soak(name, &level, rig, seed);
        assert!(tally.climbing > 300.0 && tally.leaps > 5, "the run is mostly climbing");
        if seed == 0 {
            faults.extend(tally.grabs.shortfalls("grabs", GRABS_WITHIN_BAR));
            faults.extend(tally.climbs.shortfalls("climbs", CLIMBS_WITHIN_BAR));
        }
        faults.extend(tally.faults);
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn ten_random_minutes_on_the_castle() {
    survives("castle", 8.0);
}

#[test]
fn ten_random_minutes_on_the_crypt() {
    survives("crypt", 1.0);
}

#[test]
fn ten_random_minutes_in_the_arena() {
    survives("arena_zdm2", 1.0);
}
