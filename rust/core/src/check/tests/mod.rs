//! The checker must catch each fault that the bar names, and pass a figure that stands still.

mod creatures;
mod likeness;

use glam::{Quat, Vec3};

use super::*;
use crate::testing::{adult_skeleton, box_triangles};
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
fn with_no_contact_only_the_measures_that_need_none_can_pass() {
    let Stand { skeleton, world, mut check, .. } = Stand::new();
    let bones = skeleton.globals(BoneTransform::IDENTITY, |bone| skeleton.bones()[bone].rest);
    check.observe(&bones, &[false; 4], &world, 1.0 / 60.0);
    let figures = check.figures();
    assert_eq!(figures.failures(), ["no contact was seen"]);
    for measure in ["drift", "gap", "tilt"] {
        assert_eq!(figures.failures_of(&["turn", measure]), ["no contact was seen"]);
    }
    assert_eq!(figures.failures_of(&["depth", "turn"]), [""; 0]);
    assert_eq!(figures.failures_of(&["trun"]), ["there is no measure `trun`"]);
    assert_eq!(figures.failures_of(&[]), ["no measure was named"]);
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

/// The figures of one frame beside a box, given as a solid and as a mesh.
fn beside_box(center: Vec3, size: Vec3) -> [Figures; 2] {
    let (mut solid, mut mesh) = (Stand::new(), Stand::new());
    solid.world.add_box(center, size);
    mesh.world.add_triangles(&box_triangles(center, size), Frame::IDENTITY);
    [solid, mesh].map(|mut stand| {
        stand.see(Vec3::ZERO, "", |_| {});
        stand.check.figures().clone()
    })
}

#[test]
fn a_bone_through_a_sill_is_caught_though_its_joints_are_clear() {
    // A shin, a thigh, an upper arm and a forearm, each 5 cm from the sill's front edge.
    let (level, upright) = (Vec3::new(0.15, 1.0, 1.0), Vec3::new(1.0, 0.15, 1.0));
    for (x, y, size) in
        [(0.0, 0.3, upright), (0.0, 0.7, upright), (0.33, 1.45, level), (-0.6, 1.45, level)]
    {
        for thinning in [1.0, 0.1] {
            let size = size.map(|side| if side < 1.0 { side * thinning } else { side });
            for figures in beside_box(Vec3::new(x, y, 0.45), size) {
                assert!((figures.limb_depth.value - 0.05).abs() < 0.003, "{size}: {figures}");
                let failures = figures.failures();
                assert!(matches!(&failures[..], [only] if only.starts_with("limb_depth")));
            }
        }
    }
}

#[test]
fn a_bone_that_only_grazes_a_sill_passes() {
    for figures in beside_box(Vec3::new(0.0, 0.3, 0.49), Vec3::new(1.0, 0.15, 1.0)) {
        assert!((figures.limb_depth.value - 0.01).abs() < 0.003, "{figures}");
        assert_eq!(figures.failures(), [""; 0]);
    }
}

#[test]
fn a_bone_that_is_buried_between_two_shallow_joints_is_caught() {
    for figures in beside_box(Vec3::new(0.6, 1.45, 0.0), Vec3::new(0.28, 0.2, 0.2)) {
        assert!(figures.depth.value < 0.011 && figures.limb_depth.value > 0.09, "{figures}");
    }
}
