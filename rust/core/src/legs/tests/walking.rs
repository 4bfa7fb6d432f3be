use super::*;
use crate::motion::{aim, ease};
use crate::testing::{Rig, load_level};
use crate::world::{SupportId, World};

#[test]
fn it_walks_at_any_pace_and_heading() {
    for (name, skeleton) in creatures() {
        for (velocity, turn) in [
            (Vec3::Z * 0.3, 0.0),
            (Vec3::Z * 1.2, 0.0),
            (Vec3::Z * 3.0, 0.0),
            (Vec3::X, 0.0),
            (-Vec3::Z, 0.7),
            (Vec3::ZERO, 1.5),
        ] {
            let mut run = Run::new(&skeleton, floor(), 1.0);
            drive(&mut run, &mut Frame::default(), 400, velocity, turn);
            run.assert_walked(&format!("{name} at {velocity}, turning {turn}"));
            assert!(
                run.largest_move < 0.1 + 0.06 * (velocity.length() + turn),
                "{name} {velocity}"
            );
        }
    }
}

#[test]
fn groups_step_whole_and_evenly_apart() {
    let mut run = Run::new(&crawler(6), floor(), 1.0);
    let (mut at, mut lifts, mut before) = (Frame::default(), Vec::new(), vec![true; 6]);
    for tick in 0..900 {
        drive(&mut run, &mut at, 1, Vec3::Z * 0.4, 0.0);
        let now = run.planted();
        let lifted: Vec<_> = (0..6).filter(|&leg| before[leg] && !now[leg]).collect();
        if let Some(&leg) = lifted.first() {
            let group = run.rig.legs[leg].group;
            assert!((0..6).all(|leg| now[leg] == (run.rig.legs[leg].group != group)));
            lifts.push(tick);
        }
        before = now;
    }
    let gaps: Vec<_> = lifts[3..].windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert!(gaps.iter().max().unwrap() * 10 < gaps.iter().min().unwrap() * 14, "{gaps:?}");
}

#[test]
fn a_body_that_only_sways_keeps_its_feet_down() {
    for (name, skeleton) in creatures() {
        let mut run = Run::new(&skeleton, floor(), 1.0);
        for tick in 0..600 {
            let (sin, cos) = (tick as f32 * 0.05).sin_cos();
            run.tick(Frame::at(Vec3::new(sin, 0.3 * sin, cos - 1.0) * 0.03 * run.leg_length()));
        }
        assert_eq!((run.footfalls.len(), run.fewest_planted), (0, run.rig.legs.len()), "{name}");
    }
}

#[test]
fn random_steering_never_drags_a_foot_and_ends_at_rest() {
    for (name, skeleton) in creatures() {
        let mut random = fastrand::Rng::with_seed(5);
        let (mut run, mut at) = (Run::new(&skeleton, floor(), 1.0), Frame::default());
        for _ in 0..60 {
            let [x, z, turn] = [(); 3].map(|()| random.f32() * 2.0 - 1.0);
            drive(&mut run, &mut at, random.usize(3..50), Vec3::new(x, 0.0, 1.5 * z), 1.5 * turn);
        }
        run.hold(at, 60);
        run.assert_within_bar(&format!("{name}, steered at random"));
        assert!(run.fewest_planted > 0, "{name}");
        let steps = run.footfalls.len();
        run.hold(at, 120);
        assert!(run.footfalls.len() == steps && !run.planted().contains(&false), "{name}");
    }
}

#[test]
fn scale_and_a_mirror_change_nothing() {
    for scale in [0.01, 100.0, -1.0_f32] {
        let mut world = ParryWorld::default();
        world.add_box(Vec3::NEG_Y * scale.abs(), Vec3::new(40.0, 2.0, 40.0) * scale.abs());
        let mut run = Run::new(&crawler(6), world, scale);
        let upright =
            if scale < 0.0 { Quat::from_rotation_x(std::f32::consts::PI) } else { Quat::IDENTITY };
        drive(&mut run, &mut Frame::new(Vec3::ZERO, upright), 200, Vec3::Z, 0.3);
        run.assert_walked(&format!("scale {scale}"));
    }
}

