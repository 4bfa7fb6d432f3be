//! Clips and the built-in wave, on top of the trail.

use super::*;
use crate::testing::load_skeleton;

impl Snake {
    /// Poses each bone as turned from its rest by a rotation in skeleton space.
    fn bend(&mut self, turn: impl Fn(usize) -> Quat) {
        for (bone, pose) in self.clip.iter_mut().enumerate() {
            let rest = self.skeleton.global_rest(bone).rotation;
            let local = self.skeleton.bones()[bone].rest.rotation;
            pose.rotation = local * rest.inverse() * turn(bone) * rest;
        }
    }

    fn slither(&mut self, phase: f32) {
        self.bend(|bone| Quat::from_rotation_y(0.5 * (bone as f32 * 0.7 + phase).sin()));
    }

    fn assert_plays_its_clip(&mut self) {
        let clipped = self.clipped();
        self.input.head = clipped[self.tail.head_bone()];
        for (pose, bone) in self.bones().iter().zip(self.tail.bones()) {
            assert!(pose.position.abs_diff_eq(clipped[bone].position, 1e-3), "bone {bone}");
            assert!(pose.rotation.dot(clipped[bone].rotation).abs() > 0.9999, "bone {bone}");
        }
    }
}

#[test]
fn going_straight_plays_any_clip_as_it_was_made() {
    let mut random = fastrand::Rng::with_seed(3);
    let creatures = ["snake", "dragon"].map(|it| load_skeleton(&format!("creatures/{it}_m2m.glb")));
    for skeleton in creatures.into_iter().flatten().chain([plain_snake()]) {
        let mut snake = Snake::new(skeleton);
        for tick in 0..100 {
            let mut vector = || Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5;
            let (coil, noise) = (vector(), vector());
            snake.bend(|bone| Quat::from_scaled_axis(coil + noise * (bone as f32).sin() * 0.5));
            snake.tick(at(Vec3::Z * 0.03 * tick as f32));
            snake.assert_plays_its_clip();
        }
    }
}

#[test]
fn a_clip_bends_with_the_trail_and_moves_smoothly() {
    let (mut snake, mut path) = (Snake::new(plain_snake()), vec![Vec3::NEG_Z * 9.0]);
    let mut before: Option<Vec<Vec3>> = None;
    for tick in 0..400 {
        let angle = tick as f32 * 0.02;
        let place = Vec3::new(1.0 - angle.cos(), 0.0, angle.sin()) * 0.8;
        path.push(place);
        snake.bend(|bone| {
            let heading = |bone: f32| 0.6 * (bone * 0.7 + angle * 3.0).cos();
            let last = if bone == 0 { 0.0 } else { heading(bone as f32 - 1.0) };
            Quat::from_rotation_y(heading(bone as f32) - last)
        });
        snake.tick(facing(place, Vec3::new(angle.sin(), 0.0, angle.cos())));
        let joints = snake.joints();
        let off = worst(joints.iter().map(|&joint| off_path(joint, &path)));
        assert!((0.05..0.2).contains(&off) && snake.worst_stretch() < 1e-3, "{off} m");
        assert!(before.is_none_or(|before| worst_gap(&joints, &before) < 0.04), "tick {tick}");
        before = Some(joints);
    }
}

#[test]
fn a_clip_of_no_weight_leaves_the_tail_on_its_trail_and_on_its_hips() {
    let mut snake = Snake::between(plain_snake(), Some("b3"), None);
    snake.settings.clip_weight = 0.0;
    snake.slither(1.0);
    snake.tick(at(Vec3::ZERO));
    let (joints, hips) = (snake.joints(), snake.clipped()[3].position);
    assert!(hips.x.abs() > 0.1 && joints[0].distance(hips) < 1e-4);
    assert!(joints[17].x.abs() < 0.005 && snake.worst_stretch() < 1e-3, "{joints:?}");
}

#[test]
fn the_wave_stands_on_the_ground_unless_it_has_a_frequency() {
    for (frequency, stands) in [(0.0, true), (0.5, false)] {
        let mut snake = Snake::new(plain_snake());
        (snake.settings.wave_amplitude, snake.settings.wave_frequency) = (0.04, frequency);
        let mut tracks = Vec::new();
        for tick in 0..300 {
            snake.tail.pass_time(&snake.settings, 1.0 / 60.0);
            snake.tick(at(Vec3::Z * 0.02 * tick as f32));
            let joints = snake.joints();
            let width = worst(joints.iter().map(|joint| joint.x.abs()));
            assert!((0.065..0.081).contains(&width) && snake.worst_stretch() < 1e-3, "{width}");
            assert_eq!(joints[0].x, 0.0);
            tracks.push([joints[8], joints[18]]);
        }
        let track: Vec<_> = tracks.iter().map(|track| track[0]).collect();
        let slip = worst(tracks[100..].iter().map(|at| off_path(at[1], &track)));
        assert_eq!(slip < 0.015, stands, "{slip} m");
    }
}

#[test]
fn a_wave_or_a_clip_narrows_in_a_tunnel_and_widens_after_it() {
    for (case, step) in (0..4).flat_map(|case| [(case, 0.02), (case, 0.15)]) {
        let mut snake = Snake::new(plain_snake());
        for side in [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y] {
            snake.world.add_box(side * 1.1 + Vec3::Z * 5.0, Vec3::new(2.0, 2.0, 4.0));
        }
        if case < 3 {
            (snake.settings.wave_amplitude, snake.settings.wave_shape) = (0.1, case);
        }
        let (mut inside, mut after, mut before) = (0.0_f32, 0.0_f32, None::<Vec<Vec3>>);
        for tick in 0..(12.0 / step) as usize {
            if case == 3 {
                snake.slither(tick as f32 * 0.03);
            }
            snake.tick(at(Vec3::Z * step * tick as f32));
            let joints = snake.joints();
            for joint in &joints {
                let width = joint.truncate().abs().max_element();
                inside = inside.max(if (3.0..7.0).contains(&joint.z) { width } else { 0.0 });
                after = after.max(if joint.z > 9.0 { width } else { 0.0 });
            }
            let leap = before.map_or(0.0, |before| worst_gap(&joints, &before));
            assert!(leap < 0.06 + 3.0 * step, "case {case}: a leap of {leap} m at tick {tick}");
            before = Some(joints);
        }
        // The tunnel's half width is 0.1, and the body's radius 0.05.
        assert!((0.02..0.05).contains(&inside) && after > 0.17, "case {case}: {inside}, {after}");
    }
}
