//! How the body moves.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use super::*;
use crate::testing::load_skeleton;

/// Takes the model through `places`, facing along them, and gives the furthest that a joint gets
/// from the head's path, after allowing for its height at rest.
fn follow(snake: &mut Snake, scale: Vec3, places: &[Vec3]) -> f32 {
    let placement =
        |ends: &[Vec3]| facing(ends[0], ends[1] - ends[0]) * Affine3A::from_scale(scale);
    snake.tick(placement(places));
    let start = snake.joints();
    let mut path = vec![start[0] - (places[1] - places[0]).normalize() * 10.0, start[0]];
    worst(places.windows(2).map(|ends| {
        snake.tick(placement(ends));
        let joints = snake.joints();
        path.push(joints[0]);
        assert!(snake.worst_stretch() < 1e-3);
        let lifted =
            joints.iter().zip(&start).map(|(at, rest)| at + Vec3::Y * (start[0].y - rest.y));
        worst(lifted.map(|joint| off_path(joint, &path)))
    }))
}

fn s_bend_in_steps(step: f32) -> Vec<Vec3> {
    (0..(7.0 / step) as usize).map(|tick| s_bend(tick as f32 * step)).collect()
}

#[test]
fn joints_keep_to_an_s_bend_at_any_speed() {
    for step in [0.005, 0.03, 0.4] {
        let error = follow(&mut Snake::new(plain_snake()), Vec3::ONE, &s_bend_in_steps(step));
        assert!(error < 0.001, "{error} m at {step} m a tick");
    }
}

#[test]
fn real_creatures_keep_to_an_s_bend_from_any_head() {
    for (file, head) in [("snake", None), ("dragon", None), ("dragon", Some("head"))] {
        let Some(skeleton) = load_skeleton(&format!("creatures/{file}_m2m.glb")) else { return };
        let mut snake = Snake::between(skeleton, head, None);
        let error = follow(&mut snake, Vec3::ONE, &s_bend_in_steps(0.03));
        assert!(error < 0.01, "{file} from {head:?}: {error} m");
    }
}

#[test]
fn scaled_stretched_and_mirrored_skeletons_follow_too() {
    let scales = [Vec3::splat(0.01), Vec3::splat(100.0), Vec3::new(1.0, 1.0, 2.0)];
    for scale in scales.into_iter().chain([Vec3::new(-1.0, 1.0, 1.0)]) {
        let skeleton = row((0..=20).map(|joint| Vec3::NEG_Z * 0.1 * joint as f32 / scale.z));
        let mut snake = Snake::new(skeleton);
        assert!(follow(&mut snake, scale, &s_bend_in_steps(0.03)) < 0.001, "{scale}");
        assert!(snake.carried(Vec3::Y).iter().all(|up| up.y > 0.999), "{scale}");
    }
}

#[test]
fn a_right_angle_is_not_cut_and_makes_no_joint_jump() {
    let mut snake = Snake::new(plain_snake());
    snake.tick(at(Vec3::ZERO));
    let mut before = snake.joints();
    for tick in 1..120 {
        snake.tick(facing(Vec3::X * 0.02 * tick as f32, Vec3::X));
        let joints = snake.joints();
        assert!(worst(joints.iter().map(|at| at.x.abs().min(at.z.abs()))) < 1e-4);
        assert!(worst_gap(&joints, &before) < 0.1);
        before = joints;
    }
}

#[test]
fn going_straight_is_the_rest_pose_offsets_and_all() {
    let place = |joint: i32| {
        Vec3::new(0.02 * (joint % 3) as f32, 0.4 / (1 + joint) as f32, -0.2 * joint as f32)
    };
    let mut snake = Snake::new(row((0..12).map(place)));
    for tick in 0..200 {
        snake.tick(at(Vec3::Z * 0.03 * tick as f32));
        for (bone, pose) in snake.bones().into_iter().enumerate() {
            let rest = snake.skeleton.global_rest(bone);
            assert!(pose.position.abs_diff_eq(rest.position, 1e-4));
            assert!(pose.rotation.dot(rest.rotation).abs() > 1.0 - 1e-5);
        }
    }
}

#[test]
fn a_coiled_rest_pose_is_pulled_straight() {
    let coil = |joint: i32| {
        Quat::from_rotation_y(0.4 * joint as f32) * Vec3::X * (0.3 + 0.01 * joint as f32)
    };
    let mut snake = Snake::between(row((0..24).map(coil)), Some("b0"), Some("b23"));
    for tick in 0..200 {
        snake.tick(at(Vec3::Z * 0.03 * tick as f32));
    }
    let joints = snake.joints();
    assert!(worst(joints.iter().map(|joint| (joint.x - joints[0].x).abs())) < 1e-3);
    assert!(snake.carried(Vec3::Y).iter().all(|up| up.y > 0.999));
}

