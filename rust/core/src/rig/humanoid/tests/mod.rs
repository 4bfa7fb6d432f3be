//! Detection on other people's rigs, as they come and with their clues taken away.

use glam::{Quat, Vec3};

use super::*;
use crate::rig::{Bone, BoneTransform, Flesh};
use crate::testing::load_skeleton;

/// A file, its facing, and its hips, chest, head, left arm and left leg.
const RIGS: [(&str, Vec3, &str); 7] = [
    (
        "mixamo_names_banana.vrm",
        Vec3::NEG_Z,
        "Hips Spine2 Head LeftArm LeftForeArm LeftHand LeftUpLeg LeftLeg LeftFoot",
    ),
    (
        "scale001_valid_woman.glb",
        Vec3::Z,
        "Hips Spine2 Head LeftArm LeftForeArm LeftHand LeftUpLeg LeftLeg LeftFoot",
    ),
    (
        "rigify_def_mannyquin.glb",
        Vec3::Z,
        "hips spine.003 head upper_arm.L forearm.L hand.L thigh.L shin.L foot.L",
    ),
    (
        "rigify_twist_skeleton.glb",
        Vec3::Z,
        "spine spine.003 spine.006 upper_arm.L forearm.L hand.L thigh.L shin.L foot.L",
    ),
    (
        "unreal_names_male.glb",
        Vec3::Z,
        "pelvis spine_03 head upperarm_l lowerarm_l hand_l thigh_l calf_l foot_l",
    ),
    (
        "kaykit_knight.glb",
        Vec3::Z,
        "hips chest head upperarm.l lowerarm.l hand.l upperleg.l lowerleg.l foot.l",
    ),
    ("cesium_man.glb", Vec3::X, "0 10 18 14 15 16 5 6 7"),
];

fn rigs() -> impl Iterator<Item = (&'static str, Skeleton, Vec3, Vec<usize>)> {
    RIGS.into_iter().filter_map(|(file, facing, names)| {
        let skeleton = load_skeleton(&format!("rigs/{file}"))?;
        let find = |name| {
            let mut prefixes = ["DEF-", "mixamorig_", "bone_", ""].iter();
            prefixes.find_map(|prefix| skeleton.find(&format!("{prefix}{name}"))).unwrap()
        };
        let bones = names.split(' ').map(find).collect();
        Some((file, skeleton, facing, bones))
    })
}

fn main_bones(found: &Humanoid) -> Vec<usize> {
    let [arm, _, leg, _] = &found.limbs;
    vec![
        found.hips,
        found.chest(),
        found.head,
        arm.upper,
        arm.lower,
        arm.end,
        leg.upper,
        leg.lower,
        leg.end,
    ]
}

fn edited(skeleton: &Skeleton, mut edit: impl FnMut(usize, &mut Bone)) -> Skeleton {
    let mut bones = skeleton.bones().to_vec();
    bones.iter_mut().enumerate().for_each(|(index, bone)| edit(index, bone));
    Skeleton::new(bones)
}

fn nameless(skeleton: &Skeleton) -> Skeleton {
    edited(skeleton, |index, bone| bone.name = format!("b{index}"))
}

fn skinless(skeleton: &Skeleton) -> Skeleton {
    edited(skeleton, |_, bone| bone.flesh = Flesh::default())
}

fn detect(skeleton: &Skeleton, overrides: &[(&str, &str)]) -> Result<Humanoid, RigError> {
    let overrides: Vec<_> = overrides.iter().map(|&(a, b)| (a.to_owned(), b.to_owned())).collect();
    Humanoid::detect(skeleton, &overrides)
}

