use std::f32::consts::TAU;

use glam::{Quat, Vec3};

use super::*;
use crate::check::MotionCheck;
use crate::rig::{BoneTransform, HumanoidPoser, Limb, Measure};
use crate::testing::Rig;
use crate::world::ParryWorld;

const TICK: f32 = 1.0 / 60.0;

/// A rig that stands with its arms down, in figure space.
struct Range {
    rig: Rig,
    poser: HumanoidPoser,
    to_figure: BoneTransform,
    clip: Vec<BoneTransform>,
    bones: Vec<BoneTransform>,
    aimer: Aimer,
    input: AimInput,
    check: MotionCheck,
}

impl Range {
    fn new(rig: &Rig, hand: Limb) -> Self {
        let mut poser = HumanoidPoser::new(&rig.skeleton, &rig.humanoid, 1.0);
        let mut range = Self {
            to_figure: Measure::new(&rig.skeleton, &rig.humanoid, 1.0).to_figure,
            clip: rig.standing(&mut poser),
            poser,
            bones: Vec::new(),
            aimer: Aimer::default(),
            input: AimInput { hand, aim: Vec3::ZERO, look: Vec3::ZERO, is_holding_on: false },
            check: MotionCheck::humanoid(&rig.skeleton, &rig.humanoid, 1.0),
            rig: rig.clone(),
        };
        range.tick();
        range
    }

    fn tick(&mut self) {
        let (settings, skeleton) = (AimSettings::default(), &self.rig.skeleton);
        self.aimer.step(&self.input, &settings, TICK);
        let animated = skeleton.globals(BoneTransform::IDENTITY, |bone| self.clip[bone]);
        let (mut pose, pointing) = (self.clip.clone(), self.aimer.pointing(&settings, false, 1.0));
        self.poser.point(&pointing, |bone| animated[bone]).for_each(|it| pose[it.bone] = it.pose);
        self.bones = skeleton.globals(self.to_figure, |bone| pose[bone]);
        self.check.observe(&self.bones, &[], &ParryWorld::default(), TICK);
    }

    fn settle(&mut self, aim: Vec3) {
        self.input.aim = aim;
        (0..70).for_each(|_| self.tick());
    }

    /// The upper, lower and end joints.
    fn joints(&self, limb: Limb) -> [Vec3; 3] {
        let bones = &self.rig.humanoid.limbs[limb.index()];
        [bones.upper, bones.lower, bones.end].map(|bone| self.bones[bone].position)
    }

    fn miss(&self) -> f32 {
        let [_, elbow, wrist] = self.joints(self.input.hand);
        (wrist - elbow).angle_between(self.input.aim).to_degrees()
    }

    fn turn_of(&self, bone: usize) -> Quat {
        let rest = self.to_figure * self.rig.skeleton.global_rest(bone);
        self.bones[bone].rotation * rest.rotation.inverse()
    }

    fn assert_bar(&self) {
        // It plants no limb, and has no level to meet.
        let failures = self.check.figures().failures_of(&["stretch", "turn", "wrong_bend"]);
        assert_eq!(failures, [""; 0], "{}", self.rig.name);
    }
}

#[test]
fn full_circles_about_each_axis_meet_the_bar() {
    for (rig, hand) in Rig::all().iter().flat_map(|rig| Limb::HANDS.map(|hand| (rig, hand))) {
        let mut range = Range::new(rig, hand);
        for axis in [Vec3::X, Vec3::Y, Vec3::Z, Vec3::NEG_Y] {
            for tick in 0..120 {
                let turn = Quat::from_axis_angle(axis, tick as f32 / 120.0 * TAU);
                range.input.aim = turn * axis.any_orthonormal_vector();
                range.tick();
            }
        }
        range.settle(Vec3::ZERO);
        range.assert_bar();
    }
}

#[test]
fn flicks_of_the_stick_meet_the_bar() {
    let mut random = fastrand::Rng::with_seed(7);
    for rig in Rig::all() {
        let mut range = Range::new(&rig, Limb::RightHand);
        for _ in 0..80 {
            let mut any = || {
                (Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5)
                    * f32::from(random.f32() > 0.3)
            };
            (range.input.aim, range.input.look) = (any(), any());
            range.input.hand = Limb::HANDS[usize::from(random.f32() > 0.1)];
            (0..random.usize(1..40)).for_each(|_| range.tick());
        }
        range.assert_bar();
    }
}

