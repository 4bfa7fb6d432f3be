//! Each measure of likeness, on poses whose angles are known.

use super::*;

const FORWARD: Vec3 = Vec3::NEG_Z;

/// The figures of the T-pose followed by a frame with `bone` turned, in a scene turned by `scene`.
fn figures(scene: Quat, bone: &str, axis: Vec3, degrees: f32) -> LikenessFigures {
    let skeleton = adult_skeleton();
    let mut likeness = Likeness::new(&Humanoid::detect(&skeleton, &[]).unwrap());
    let (root, turned) = (Frame::new(Vec3::ONE, scene), skeleton.find(bone).unwrap());
    for angle in [0.0, degrees.to_radians()] {
        let mut pose: Vec<_> = skeleton.bones().iter().map(|bone| bone.rest).collect();
        pose[turned].rotation = Quat::from_axis_angle(axis, angle);
        likeness.observe(&skeleton.globals(BoneTransform::new(root, 2.0), |bone| pose[bone]));
    }
    likeness.figures(scene * FORWARD, scene * Vec3::Y)
}

/// Pitch, lean, pelvis roll and yaw, shoulder roll, twist, elbows, knees and arm raise.
fn listed(it: LikenessFigures) -> [f32; 11] {
    [
        it.pitch_range,
        it.lean_range,
        it.pelvis_roll_range,
        it.pelvis_yaw_range,
        it.shoulder_roll_range,
        it.twist_range,
        it.elbow_least,
        it.elbow_most,
        it.knee_least,
        it.knee_most,
        it.arm_raise_most,
    ]
}

#[test]
fn each_turn_shows_in_its_own_measures_whichever_way_is_up() {
    let cases: [(&str, Vec3, [u8; 11]); 7] = [
        ("Hips", Vec3::X, [20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 90]),
        ("Hips", Vec3::Z, [0, 20, 20, 0, 20, 0, 0, 0, 0, 0, 90]),
        ("Hips", Vec3::Y, [0, 0, 0, 20, 0, 0, 0, 0, 0, 0, 90]),
        ("Chest", Vec3::Y, [0, 0, 0, 0, 0, 20, 0, 0, 0, 0, 90]),
        ("LeftLowerArm", Vec3::Y, [0, 0, 0, 0, 0, 0, 0, 20, 0, 0, 90]),
        ("RightLowerLeg", Vec3::X, [0, 0, 0, 0, 0, 0, 0, 0, 0, 20, 90]),
        ("RightUpperArm", Vec3::Z, [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 110]),
    ];
    for scene in [Quat::IDENTITY, Quat::from_scaled_axis(Vec3::new(2.0, 0.5, 1.0))] {
        for (bone, axis, expected) in cases {
            let found = listed(figures(scene, bone, axis, 20.0));
            assert_eq!(found.map(f32::round), expected.map(f32::from), "{bone} about {axis}");
        }
    }
}

#[test]
fn no_frame_or_a_broken_one_lies_in_no_band() {
    let unseen = Likeness::new(&Humanoid::detect(&adult_skeleton(), &[]).unwrap());
    let broken = figures(Quat::IDENTITY, "LeftLowerArm", Vec3::Y, f32::NAN);
    for figures in [unseen.figures(FORWARD, Vec3::Y), broken] {
        assert!(listed(figures).iter().all(|figure| figure.is_nan()), "{figures:?}");
    }
}