fn names(skeleton: &Skeleton, bones: &[usize]) -> String {
    bones.iter().map(|&bone| skeleton.bones()[bone].name.as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_rig_is_found_with_names_or_skin_or_both() {
    for (file, skeleton, facing, bones) in rigs() {
        let whole = detect(&skeleton, &[]).unwrap();
        assert_eq!(names(&skeleton, &main_bones(&whole)), names(&skeleton, &bones), "{file}");
        assert_eq!((whole.up, whole.forward), (Vec3::Y, facing), "{file}");
        assert_eq!(detect(&nameless(&skeleton), &[]).as_ref(), Ok(&whole), "{file} with no names");
        assert_eq!(detect(&skinless(&skeleton), &[]).as_ref(), Ok(&whole), "{file} with no skin");
    }
}

#[test]
fn bare_shape_puts_every_joint_in_its_place() {
    for (file, skeleton, facing, bones) in rigs() {
        let found =
            detect(&nameless(&skinless(&skeleton)), &[]).unwrap_or_else(|e| panic!("{file}: {e}"));
        assert_eq!(found.forward, facing, "{file}");
        // With neither clue, a control or a wrist bone cannot be told from the bone beside it.
        for (found, wanted) in main_bones(&found).into_iter().zip(bones) {
            let [a, b] = [found, wanted].map(|bone| skeleton.global_rest(bone).position);
            assert!(a.distance(b) < 0.08, "{file}: {}", names(&skeleton, &[found, wanted]));
        }
    }
}

#[test]
fn facing_roll_and_scale_change_nothing() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut turn =
        || Quat::from_scaled_axis(Vec3::from_array([(); 3].map(|()| random.f32() * 6.0 - 3.0)));
    for (file, skeleton, facing, _) in rigs() {
        let plain = detect(&skeleton, &[]).unwrap();
        for scale in [0.01, 1.0, 100.0] {
            let place = BoneTransform { position: Vec3::ONE * scale, rotation: turn(), scale };
            let globals: Vec<_> = (0..skeleton.bones().len())
                .map(|bone| BoneTransform {
                    rotation: turn(),
                    ..place * skeleton.global_rest(bone)
                })
                .collect();
            let moved = edited(&skeleton, |index, bone| {
                bone.rest =
                    bone.parent.map_or(globals[index], |p| globals[p].local(globals[index]));
                bone.flesh.points.iter_mut().for_each(|point| *point = place.point(*point));
            });
            for moved in [nameless(&moved), moved] {
                let found = detect(&moved, &[]).unwrap();
                assert!(found.forward.dot(place.rotation * facing) > 0.99, "{file}");
                assert!(found.up.dot(found.forward).abs() < 1e-5);
                assert_eq!(
                    Humanoid { up: plain.up, forward: plain.forward, ..found },
                    plain,
                    "{file}"
                );
            }
        }
    }
}

#[test]
fn lesser_bones_are_found() {
    let Some(rigify) = load_skeleton("rigs/rigify_twist_skeleton.glb") else { return };
    let found = detect(&rigify, &[]).unwrap();
    let [_, arm, leg, _] = &found.limbs;
    assert_eq!(
        names(
            &rigify,
            &[arm.root.unwrap(), arm.upper_twists[0], arm.lower_twists[0], leg.toe.unwrap()]
        ),
        "DEF-shoulder.R DEF-upper_arm.R.001 DEF-forearm.R.001 DEF-toe.L"
    );
    assert_eq!(names(&rigify, &found.neck), "DEF-spine.004 DEF-spine.005");

    let knight = load_skeleton("rigs/kaykit_knight.glb").unwrap();
    let arm = &detect(&knight, &[]).unwrap().limbs[0];
    assert_eq!(
        (names(&knight, &arm.lower_twists).as_str(), arm.root, arm.fingers.len()),
        ("wrist.l", None, 0)
    );
}

#[test]
fn fingers_run_from_the_thumb_across_the_hand() {
    for (file, skeleton, ..) in
        rigs().filter(|rig| !["kaykit", "cesium", "twist"].iter().any(|w| rig.0.contains(w)))
    {
        for hand in &detect(&skeleton, &[]).unwrap().limbs[..2] {
            assert_eq!(hand.fingers.len(), 5, "{file}");
            for (finger, word) in
                hand.fingers.iter().zip(["thumb", "index", "middle", "ring", "pinky"])
            {
                let knuckle = names(&skeleton, &finger.joints[..1]).to_lowercase();
                assert!(knuckle.contains(word) && knuckle.contains('1'), "{file}: {knuckle}");
                assert_eq!((finger.joints.len(), finger.is_thumb), (3, word == "thumb"), "{file}");
            }
        }
    }
}

#[test]
fn a_description_given_back_as_overrides_changes_nothing() {
    for (file, skeleton, ..) in rigs() {
        let found = detect(&skeleton, &[]).unwrap();
        assert_eq!(Humanoid::detect(&skeleton, &found.describe(&skeleton)), Ok(found), "{file}");
    }
}

#[test]
fn names_that_the_shape_denies_are_passed_over() {
    let Some(skeleton) = load_skeleton("rigs/unreal_names_male.glb") else { return };
    for swaps in [
        &[("_l", "_r")][..],
        &[("upperarm", "thigh"), ("lowerarm", "calf"), ("hand", "foot")],
        &[("hand", "lowerarm")],
    ] {
        let misnamed = edited(&skeleton, |_, bone| {
            for (a, b) in swaps.iter().filter(|_| !bone.name.contains("leaf")).collect::<Vec<_>>() {
                bone.name = bone.name.replace(a, "#").replace(b, a).replace('#', b);
            }
        });
        assert_eq!(detect(&misnamed, &[]), detect(&skeleton, &[]), "{swaps:?}");
    }
}

#[test]
fn other_creatures_are_refused() {
    assert!(detect(&Skeleton::default(), &[]).is_err());
    for file in ["spider", "snake", "dragon"] {
        let Some(skeleton) = load_skeleton(&format!("creatures/{file}_m2m.glb")) else { return };
        for skeleton in [nameless(&skeleton), skinless(&skeleton), skeleton] {
            assert!(detect(&skeleton, &[]).expect_err(file).to_string().contains("bone map"));
        }
    }
}

#[test]
fn a_bad_override_is_named() {
    let Some(skeleton) = load_skeleton("rigs/rigify_twist_skeleton.glb") else { return };
    for (part, bone, fault) in [
        ("LeftPaw", "DEF-hand.L", "SkeletonProfileHumanoid"),
        ("LeftHand", "paw", "no such bone"),
        ("Head", "head", "moves no skin"),
        ("LeftHand", "DEF-upper_arm.L", "does not lie beyond"),
        ("LeftHand", "DEF-hand.R", "both"),
    ] {
        let message = detect(&skeleton, &[(part, bone)]).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

mod conventions;
