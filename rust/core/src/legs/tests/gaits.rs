//! Patterns, the body's spring, settling, feeling about, and legs in a plane.

use super::*;
use crate::world::SupportId;

fn groups(count: usize, pattern: Pattern) -> Vec<usize> {
    let mut rig = LegRig::new(&crawler(count), &[]).unwrap();
    rig.set_pattern(pattern);
    rig.legs.iter().map(|leg| leg.group).collect()
}

fn feet(run: &Run, at: Frame) -> Vec<Vec3> {
    let drawn = Drawn { supports: &run.world, body: BoneTransform::new(at, 1.0), fraction: 1.0 };
    (0..run.rig.legs.len()).map(|leg| run.gait.foot(leg, &drawn).unwrap().position).collect()
}

fn steps_of_each(run: &Run) -> Vec<usize> {
    let steps = |leg| run.footfalls.iter().filter(|fall| fall.leg == leg).count();
    (0..run.rig.legs.len()).map(steps).collect()
}

#[test]
fn patterns_group_the_legs() {
    assert_eq!(groups(6, Pattern::Tripod), [0, 1, 0, 1, 0, 1]);
    assert_eq!(groups(8, Pattern::Tripod), [0, 1, 2, 0, 1, 2, 0, 1]);
    assert_eq!(groups(4, Pattern::Tripod), [1, 0, 3, 2]);
    assert_eq!(groups(6, Pattern::Wave), [2, 1, 0, 5, 4, 3]);
    assert_eq!(groups(8, Pattern::Wave), [3, 2, 1, 0, 1, 0, 3, 2]);
}

#[test]
fn every_pattern_walks_on_two_to_sixty_four_legs() {
    for count in [2, 3, 4, 6, 8, 64] {
        for pattern in Pattern::ALL {
            for speed in [1.8, 0.3].into_iter().take(if count > 8 { 1 } else { 2 }) {
                let mut run = Run::new(&crawler(count), floor(), 1.0);
                assert_eq!(run.rig.legs.len(), count);
                run.rig.set_pattern(pattern);
                let ticks = if speed < 1.0 { 330 } else { 120 };
                drive(&mut run, &mut Frame::default(), ticks, Vec3::Z * speed, 0.1);
                let what = format!("{count} legs, {pattern:?} at {speed}");
                run.assert_within_bar(&what);
                let steps = steps_of_each(&run);
                assert!(run.fewest_planted >= (count / 3).max(1), "{what}");
                assert!(steps.iter().all(|&steps| steps > 2), "{what}: {steps:?}");
            }
        }
    }
}

#[test]
fn a_slow_wave_lifts_one_leg_at_a_time_from_back_to_front() {
    let mut run = Run::new(&crawler(6), floor(), 1.0);
    run.rig.set_pattern(Pattern::Wave);
    drive(&mut run, &mut Frame::default(), 500, Vec3::Z * 0.2, 0.0);
    let order: Vec<_> = run.footfalls.iter().rev().take(12).map(|fall| fall.leg).collect();
    assert!(order.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 6), "{order:?}");
    assert_eq!(run.fewest_planted, 5);
}

#[test]
fn a_group_that_stands_alone_steps_by_halves() {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::new(1.1, -0.5, 0.0), Vec3::new(1.6, 1.0, 50.0));
    let mut run = Run::new(&crawler(6), world, 1.0);
    run.rig.legs.iter_mut().for_each(|leg| leg.group = usize::from(leg.pad.x < 0.0));
    drive(&mut run, &mut Frame::default(), 400, Vec3::Z * 0.4, 0.0);
    let steps = steps_of_each(&run);
    assert!(run.fewest_planted > 0 && steps[..3].iter().all(|&steps| steps > 3), "{steps:?}");
}

#[test]
fn a_seed_repeats_its_walk_and_another_differs() {
    let walk = |seed| {
        let mut run = Run::new(&crawler(6), floor(), 1.0);
        run.style.variation_seed = seed;
        drive(&mut run, &mut Frame::default(), 90, Vec3::Z, 0.0);
        run.footfalls
    };
    assert!(walk(1) == walk(1) && walk(1) != walk(2));
}

#[test]
fn at_rest_the_feet_step_home() {
    let strayed = |settle_delay| {
        let (mut run, mut at) = (Run::new(&crawler(6), floor(), 1.0), Frame::default());
        run.style.settle_delay = settle_delay;
        run.hold(at, 5);
        let homes = feet(&run, at);
        drive(&mut run, &mut at, 70, Vec3::Z, 0.0);
        run.hold(at, 90);
        let misses = feet(&run, at).into_iter().zip(homes).map(|(a, b)| a.distance(at.point(b)));
        misses.fold(0.0, f32::max) / run.leg_length()
    };
    assert!(strayed(0.3) < 0.1 && strayed(0.0) > 0.12, "{} {}", strayed(0.3), strayed(0.0));
}

