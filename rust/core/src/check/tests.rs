//! The checker must catch each fault that the bar names, and pass a figure that stands still.

use glam::{Quat, Vec3};

use super::*;
use crate::testing::adult_skeleton;
use crate::world::SupportId;

struct Stand {
    skeleton: Skeleton,
    world: ParryWorld,
    floor: SupportId,
    check: MotionCheck,
}

impl Stand {
    fn new() -> Self {
        let skeleton = adult_skeleton();
        let check =
            MotionCheck::humanoid(&skeleton, &Humanoid::detect(&skeleton, &[]).unwrap(), 1.0);
        let mut world = ParryWorld::default();
        let floor = world.add_box(Vec3::NEG_Y, Vec3::new(9.0, 2.0, 9.0));
        Self { skeleton, world, floor, check }
    }

    fn see(&mut self, root: Vec3, bone: &str, change: impl Fn(&mut BoneTransform)) {
        let changed = self.skeleton.find(bone);
        let bones = self.skeleton.globals(BoneTransform::new(Frame::at(root), 1.0), |bone| {
            let mut pose = self.skeleton.bones()[bone].rest;
            if Some(bone) == changed {
                change(&mut pose);
            }
            pose
        });
        self.check.observe(&bones, &[false, false, true, true], &self.world, 1.0 / 60.0);
    }

    fn missed(&self, measure: &str) -> bool {
        self.check.figures().failures().iter().any(|failure| failure.contains(measure))
    }
}

#[test]
fn riding_a_support_passes_and_seeing_nothing_does_not() {
    let mut stand = Stand::new();
    assert!(stand.missed("no frame"));
    for step in 0..3 {
        let moved = Vec3::X * step as f32;
        stand.world.place(stand.floor, Frame::at(Vec3::NEG_Y + moved));
        stand.see(moved, "", |_| {});
    }
    assert_eq!(stand.check.figures().failures(), [""; 0]);
    assert_eq!(stand.check.figures().contacts, 2);
}

#[test]
fn each_fault_is_caught() {
    type Change = fn(&mut BoneTransform);
    let faults: [(&str, Vec3, &str, Change); 8] = [
        ("drift", Vec3::X * 0.007, "", |_| {}),
        ("gap", Vec3::Y * 0.04, "", |_| {}),
        ("depth", Vec3::Y * -0.12, "", |_| {}),
        ("tilt", Vec3::ZERO, "LeftToes", |bone| bone.rotation = Quat::from_rotation_x(0.8)),
        ("stretch", Vec3::ZERO, "LeftHand", |bone| bone.position *= 1.002),
        ("turn", Vec3::ZERO, "Head", |bone| bone.rotation = Quat::from_rotation_y(0.55)),
        ("wrong_bend", Vec3::ZERO, "LeftLowerLeg", |bone| {
            bone.rotation = Quat::from_rotation_x(0.4)
        }),
        ("not finite", Vec3::NAN, "", |_| {}),
    ];
    for (measure, root, bone, change) in faults {
        let mut stand = Stand::new();
        stand.see(Vec3::ZERO, "", |_| {});
        assert!(!stand.missed(measure));
        stand.see(root, bone, change);
        assert!(stand.missed(measure), "{measure}: {}", stand.check.figures());
    }
}