/// Lays the body on whatever lies toward `middle`, at `angle` round the `axis`.
fn lie_on(world: &ParryWorld, middle: Vec3, axis: Vec3, angle: f32) -> Frame {
    let out = Quat::from_axis_angle(axis, angle) * Vec3::Y;
    let ahead = axis.cross(out);
    let feel =
        |offset: Vec3| world.ray(middle + (out + offset * 0.2) * 20.0, middle).unwrap().point;
    let [front, back, left, right] = [ahead, -ahead, axis, -axis].map(feel);
    Frame::new(feel(Vec3::ZERO), aim(front - back, (front - back).cross(left - right)))
}

#[test]
fn the_spider_laps_a_rock_over_top_sides_and_underside() {
    let Some(rock) = load_level("levels/rock_smooth.glb") else { return };
    let spider = load_skeleton("creatures/spider_m2m.glb").unwrap();
    let middle = rock.as_flattened().iter().sum::<Vec3>() / (3 * rock.len()) as f32;
    for (axis, scale) in [(Vec3::X, 1.0), (Vec3::Z, 1.0), (-Vec3::X, 0.4), (-Vec3::Z, 0.4)] {
        let mut world = ParryWorld::default();
        world.add_triangles(&rock, Frame::IDENTITY);
        let mut run = Run::new(&spider, world, scale);
        for tick in 0..1300 {
            run.tick(lie_on(&run.world, middle, axis, tick as f32 * 0.005));
        }
        run.assert_walked(&format!("round {axis} at scale {scale}"));
    }
}

#[test]
fn it_walks_from_a_floor_up_a_wall() {
    let mut world = floor();
    world.add_box(Vec3::new(0.0, 5.0, 3.5), Vec3::new(10.0, 10.0, 1.0));
    let mut run = Run::new(&crawler(8), world, 1.0);
    for tick in 0..500 {
        let gone = tick as f32 * 0.012;
        let pitch = Quat::from_rotation_x(
            -std::f32::consts::FRAC_PI_2 * ease::inverse_lerp_clamped(2.2, 3.45, gone),
        );
        let pivot = Vec3::new(0.0, 0.8 + (gone - 3.45).max(0.0), gone.min(2.2));
        run.tick(Frame::new(pivot + pitch * Vec3::NEG_Y * 0.8, pitch));
    }
    run.assert_walked("wall");
    assert!(run.footfalls.last().unwrap().on.normal.abs_diff_eq(Vec3::NEG_Z, 1e-3));
}

#[test]
fn no_foot_steps_through_a_thin_wall() {
    let mut world = floor();
    world.add_box(Vec3::new(0.5, 1.0, 0.0), Vec3::new(0.02, 2.0, 20.0));
    let mut run = Run::new(&crawler(6), world, 1.0);
    drive(&mut run, &mut Frame::default(), 200, Vec3::Z, 0.0);
    assert!(run.footfalls.len() > 12 && run.footfalls.iter().all(|f| f.on.point.x < 0.5));
}

#[test]
fn feet_ride_a_fast_spinning_platform_without_stepping() {
    let mut run = Run::new(&crawler(6), floor(), 1.0);
    for tick in 0..400 {
        let time = tick as f32 * TICK;
        let deck = Frame::new(Vec3::X * 5.0 * time, Quat::from_rotation_y(2.0 * time));
        run.world.place(SupportId(1), deck);
        run.tick(deck * Frame::at(Vec3::new(2.0, 0.5, (time - 2.0).max(0.0))));
        assert!(time > 2.0 || run.footfalls.is_empty());
    }
    run.assert_walked("platform");
}