#[test]
fn the_body_rises_and_tilts_with_the_feet_on_a_spring() {
    let mut world = floor();
    world.add_box(Vec3::X * 1.2, Vec3::new(2.0, 0.3, 4.0));
    let mut run = Run::new(&crawler(4), world, 1.0);
    (run.style.follow_height, run.style.follow_tilt) = (1.0, 1.0);
    let mut rises = Vec::new();
    for _ in 0..90 {
        run.tick(Frame::IDENTITY);
        rises.push(run.gait.shift(1.0).point(run.rig.hips).y - run.rig.hips.y);
    }
    let highest = rises.iter().copied().fold(0.0, f32::max);
    assert!(rises[1] < 0.02 && highest > 0.08 && (rises[89] - 0.075).abs() < 1e-3, "{rises:?}");
    let slope = (run.gait.shift(1.0).rotation * Vec3::X).y;
    assert!((slope - 0.15 / 1.2).abs() < 0.02, "{slope}");
    run.assert_within_bar("two feet on a step");
}

#[test]
fn the_body_does_not_sink_into_a_ridge() {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::NEG_Y * 0.8, Vec3::new(9.0, 1.0, 9.0));
    world.add_box(Vec3::NEG_Y * 0.5, Vec3::new(0.2, 1.0, 9.0));
    let mut run = Run::new(&crawler(4), world, 1.0);
    run.hold(Frame::IDENTITY, 90);
    let height = run.gait.shift(1.0).point(run.rig.hips).y;
    assert!((0.18..0.2).contains(&height), "{height}");
}

#[test]
fn legs_with_no_foothold_feel_about_their_rest_pose_each_in_its_own_time() {
    let mut run = Run::new(&crawler(4), floor(), 1.0);
    run.world.remove(SupportId(1));
    run.settings[0].rest_lift = 0.4;
    let heights: Vec<Vec<_>> = (0..150)
        .map(|_| {
            run.tick(Frame::IDENTITY);
            feet(&run, Frame::IDENTITY).iter().map(|foot| foot.y).collect()
        })
        .collect();
    let top = |leg: usize| heights.iter().map(|feet| feet[leg]).fold(f32::MIN, f32::max);
    assert!((0.1..0.15).contains(&top(1)) && top(0) > 0.5, "{} {}", top(0), top(1));
    assert!(heights.iter().any(|feet| feet[1] - feet[2] > 0.1) && run.largest_move < 0.04);
}

#[test]
fn legs_in_a_plane_carry_an_upright_body_along_a_wall_and_a_ceiling() {
    let mut bones = crawler_bones(0);
    let mut choices = Vec::new();
    for (leg, (x, y)) in
        [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)].into_iter().enumerate()
    {
        let joints = [(0.05, 0.05), (0.15, 0.6), (0.6, 0.8), (0.95, 0.55)];
        add_chain(
            &mut bones,
            &format!("leg{leg}"),
            &joints.map(|(a, b)| Vec3::new(a * x, b * y, 0.0)),
        );
        choices.push(LegChoice {
            root_bone: format!("leg{leg}_0"),
            group: Some(leg % 2),
            ..Default::default()
        });
    }
    for (side, way) in [(Vec3::X, Vec3::Y), (Vec3::NEG_X, Vec3::NEG_Y), (Vec3::Y, Vec3::X)] {
        let mut world = ParryWorld::default();
        world.add_box(side * 1.3, side.abs() + way.abs() * 40.0 + Vec3::Z * 0.1);
        let mut run = Run::listed(&Skeleton::new(bones.clone()), &choices, world, 1.0);
        run.plane = Some(Vec3::Z);
        let mut at = Frame::default();
        for _ in 0..300 {
            drive(&mut run, &mut at, 1, way, 0.0);
            assert!(run.joints.iter().all(|joint| joint.z.abs() < 1e-3));
        }
        run.assert_within_bar(&format!("in a plane, toward {side}"));
        assert!(run.fewest_planted > 0 && run.footfalls.len() > 12, "{:?}", steps_of_each(&run));
    }
}

#[test]
fn legs_grow_on_walls_and_ceilings_and_fold_on_the_ground_and_in_the_air() {
    let after = |normal| GaitSettings::default().extend(0.5, normal, 0.05);
    let normals = [Some(Vec3::X), Some(Vec3::NEG_Y), Some(Vec3::Y), None];
    assert_eq!(normals.map(after), [0.75, 0.75, 0.25, 0.25]);
}