/// Flies up and over through `angle`, then straight on, showing `each` the snake at every tick.
fn fly_loop(angle: f32, place: impl Fn(Vec3, Quat) -> Affine3A, mut each: impl FnMut(&mut Snake)) {
    let (mut snake, mut position) = (Snake::new(plain_snake()), Vec3::ZERO);
    for tick in 0..700 {
        let pitch = Quat::from_rotation_x(-(tick as f32 * 0.02).min(angle));
        position += pitch * Vec3::Z * 0.02;
        snake.tick(place(position, pitch));
        each(&mut snake);
    }
    assert!(snake.carried(Vec3::Y).iter().all(|up| up.y > 0.999), "it ends upright");
}

#[test]
fn a_vertical_loop_makes_no_twist_however_the_node_is_turned() {
    let level = |snake: &mut Snake| assert!(snake.carried(Vec3::X).iter().all(|it| it.x > 0.999));
    fly_loop(TAU, |position, pitch| Frame::new(position, pitch).to_affine(), level);
    fly_loop(TAU, |position, pitch| facing(position, pitch * Vec3::Z), level);
    fly_loop(TAU, |position, _| at(position), level);
}

#[test]
fn after_half_a_loop_it_rolls_upright_gradually() {
    let smooth = |snake: &mut Snake| {
        let sides = snake.carried(Vec3::X);
        assert!(worst(sides.windows(2).map(|it| it[0].angle_between(it[1]))) < 20_f32.to_radians());
    };
    fly_loop(PI, |position, pitch| facing(position, pitch * Vec3::Z), smooth);
}

#[test]
fn a_head_drawn_between_ticks_gives_the_pose_it_would_have_there() {
    let places = s_bend_in_steps(0.3);
    let (mut drawn, mut exact) = (Snake::new(plain_snake()), Snake::new(plain_snake()));
    drawn.tick(at(places[0]));
    for ends in places.windows(2) {
        exact.tick(at(ends[0]));
        drawn.tick(at(ends[1]));
        for share in [0.0, 0.3, 0.9] {
            let between = at(ends[0].lerp(ends[1], share));
            (drawn.input.placement, exact.input.placement) = (between, between);
            assert!(worst_gap(&drawn.joints(), &exact.joints()) < 1e-4);
        }
    }
}

#[test]
fn backing_up_retraces_the_path() {
    let (mut snake, places) = (Snake::new(plain_snake()), s_bend_in_steps(0.02));
    let mut tick = |ends: &[Vec3]| {
        snake.tick(facing(ends[0], ends[1] - ends[0]));
        snake.joints()
    };
    let forward: Vec<_> = places.windows(2).map(&mut tick).collect();
    for (ends, joints) in places.windows(2).zip(&forward).rev().take(70) {
        assert!(worst_gap(&tick(ends), joints) < 0.005);
    }
}

#[test]
fn a_teleport_or_a_reset_lays_the_body_straight() {
    for is_reset in [false, true] {
        let mut snake = Snake::new(plain_snake());
        follow(&mut snake, Vec3::ONE, &s_bend_in_steps(0.1));
        let head = if is_reset { snake.joints()[0] } else { Vec3::splat(50.0) };
        if is_reset {
            snake.tail.reset();
        }
        snake.input.placement = facing(head, Vec3::X);
        assert!(snake.joints()[20].abs_diff_eq(head - Vec3::X * 2.0, 1e-3), "before the tick");
        snake.tick(facing(head, Vec3::X));
        assert!(snake.joints()[20].abs_diff_eq(head - Vec3::X * 2.0, 1e-3), "after it");
    }
}

#[test]
fn the_trail_rides_a_platform_and_stays_when_that_is_freed() {
    let mut snake = Snake::new(plain_snake());
    snake.tick(at(Vec3::Y * 0.6));
    let platform = snake.world.add_box(Vec3::ZERO, Vec3::new(40.0, 1.0, 40.0));
    let mut still = Snake::new(plain_snake());
    for tick in 0..300 {
        let time = tick as f32 / 60.0;
        let base = Frame::new(Vec3::X * 5.0 * time, Quat::from_rotation_y(time));
        let local = at(s_bend(time.min(3.0)) + Vec3::Y * 0.6);
        snake.world.place(platform, base);
        snake.tick(base.to_affine() * local);
        still.tick(local);
        let riding: Vec<_> = snake.joints().iter().map(|&joint| base.local_point(joint)).collect();
        assert!(worst_gap(&riding, &still.joints()) < 0.001);
    }
    let before = snake.joints();
    snake.world.remove(platform);
    snake.tick(snake.input.placement);
    assert!(worst_gap(&snake.joints(), &before) < 1e-5);
}

