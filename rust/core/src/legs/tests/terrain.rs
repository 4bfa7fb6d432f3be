//! On corners and rubble, feet always stand, no leg is starved and no joint jumps.

use glam::Vec2;

use super::*;
use crate::legs::foot::Phase;
use crate::legs::place::Place;
use crate::walker::{Drive, Size, Steering, Walker, WalkerSettings};

/// The most that a joint moves in a tick, and the body between a leg's steps, in leg lengths.
const LONGEST_MOVE: f32 = 0.3;
const LONGEST_WAIT: f32 = 2.2;

/// Carries the creature for `ticks` at `pace` legs a second, and checks all but its support. Gives
/// the ticks in which no group had every foot down, not counting feet with no foothold.
fn cross(
    run: &mut Run,
    what: &str,
    pace: f32,
    ticks: usize,
    mut carry: impl FnMut(&Run) -> Frame,
) -> usize {
    let legs = 0..run.rig.legs.len();
    let (mut waits, mut is_adrift) = (vec![0.0; legs.len()], vec![false; legs.len()]);
    let mut unsupported = 0;
    for _ in 0..ticks {
        let (steps, at) = (run.footfalls.len(), carry(run));
        run.tick(at);
        let planted = run.planted();
        for (leg, foot) in run.gait.feet.iter().enumerate() {
            let has_no_hold = is_adrift[leg] || !matches!(foot.place, Place::On(_));
            is_adrift[leg] = !planted[leg] && has_no_hold;
            waits[leg] = if foot.phase == Phase::Loose { 0.0 } else { waits[leg] + pace * TICK };
        }
        run.footfalls[steps..].iter().for_each(|fall| waits[fall.leg] = 0.0);
        assert!(waits.iter().all(|&wait| wait < LONGEST_WAIT), "{what}: {waits:?}");
        let stands = |group: usize| {
            let mut legs = legs.clone().filter(|&leg| run.rig.legs[leg].group == group);
            legs.clone().any(|leg| planted[leg]) && legs.all(|leg| planted[leg] || is_adrift[leg])
        };
        unsupported += usize::from(!(0..run.rig.group_count).any(stands));
    }
    let (fewest, most) = (run.fewest_planted, run.largest_move);
    println!("{what}: {unsupported} of {ticks} ticks unsupported, fewest {fewest}, move {most}");
    run.assert_within_bar(what);
    assert!(most < LONGEST_MOVE, "{what}: a joint moved {most}");
    unsupported
}

/// A walker that sets off toward `heading`, and gives its body's place on each tick.
fn walker(settings: WalkerSettings, heading: f32) -> impl FnMut(&Run) -> Frame {
    let mut walker = Walker::default();
    walker.place(Frame::new(Vec3::Y * 0.01, Quat::from_rotation_y(heading)));
    move |run| {
        let drive = Drive {
            settings: &settings,
            size: Size::new(&settings, None, settings.radius),
            steering: Steering { input: Vec2::NEG_Y, ..Default::default() },
            plane: run.plane.unwrap_or(Vec3::ZERO),
            gravity: Vec3::NEG_Y * 9.8,
            delta: TICK,
        };
        walker.step(&run.world, &run.world, &drive);
        walker.body()
    }
}

/// A floor, a wall and a ceiling, `size` apart.
fn room(size: f32) -> ParryWorld {
    let mut world = floor();
    world.add_box(Vec3::new(0.0, 0.0, size + 0.5), Vec3::new(99.0, 99.0, 1.0));
    world.add_box(Vec3::Y * (1.5 * size + 0.5), Vec3::new(99.0, 1.0, 99.0));
    world
}

fn block(size: f32) -> ParryWorld {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::NEG_Y * size * 0.7, Vec3::new(99.0, 1.4 * size, 1.4 * size));
    world
}

/// Blocks of uneven height, with holes among them.
fn rubble(seed: u64) -> ParryWorld {
    let (mut random, mut world) = (fastrand::Rng::with_seed(seed), ParryWorld::default());
    for cell in 0..6 * 22 {
        let (x, z) = ((cell % 6) as f32 - 2.5, (cell / 6) as f32 - 4.0);
        let top = 0.2 * random.f32() - 0.15;
        if random.f32() > 0.15 {
            world.add_box(Vec3::new(0.4 * x, top - 0.5, 0.4 * z), Vec3::new(0.4, 1.0, 0.4));
        }
    }
    world
}

