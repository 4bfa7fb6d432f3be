//! Sharp corners, the eight directions, and which way the belly faces.

use std::f32::consts::FRAC_PI_4;

use super::*;

const BELLY_TO_MODEL: u32 = 1;
const BELLY_TO_MINUS_Z: u32 = 6;

/// How far any bone turns between two poses, in degrees.
fn worst_turn(a: &[Vec3], b: &[Vec3]) -> f32 {
    worst(a.iter().zip(b).map(|(a, b)| a.angle_between(*b).to_degrees()))
}

#[test]
fn the_body_folds_round_any_corner_without_a_leap() {
    const STEP: f32 = 0.004;
    for degrees in [100.0, 120.0, 135.0, 160.0, 180.0_f32] {
        let way = Quat::from_rotation_y(degrees.to_radians()) * Vec3::Z;
        let path = [Vec3::NEG_Z * 9.0, Vec3::ZERO, way * 9.0];
        let mut snake = Snake::new(plain_snake());
        snake.tick(at(Vec3::ZERO));
        let (mut before, mut fronts) = (snake.joints(), snake.carried(Vec3::Z));
        let (mut leap, mut turn) = (0.0_f32, 0.0_f32);
        for tick in 1..600 {
            snake.tick(facing(way * STEP * tick as f32, way));
            let (joints, now) = (snake.joints(), snake.carried(Vec3::Z));
            assert!(worst(joints.iter().map(|&joint| off_path(joint, &path))) < 1e-3);
            assert!(snake.carried(Vec3::Y).iter().all(|up| up.y > 0.99), "{degrees}° at {tick}");
            assert!(snake.length_shares().iter().filter(|&&share| share < 0.999).count() <= 1);
            leap = leap.max(worst_gap(&joints, &before));
            turn = turn.max(worst_turn(&now, &fronts));
            (before, fronts) = (joints, now);
        }
        assert!(leap < 0.03 && turn < 20.0, "{degrees}°: a leap of {leap} m, a turn of {turn}°");
        assert!(snake.worst_stretch() < 1e-3);
    }
}

#[test]
fn a_side_scroller_keeps_its_back_to_the_camera_through_all_eight_directions() {
    let way = |index: i32| Quat::from_rotation_z(FRAC_PI_4 * index as f32) * Vec3::X;
    for (first, second) in (0..8).flat_map(|first| (0..8).map(move |second| (first, second))) {
        let (mut snake, mut position) = (Snake::new(plain_snake()), Vec3::ZERO);
        snake.settings.belly = BELLY_TO_MINUS_Z;
        for tick in 0..30 {
            let way = way(if tick < 10 { first } else { second });
            position += way * 0.13;
            snake.tick(facing(position, way));
            let backs = snake.carried(Vec3::Y);
            assert!(backs.iter().all(|back| back.z > 0.99), "{first} to {second}: {backs:?}");
        }
    }
}

#[test]
fn an_upright_body_takes_all_eight_directions_without_wringing() {
    let way = |index: i32| Quat::from_rotation_z(FRAC_PI_4 * index as f32) * Vec3::X;
    for (first, second) in (0..8).flat_map(|first| (0..8).map(move |second| (first, second))) {
        let (mut snake, mut position) = (Snake::new(plain_snake()), Vec3::ZERO);
        for tick in 0..60 {
            let way = way(if tick < 10 { first } else { second });
            position += way * 0.05;
            snake.tick(facing(position, way));
            let (fronts, backs) = (snake.carried(Vec3::Z), snake.carried(Vec3::Y));
            for link in (0..20).filter(|&link| fronts[link].dot(fronts[link + 1]) > 0.99) {
                let twist = backs[link].angle_between(backs[link + 1]).to_degrees();
                assert!(twist < 25.0, "{first} to {second}: {twist}° at link {link}, tick {tick}");
            }
        }
    }
}

#[test]
fn the_belly_follows_a_surface_that_the_model_ignores() {
    // A spiral round a pipe goes over its side and under it.
    let round = |tick: i32| Quat::from_rotation_z(0.01 * (tick - 20).max(0) as f32) * Vec3::Y;
    let place = |tick: i32| round(tick) * 1.1 + Vec3::Z * 0.03 * tick as f32;
    for (belly, follows) in [(0, true), (BELLY_TO_MODEL, false)] {
        let mut snake = Snake::new(plain_snake());
        let pipe = crate::world::Solid::Capsule { radius: 1.0, height: 40.0 };
        snake.world.add_solid(pipe, Frame::new(Vec3::ZERO, Quat::from_rotation_x(2.0 * FRAC_PI_4)));
        snake.settings.belly = belly;
        (0..330).for_each(|tick| snake.tick(facing(place(tick), Vec3::Z)));
        let outward: Vec<_> = snake.joints().iter().map(|joint| joint.with_z(0.0)).collect();
        let off = worst_turn(&snake.carried(Vec3::Y), &outward);
        assert!(if follows { off < 5.0 } else { off > 150.0 }, "{off}°");
    }
}

#[test]
fn spacing_may_come_from_the_user_and_go_again() {
    let mut snake = Snake::new(plain_snake());
    let doubled = Affine3A::from_scale(Vec3::splat(2.0));
    for (spacing, gap) in [(0.5, 0.5), (0.0, 0.2)] {
        snake.settings.spacing = spacing;
        (0..300).for_each(|tick| snake.tick(at(s_bend(tick as f32 * 0.05)) * doubled));
        let joints = snake.joints();
        assert!(joints.windows(2).all(|ends| (ends[0].distance(ends[1]) - gap).abs() < 1e-3));
    }
}