#[test]
fn a_posed_head_lays_the_trail_only_when_asked() {
    let mut snake = Snake::new(plain_snake());
    snake.settings.follow_head_pose = true;
    let path = s_bend_in_steps(0.02);
    for &place in &path {
        snake.input.head.position = place;
        snake.tick(Affine3A::IDENTITY);
    }
    assert!(worst(snake.joints().iter().map(|&joint| off_path(joint, &path))) < 0.001);
    let refusal = snake.tail.step(&snake.input, &SnakeSettings::default(), &snake.world);
    assert!(refusal.unwrap_err().contains("`follow_head_pose`"));
}

#[test]
fn a_head_that_is_not_turned_keeps_its_pose() {
    let mut snake = Snake::new(plain_snake());
    for tick in 0..50 {
        snake.tick(at(Vec3::X * 0.02 * tick as f32));
    }
    assert!(snake.carried(Vec3::Z)[0].x > 0.999);
    snake.settings.turn_head = false;
    assert!(snake.carried(Vec3::Z)[0].z > 0.999);
}

#[test]
fn bad_input_is_refused_and_the_trail_stands() {
    let mut snake = Snake::new(plain_snake());
    follow(&mut snake, Vec3::ONE, &s_bend_in_steps(0.1));
    let before = snake.joints();
    for placement in [at(Vec3::NAN), Affine3A::from_scale(Vec3::new(1.0, 0.0, 1.0))] {
        let input = TailInput { placement, ..snake.input };
        assert!(snake.tail.step(&input, &snake.settings, &snake.world).is_err());
        let refuse = |_, _| panic!("a bone was written");
        snake.tail.pose(&input, BoneTransform::IDENTITY, &snake.settings, &snake.world, refuse);
    }
    assert_eq!(snake.joints(), before);
}

#[test]
fn ten_minutes_of_random_moves_stay_whole_and_bounded() {
    let mut random = fastrand::Rng::with_seed(7);
    let hump = |joint: i32| Vec3::new(0.0, 0.05 * (joint as f32).sin(), -0.1 * joint as f32);
    let mut snake = Snake::new(row((0..=20).map(hump)));
    let (mut head, mut speed, mut spin) = (Frame::IDENTITY, 0.0, Vec3::ZERO);
    for tick in 0..36_000 {
        if random.u8(..40) == 0 {
            speed = [0.0, 0.001, 0.008, 0.1, -0.03, 3.0][random.usize(..6)];
            spin = (Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5) * 0.1;
            head.rotation *= Quat::from_rotation_y(FRAC_PI_2 * random.u8(..4) as f32);
        }
        head.rotation = (head.rotation * Quat::from_scaled_axis(spin)).normalize();
        head.position += head.z() * speed;
        snake.tick(head.to_affine());
        assert!(snake.tail.trail().point_count() <= Trail::MOST_POINTS);
        snake.settings.wave_amplitude = [0.0, 0.05][tick / 1000 % 2];
        snake.settings.fold_corners = tick % 16 == 0;
        if tick % 8 == 0 {
            let shares = snake.length_shares();
            assert!(worst(shares.iter().copied()) < 1.001, "tick {tick}");
            assert!(snake.settings.fold_corners || snake.worst_stretch() < 1e-3, "tick {tick}");
        }
    }
}

#[test]
fn bobbing_jumping_and_sidling_on_the_spot_leave_the_body_stretched_out() {
    let moves = [Vec3::Y * 0.02, Vec3::Y * 0.05, Vec3::Y * 0.4, Vec3::X * 0.1];
    for (reach, drift) in moves.into_iter().flat_map(|reach| [(reach, 0.0), (reach, 0.01)]) {
        let mut snake = Snake::new(plain_snake());
        for tick in 0..=1200 {
            let time = tick as f32 / 60.0;
            snake.tick(at(reach * (time * std::f32::consts::TAU).sin() + Vec3::Z * drift * time));
        }
        let joints = snake.joints();
        let span = joints[0].distance(joints[20]);
        assert!(span > 1.85, "by {reach}, drifting {drift} m/s, it spans {span} m");
    }
}