#[test]
fn the_forearm_points_along_each_direction_of_a_side_scroller() {
    for rig in Rig::all().iter().filter(|rig| !rig.is_cartoon()) {
        let mut range = Range::new(rig, Limb::RightHand);
        for step in 0..16 {
            range.settle(Quat::from_rotation_x(step as f32 / 16.0 * TAU) * Vec3::NEG_Z);
            assert!(range.miss() < 0.5, "{} misses step {step} by {}°", rig.name, range.miss());
        }
    }
}

#[test]
fn aiming_down_keeps_the_forearm_and_hand_out_of_the_legs() {
    for rig in Rig::all() {
        let mut range = Range::new(&rig, Limb::RightHand);
        let dims = range.poser.dims().clone();
        for across in [0.0, -0.2, -0.5] {
            for forward in [-0.4, 0.0, 0.4] {
                range.settle(Vec3::new(across, -1.0, forward));
                let [_, elbow, wrist] = range.joints(Limb::RightHand);
                let tip = wrist + (wrist - elbow).normalize() * dims.hand();
                for leg in Limb::FEET {
                    let [hip, knee, _] = range.joints(leg);
                    let along = |step: u8| f32::from(step) / 10.0;
                    let gaps = (0..121).map(|pair| {
                        elbow.lerp(tip, along(pair / 11)).distance(hip.lerp(knee, along(pair % 11)))
                    });
                    let (gap, least) = (gaps.fold(f32::MAX, f32::min), dims.limb(leg).radius);
                    assert!(gap > least + 0.8 * dims.limbs[1].radius, "{}: {gap}", rig.name);
                }
            }
        }
    }
}

#[test]
fn the_trunk_takes_part_unless_the_other_hand_holds_on() {
    let mut range = Range::new(&Rig::adult(), Limb::RightHand);
    let (chest, left) = (range.rig.humanoid.chest(), range.joints(Limb::LeftHand));
    range.settle(Vec3::Y);
    assert!((range.turn_of(chest) * Vec3::NEG_Z).y > 0.15, "it arches");
    range.settle(Vec3::NEG_Y);
    assert!((range.turn_of(chest) * Vec3::NEG_Z).y < -0.15, "it bows");
    range.input.is_holding_on = true;
    range.settle(Vec3::X);
    assert!(range.joints(Limb::LeftHand)[2].distance(left[2]) < 1e-4 && range.miss() < 0.5);
}

#[test]
fn the_head_looks_where_it_is_told_within_its_limits() {
    for rig in Rig::all() {
        let mut range = Range::new(&rig, Limb::RightHand);
        let mut face = |look: Vec3| {
            range.input.look = look;
            range.settle(Vec3::ZERO);
            range.turn_of(rig.humanoid.head) * Vec3::NEG_Z
        };
        let within = Vec3::new(1.0, 0.5, -1.0);
        assert!(face(within).angle_between(within).to_degrees() < 1.0, "{}", rig.name);
        let turn = face(Vec3::new(-1.0, 0.0, 1.0)).angle_between(Vec3::NEG_Z).to_degrees();
        assert!((turn - 70.0).abs() < 1.0, "{}: {turn}", rig.name);
        assert!((face(Vec3::Y).y.asin().to_degrees() - 45.0).abs() < 1.0, "{}", rig.name);
    }
}

#[test]
fn a_shaky_stick_behind_the_back_does_not_swing_the_arm() {
    let mut range = Range::new(&Rig::adult(), Limb::RightHand);
    range.settle(Vec3::new(-0.3, 0.0, 1.0));
    let before = range.joints(Limb::RightHand)[2];
    for shake in [0.1, -0.1, 0.1] {
        range.settle(Vec3::new(-1.0 + shake, shake, 1.0));
        assert!(range.joints(Limb::RightHand)[2].distance(before) < 1e-3);
    }
}

#[test]
fn with_no_direction_it_gives_the_animation_back() {
    let mut range = Range::new(&Rig::adult(), Limb::RightHand);
    let before = range.joints(Limb::RightHand)[2];
    range.settle(Vec3::Y);
    range.settle(Vec3::NAN);
    assert!(!range.aimer.is_posing() && range.joints(Limb::RightHand)[2].distance(before) < 1e-5);
}
