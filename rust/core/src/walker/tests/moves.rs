//! Steering, supports, jumps and staying upright.

use super::*;
use crate::world::{SupportId, Supports};

const FIRST: SupportId = SupportId(1);

fn floor() -> ParryWorld {
    boxes(&[(Vec3::NEG_Y * 0.5, Vec3::new(20.0, 1.0, 20.0))])
}

#[track_caller]
fn assert_near(a: Vec3, b: Vec3, tolerance: f32) {
    assert!(a.distance(b) <= tolerance, "{a} is not {b}");
}

#[test]
fn rides_at_its_height_wherever_it_was_put() {
    let centered = ShapeBounds { bottom: -0.4, top: 0.4, half_width: 0.4 };
    for (ride_height, bulk, height) in
        [(0.0, None, 0.0), (0.6, None, 0.6), (0.0, Some(centered), 0.4)]
    {
        for start in [-0.1, 0.0, 0.2, 3.0] {
            let mut run = Run::new(floor(), Vec3::Y * start);
            (run.settings.ride_height, run.bulk) = (ride_height, bulk);
            run.ticks(90);
            assert_near(run.position(), Vec3::Y * height, 1e-3);
        }
    }
}

#[test]
fn steers_in_its_own_frame() {
    let mut run = Run::new(floor(), Vec3::ZERO);
    (run.settings.ramp_time, run.settings.turn_speed) = (0.0, 90.0);
    run.steering.input = Vec2::X * 0.5;
    run.ticks(60);
    assert_near(run.position(), Vec3::Z, 0.01);
    run.steering = Steering { turn: 1.0, ..Steering::default() };
    run.ticks(60);
    assert_near(-run.walker.body().z(), Vec3::Z, 0.01);
    assert_near(run.position(), Vec3::Z, 0.01);
}

#[test]
fn crosses_edges_at_a_slant_in_a_straight_line() {
    for world in [
        boxes(&[(Vec3::ZERO, Vec3::new(1.0, 1.0, 10.0))]),
        boxes(&[(Vec3::Y * 0.49, Vec3::new(2.0, 0.02, 10.0))]),
    ] {
        let mut run = Run::new(world, Vec3::new(0.0, 0.5, -4.0));
        run.settings.ramp_time = 0.0;
        run.steering.input = Vec2::new(0.6, 0.8);
        run.ticks(360);
        assert!((run.walker.center().z - 3.2).abs() < 0.1, "{}", run.walker.center());
    }
}

#[test]
fn a_held_direction_goes_right_round_a_room() {
    let mut run = Run::new(room(0.0), Vec3::NEG_Y * 2.0);
    run.steering.direction = Vec3::NEG_Z;
    let mut normals = vec![Vec3::Y];
    for _ in 0..440 {
        run.tick();
        normals.push(run.walker.surface_normal().round());
    }
    normals.dedup();
    assert_eq!(normals, [Vec3::Y, Vec3::Z, Vec3::NEG_Y, Vec3::NEG_Z, Vec3::Y]);
    assert_near(-run.walker.body().z(), Vec3::NEG_Z, 0.05);
}

#[test]
fn a_fresh_direction_means_the_same_on_the_ceiling() {
    let mut run = Run::new(room(0.0), Vec3::Y * 1.5);
    run.ticks(60);
    run.steering.direction = Vec3::new(0.6, 0.0, 0.8);
    run.ticks(30);
    assert_near(run.walker.body().y(), Vec3::NEG_Y, 0.01);
    assert_near(run.walker.velocity(), run.steering.direction * 2.0, 0.01);
}

#[test]
fn slides_along_a_wall_that_it_only_grazes() {
    let mut run = Run::new(room(0.0), Vec3::new(-1.2, -2.0, 1.7));
    run.steering.input = Vec2::new(0.15, 1.0);
    run.ticks(70);
    assert_near(run.walker.surface_normal(), Vec3::Y, 1e-3);
    assert!(run.position().x > 0.9 && run.clearance() > 0.97);
}

#[test]
fn stops_at_the_rim_of_ground_that_has_no_back() {
    let mut run = Run::new(mesh(&prism(&[Vec2::X, Vec2::NEG_X])[..2]), Vec3::ZERO);
    run.steering.input = Vec2::new(0.6, 0.8);
    run.ticks(120);
    let end = run.position();
    assert!(run.walker.is_attached() && (end.x - 1.0).abs() < 0.03 && end.y.abs() < 1e-3, "{end}");
    assert!(end.z > 1.5, "it slides along the rim: {end}");
}

