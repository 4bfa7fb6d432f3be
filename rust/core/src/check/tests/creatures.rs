//! The measures that a creature's rest pose gives a meaning to.

use super::*;
use crate::rig::{Bone, Flesh};

const HIP: usize = 0;
const KNEE: usize = 1;
const ANKLE: usize = 2;

/// One leg a metre high, whose knee stands forward by `bend`, and whose toe is `toe` ahead.
fn leg(bend: f32, toe: f32) -> Skeleton {
    let offsets = [(1.0, 0.0), (-0.5, bend), (-0.45, -bend), (-0.05, toe)];
    let bone = |(index, (y, z)): (usize, (f32, f32))| Bone {
        name: format!("leg_{index}"),
        parent: index.checked_sub(1),
        rest: BoneTransform::new(Frame::at(Vec3::new(0.0, y, z)), 1.0),
        flesh: Flesh::default(),
    };
    Skeleton::new(offsets.into_iter().enumerate().map(bone).collect())
}

/// Whether `measure` fails as one bone turns about X to each of `degrees`, a frame apart.
fn misses(measure: &str, leg: &Skeleton, turned: usize, degrees: &[f32]) -> bool {
    let mut world = ParryWorld::default();
    world.add_box(Vec3::NEG_Y, Vec3::new(9.0, 2.0, 9.0));
    let mut check = MotionCheck::creature(leg, &[(vec![HIP, KNEE, ANKLE], Vec3::Y * -0.05)], 1.0);
    for angle in degrees {
        let mut pose: Vec<_> = leg.bones().iter().map(|bone| bone.rest).collect();
        pose[turned].rotation = Quat::from_rotation_x(angle.to_radians());
        let bones = leg.globals(BoneTransform::IDENTITY, |bone| pose[bone]);
        check.observe(&bones, &[true], &world, 1.0 / 60.0);
    }
    !check.figures().failures_of(&[measure]).is_empty()
}

#[test]
fn a_bone_that_snaps_is_caught() {
    for bone in [HIP, KNEE, ANKLE] {
        assert!(misses("turn", &leg(0.1, 0.0), bone, &[0.0, 35.0]));
        assert!(!misses("turn", &leg(0.1, 0.0), bone, &[0.0, 25.0, 50.0]));
    }
}

#[test]
fn a_knee_that_flips_from_its_rest_bend_is_caught_whichever_way_that_is() {
    for way in [1.0, -1.0] {
        // It is bent by 24° at rest.
        let leg = leg(0.1 * way, 0.2);
        assert!(misses("wrong_bend", &leg, KNEE, &[-45.0 * way]));
        assert!(!misses("wrong_bend", &leg, KNEE, &[-30.0 * way, 120.0 * way]));
    }
}

#[test]
fn a_knee_that_is_straight_at_rest_must_keep_to_one_side() {
    for way in [40.0, -40.0] {
        assert!(!misses("wrong_bend", &leg(0.0, 0.2), KNEE, &[0.0, way, 0.0, way]));
        assert!(misses("wrong_bend", &leg(0.0, 0.2), KNEE, &[0.0, way, 0.0, -way]));
    }
}

#[test]
fn a_flat_foot_must_lie_on_its_surface_and_a_pointed_one_need_not() {
    assert!(misses("tilt", &leg(0.1, 0.2), ANKLE, &[40.0]));
    assert!(!misses("tilt", &leg(0.1, 0.2), ANKLE, &[30.0, -30.0]));
    assert!(!misses("tilt", &leg(0.1, 0.0), ANKLE, &[60.0]));
    assert!(!misses("wrong_bend", &leg(0.1, 0.2), ANKLE, &[30.0, -60.0]));
}

#[test]
fn a_shin_through_a_sill_is_caught_though_its_joints_are_clear() {
    let leg = leg(0.0, 0.0);
    let mut world = ParryWorld::default();
    world.add_box(Vec3::new(0.0, 0.3, 0.45), Vec3::new(1.0, 0.15, 1.0));
    let bones = leg.globals(BoneTransform::IDENTITY, |bone| leg.bones()[bone].rest);
    // The shin ends at a joint, and then at the leg's tip.
    for legs in [(vec![HIP, KNEE, ANKLE], Vec3::ZERO), (vec![HIP, KNEE], Vec3::Y * -0.5)] {
        let mut check = MotionCheck::creature(&leg, &[legs], 1.0);
        check.observe(&bones, &[false], &world, 1.0 / 60.0);
        let Figures { depth, limb_depth, .. } = check.figures();
        assert!(depth.value == 0.0 && (limb_depth.value - 0.05).abs() < 0.003, "{limb_depth}");
    }
}