#[test]
fn a_whole_group_stands_through_inner_and_outer_corners() {
    let crawlers = creatures().filter(|(name, _)| *name != "dragon");
    for (name, skeleton) in crawlers.chain([("eight legs", crawler(8))]) {
        let size = Run::new(&skeleton, floor(), 1.0).leg_length();
        for (level, world) in [("room", room(2.0 * size)), ("block", block(2.0 * size))] {
            for (pace, heading) in [(0.7, 0.0), (1.0, 0.8), (1.4, 0.4), (1.7, 0.2), (2.0, 0.0)] {
                let what = format!("{name}, {level} at {pace}");
                let mut run = Run::new(&skeleton, world.clone(), 1.0);
                let (speed, radius) = (pace * size, 0.55 * size);
                let carry = walker(WalkerSettings { speed, radius, ..Default::default() }, heading);
                assert_eq!(
                    cross(&mut run, &what, pace, (400.0 / pace) as usize, carry),
                    0,
                    "{what}"
                );
                assert!(run.fewest_planted >= run.rig.legs.len() / 2, "{what}");
            }
        }
    }
}

#[test]
fn on_rubble_half_the_feet_and_a_whole_group_always_stand() {
    for seed in 0..36 {
        let (what, mut at) = (format!("rubble {seed}"), Frame::default());
        let mut run = Run::new(&crawler(8), rubble(seed), 1.0);
        run.rig.set_pattern(Pattern::ALL[seed as usize % 3]);
        let unsupported = cross(&mut run, &what, 1.0, 300, |run| {
            at = at.moved(Vec3::Z * run.leg_length() * TICK);
            at
        });
        assert!(unsupported == 0 && run.fewest_planted >= 4, "{what}");
    }
}

/// The demo's hero: four legs in a plane, from the back of an upright body.
fn hero(world: ParryWorld) -> Run {
    let (mut bones, mut choices) = (crawler_bones(0), Vec::new());
    let ways = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
    for (leg, (ahead, up)) in ways.into_iter().enumerate() {
        let joints = [(0.0, 0.0), (0.12, 0.66), (0.74, 0.92), (1.2, 0.55)];
        let joints = joints.map(|(z, y)| Vec3::new(0.0, 1.3 + y * up, z * ahead - 0.16));
        add_chain(&mut bones, &format!("leg{leg}"), &joints);
        let (root_bone, group) = (format!("leg{leg}_0"), Some(leg % 2));
        choices.push(LegChoice { root_bone, group, ..Default::default() });
    }
    let mut run = Run::listed(&Skeleton::new(bones), &choices, world, 1.0);
    run.plane = Some(Vec3::X);
    for leg in &mut run.settings {
        (leg.min_reach, leg.stride, leg.rest_reach) = (0.25, 0.4, 0.7);
    }
    run
}

/// Carries the hero at 19 speeds. Gives the share of ticks with no whole group down, and the fewest
/// feet that stood.
fn hero_laps(level: &str, world: &ParryWorld) -> (f32, usize) {
    let (mut unsupported, mut all, mut fewest) = (0, 0, usize::MAX);
    for speed in (0..19).map(|step| 1.2 + 0.1 * step as f32) {
        let (what, mut run) = (format!("hero, {level} at {speed:.1}"), hero(world.clone()));
        let settings =
            WalkerSettings { speed, radius: 1.05, keep_upright: true, ..Default::default() };
        let (pace, ticks) = (speed / run.leg_length(), (700.0 / speed) as usize);
        unsupported += cross(&mut run, &what, pace, ticks, walker(settings, 0.0));
        (all, fewest) = (all + ticks, fewest.min(run.fewest_planted));
    }
    println!("{level}: {unsupported} of {all} ticks unsupported");
    (unsupported as f32 / all as f32, fewest)
}

/// Only two of its legs can reach the ground there, and they take turns.
#[test]
fn an_upright_hero_has_a_group_down_round_outer_corners() {
    let (unsupported, fewest) = hero_laps("block", &block(3.5));
    assert!(unsupported == 0.0 && fewest >= 1, "{unsupported}, on {fewest}");
}

/// A leg whose knee must fold past the next wall can take longer than the other group can wait.
#[test]
fn an_upright_hero_has_half_its_feet_down_through_inner_corners() {
    let (unsupported, fewest) = hero_laps("room", &room(3.5));
    assert!(unsupported < 0.005 && fewest >= 2, "{unsupported}, on {fewest}");
}