#[test]
fn stays_put_on_a_tumbling_support_even_far_away() {
    for origin in [Vec3::ZERO, Vec3::X * 5000.0] {
        let mut run =
            Run::new(boxes(&[(origin, Vec3::splat(2.0))]), origin + Vec3::new(0.5, 1.0, 0.2));
        run.ticks(30);
        for tick in 0..600 {
            let time = tick as f32 * DELTA;
            let frame =
                Frame::new(origin + Vec3::Z * 5.0 * time, Quat::from_scaled_axis(Vec3::ONE * time));
            run.world.place(FIRST, frame);
            run.tick();
            assert_near(frame.local_point(run.position()), Vec3::new(0.5, 1.0, 0.2), 0.003);
            assert_near(run.walker.body().y(), frame.y(), 0.01);
            assert_eq!(run.walker.velocity(), Vec3::ZERO);
        }
    }
}

#[test]
fn steps_onto_a_moving_support_and_jumps_off_with_its_speed() {
    let size = Vec3::new(2.0, 1.0, 20.0);
    let mut run = Run::new(
        boxes(&[(Vec3::new(2.05, -0.5, 0.0), size), (Vec3::NEG_Y * 0.5, size)]),
        Vec3::ZERO,
    );
    run.steering.input = Vec2::Y;
    for _ in 0..60 {
        run.world.place(FIRST, run.world.frame_of(FIRST).unwrap().moved(Vec3::Z * 3.0 * DELTA));
        run.tick();
        assert!(run.walker.center().y > RADIUS - 0.02);
    }
    assert_eq!(run.walker.support(), Some(FIRST));
    assert_eq!(run.walker.detach(Vec3::Y), Some(WalkerEvent::Detached));
    assert_near(run.walker.velocity(), Vec3::new(0.0, 1.0, 3.0), 0.01);
}

#[test]
fn sticks_where_it_lands() {
    for (velocity, normal) in [
        (Vec3::Y * 3.0, Vec3::Y),
        (Vec3::Y * 200.0, Vec3::NEG_Y),
        (Vec3::new(8.0, 5.0, 0.0), Vec3::NEG_X),
    ] {
        let mut run = Run::new(room(0.0), Vec3::NEG_Y * 2.0);
        run.ticks(5);
        run.walker.detach(velocity);
        run.ticks(90);
        let [_, WalkerEvent::Attached(hit)] = run.events[..] else { panic!("{:?}", run.events) };
        assert_near(hit.normal, normal, 1e-3);
        assert_near(run.walker.body().y(), normal, 0.01);
        assert_near(run.position(), hit.point, 0.01);
    }
}

#[test]
fn falls_when_its_support_goes() {
    let mut run = Run::new(floor(), Vec3::ZERO);
    run.ticks(5);
    run.world.remove(FIRST);
    run.ticks(30);
    assert_eq!(run.events.last(), Some(&WalkerEvent::Detached));
    assert!(run.position().y < -1.0);
}

#[test]
fn an_upright_hero_hugs_each_side_of_a_room_and_gives_blend_speeds() {
    let mut run = Run::new(room(0.0), Vec3::new(0.0, -2.0, 0.3));
    run.bulk = Some(ShapeBounds { bottom: 0.0, top: 1.8, half_width: 0.3 });
    (run.settings.keep_upright, run.plane) = (true, Vec3::Z);
    run.steering.direction = Vec3::new(1.0, 0.0, 0.5);
    let rotation = run.walker.body().rotation;
    let (mut blends, mut furthest) = (Vec::new(), Vec3::ZERO);
    for _ in 0..290 {
        run.tick();
        assert!(run.walker.body().rotation.abs_diff_eq(rotation, 1e-4));
        assert!((run.position().z - 0.3).abs() < 1e-4);
        furthest = furthest.max((run.position() + Vec3::Y * 0.9).abs());
        let blend = run.walker.blend_position(&run.settings);
        blends.extend((blend.abs().max_element() > 0.99).then_some(blend.round()));
    }
    blends.dedup();
    assert_eq!(blends, [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y, Vec2::X]);
    assert_near(furthest, Vec3::new(1.7, 1.1, 0.3), 0.1);
    assert!(furthest.x < 1.71 && furthest.y < 1.11, "{furthest}");
}

#[test]
fn a_body_that_the_game_turns_walks_its_new_way_unless_a_direction_is_held() {
    for (keep_upright, direction) in [(false, Vec3::ZERO), (true, Vec3::ZERO), (true, Vec3::X)] {
        let floor = boxes(&[(Vec3::NEG_Y * 0.5, Vec3::new(20.0, 1.0, 20.0))]);
        let mut run = Run::new(floor, Vec3::ZERO);
        run.settings.keep_upright = keep_upright;
        run.steering = Steering { input: Vec2::Y, direction, turn: 0.0 };
        run.ticks(20);
        let from = run.position();
        run.walker.turn_to(Quat::IDENTITY);
        run.ticks(30);
        let (way, wanted) =
            ((run.position() - from).normalize(), direction.normalize_or(Vec3::NEG_Z));
        assert!(way.distance(wanted) < 1e-3, "upright {keep_upright}: {way}");
    }
}