#[test]
fn with_its_ground_gone_it_takes_its_rest_pose_and_later_stands_again() {
    let skeleton = crawler(4);
    let (mut run, mut at) = (Run::new(&skeleton, floor(), 1.0), Frame::default());
    run.settings.iter_mut().for_each(|leg| leg.feel_radius = 0.0);
    drive(&mut run, &mut at, 45, Vec3::Z, 0.0);
    run.world.remove(SupportId(1));
    run.hold(at, 60);
    assert!(!run.planted().contains(&true));
    assert!(
        run.joints
            .iter()
            .enumerate()
            .all(|(bone, at)| at.distance(skeleton.global_rest(bone).position) < 1e-3)
    );
    run.world.add_box(Vec3::NEG_Y * 0.6, Vec3::new(20.0, 1.0, 20.0));
    run.hold(at, 40);
    assert!(!run.planted().contains(&false) && run.largest_move < 0.16);
    run.assert_within_bar("ground gone");
}

#[test]
fn a_teleport_puts_every_foot_down_at_once() {
    let mut run = Run::new(&crawler(6), floor(), 1.0);
    run.hold(Frame::IDENTITY, 3);
    let there = Frame::at(Vec3::X * 30.0);
    run.tick(there);
    let drawn = Drawn { supports: &run.world, body: BoneTransform::new(there, 1.0), fraction: 0.5 };
    assert!(
        (0..6)
            .all(|leg| run.gait.foot(leg, &drawn).unwrap().position.distance(there.position) < 1.0)
    );
    assert_eq!(run.fewest_planted, 6);
}

#[test]
fn any_settings_in_range_keep_planted_feet_still() {
    use crate::settings::{Hint, Settings, Value};
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..40 {
        let mut run = Run::new(&crawler(4), floor(), 1.0);
        for (index, field) in LegSettings::FIELDS.iter().enumerate() {
            if let Hint::Range(least, most, _) = field.hint {
                let value = [least, most, ease::lerp(least, most, random.f32())][random.usize(..3)];
                run.settings
                    .iter_mut()
                    .for_each(|leg| leg.set(index, Value::Float(value)).unwrap());
            }
        }
        drive(&mut run, &mut Frame::default(), 120, Vec3::Z * 8.0 * random.f32(), 0.5);
        let figures = run.check.figures();
        assert!(
            figures.broken_frames == 0 && figures.drift.value < figures.drift.bar,
            "{:?}",
            run.settings[0]
        );
    }
}

/// Four legs like a table's, with knees that stand out by `bend` leg lengths.
fn table(bend: f32) -> Skeleton {
    let mut bones = crawler_bones(0);
    for (leg, (x, z)) in
        [(0.3, 0.5), (-0.3, 0.5), (0.3, -0.5), (-0.3, -0.5)].into_iter().enumerate()
    {
        let joints = [(1.0, 0.0), (0.5, bend), (0.0, 0.0)].map(|(y, out)| Vec3::new(x, y, z + out));
        add_chain(&mut bones, &format!("limb{leg}"), &joints);
    }
    Skeleton::new(bones)
}

#[test]
fn legs_that_are_straight_at_rest_stand_still_and_stride() {
    let bipeds = Rig::all().into_iter().map(|rig| (rig.name.to_string(), rig.skeleton));
    let tables = [0.0, 0.03, 0.1].map(|bend| (format!("a table, bent by {bend}"), table(bend)));
    for (name, skeleton) in bipeds.chain(tables) {
        // A character body rests a little above its floor.
        for (speed, gap) in [(0.5, 0.0), (1.5, 0.0), (0.5, 0.01)] {
            let mut run = Run::new(&skeleton, floor(), 1.0);
            let mut at = Frame::at(Vec3::Y * (gap * run.leg_length() - run.rig.legs[0].pad.y));
            run.hold(at, 60);
            run.footfalls.clear();
            run.hold(at, 120);
            assert_eq!(run.footfalls.len(), 0, "{name} shuffles");
            run.fewest_planted = run.rig.legs.len();
            drive(&mut run, &mut at, 300, Vec3::Z * speed, 0.0);
            let place = if gap > 0.0 { "off the floor" } else { "on the floor" };
            run.assert_walked(&format!("{name} at {speed}, {place}"));
            let steps = run.footfalls.len() as f32 / run.rig.legs.len() as f32;
            assert!(steps < 3.0 + 7.0 * speed, "{name} takes {steps} steps at {speed}");
        }
    }
}
