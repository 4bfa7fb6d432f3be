//! Detection on small rigs built here, in conventions and shapes that the test models lack.

use super::*;
use crate::motion::Frame;

/// Each bone's parent and place. Those from `FIRST_SIDED` on are built for both sides.
const LAYOUT: [(usize, [f32; 3]); 13] = [
    (0, [0.0, 0.95, 0.0]),
    (0, [0.0, 1.08, 0.0]),
    (1, [0.0, 1.28, 0.0]),
    (2, [0.0, 1.48, 0.0]),
    (3, [0.0, 1.58, 0.0]),
    (2, [0.03, 1.43, 0.0]),
    (5, [0.17, 1.43, 0.0]),
    (6, [0.38, 1.24, -0.02]),
    (7, [0.57, 1.07, 0.0]),
    (0, [0.09, 0.92, 0.0]),
    (9, [0.09, 0.5, 0.02]),
    (10, [0.09, 0.08, 0.0]),
    (11, [0.09, 0.02, 0.14]),
];
const FIRST_SIDED: usize = 5;

/// The names of `LAYOUT`'s bones, with `*` for the side, and the two sides' words.
const CONVENTIONS: [(&str, [&str; 2]); 6] = [
    (
        "Hips,Spine,Chest,Neck,Head,*Shoulder,*UpperArm,*LowerArm,*Hand,*UpperLeg,*LowerLeg,*Foot,*Toes",
        ["Left", "Right"],
    ),
    (
        "J_Bip_C_Hips,J_Bip_C_Spine,J_Bip_C_Chest,J_Bip_C_Neck,J_Bip_C_Head,J_Bip_*_Shoulder,J_Bip_*_UpperArm,\
      J_Bip_*_LowerArm,J_Bip_*_Hand,J_Bip_*_UpperLeg,J_Bip_*_LowerLeg,J_Bip_*_Foot,J_Bip_*_ToeBase",
        ["L", "R"],
    ),
    (
        "Bip01 Pelvis,Bip01 Spine,Bip01 Spine1,Bip01 Neck,Bip01 Head,Bip01 * Clavicle,Bip01 * UpperArm,\
      Bip01 * Forearm,Bip01 * Hand,Bip01 * Thigh,Bip01 * Calf,Bip01 * Foot,Bip01 * Toe0",
        ["L", "R"],
    ),
    (
        "CC_Base_Hip,CC_Base_Waist,CC_Base_Spine02,CC_Base_NeckTwist01,CC_Base_Head,CC_Base_*_Clavicle,\
      CC_Base_*_Upperarm,CC_Base_*_Forearm,CC_Base_*_Hand,CC_Base_*_Thigh,CC_Base_*_Calf,CC_Base_*_Foot,\
      CC_Base_*_ToeBase",
        ["L", "R"],
    ),
    (
        "hip,abdomenLower,chestUpper,neckLower,head,*Collar,*ShldrBend,*ForearmBend,*Hand,*ThighBend,*Shin,*Foot,*Toe",
        ["l", "r"],
    ),
    (
        "pelvis,spine1,spine3,neck,head,*_collar,*_shoulder,*_elbow,*_wrist,*_hip,*_knee,*_ankle,*_toes",
        ["left", "right"],
    ),
];

/// A bone's name, its parent's name, its place and its skin weight.
type Plan = Vec<(String, String, Vec3, f32)>;

fn plan(convention: usize) -> Plan {
    let (names, sides) = CONVENTIONS[convention];
    let names: Vec<_> = names.split(',').collect();
    let left = (0..LAYOUT.len()).map(|bone| (bone, 0));
    left.chain((FIRST_SIDED..LAYOUT.len()).map(|bone| (bone, 1)))
        .map(|(bone, side)| {
            let name = |bone: usize| names[bone].replace('*', sides[side]);
            let (parent, [x, y, z]) = LAYOUT[bone];
            let parent = if bone == 0 { String::new() } else { name(parent) };
            (name(bone), parent, Vec3::new([x, -x][side], y, z), 1.0)
        })
        .collect()
}

fn dims(plan: &Plan) -> Skeleton {
    let bones = plan.iter().map(|(name, parent, place, weight)| {
        let parent = plan.iter().position(|bone| bone.0 == *parent);
        let offset = *place - parent.map_or(Vec3::ZERO, |parent| plan[parent].2);
        let rest = BoneTransform::new(Frame::at(offset), 1.0);
        Bone { name: name.clone(), parent, rest, flesh: Flesh { weight: *weight, points: vec![] } }
    });
    Skeleton::new(bones.collect())
}

fn add_pair(plan: &mut Plan, name: &str, parent: &str, [x, y, z]: [f32; 3]) {
    for (side, x) in [("Left", x), ("Right", -x)] {
        plan.push((name.replace('*', side), parent.replace('*', side), Vec3::new(x, y, z), 1.0));
    }
}

const MAIN_BONES: [usize; 9] = [0, 2, 4, 6, 7, 8, 9, 10, 11];

#[test]
fn names_find_a_rig_that_is_too_lopsided_for_shape() {
    for (convention, (names, _)) in CONVENTIONS.iter().enumerate() {
        let mut plan = plan(convention);
        plan[7].2 = Vec3::new(0.25, 1.7, 0.0);
        plan[8].2 = Vec3::new(0.3, 1.95, 0.0);
        let skeleton = dims(&plan);
        assert_eq!(main_bones(&detect(&skeleton, &[]).expect(names)), MAIN_BONES, "{names}");
        assert!(detect(&nameless(&skeleton), &[]).is_err());
    }
}

#[test]
fn a_biped_hangs_its_clavicles_from_the_neck_and_its_thighs_from_the_spine() {
    let mut plan = plan(2);
    for bone in &mut plan {
        if bone.0.ends_with("Clavicle") {
            bone.1 = "Bip01 Neck".into();
        } else if bone.0.ends_with("Thigh") {
            bone.1 = "Bip01 Spine".into();
        }
    }
    let found = detect(&dims(&plan), &[]).unwrap();
    assert_eq!((main_bones(&found), found.neck), (MAIN_BONES.to_vec(), vec![3]));
}

#[test]
fn twist_bones_beside_the_chain_may_hold_all_its_skin() {
    let mut plan = plan(0);
    add_pair(&mut plan, "*ArmTwist", "*UpperArm", [0.275, 1.335, -0.01]);
    add_pair(&mut plan, "*Pauldron", "*UpperArm", [0.25, 1.5, 0.0]);
    plan.iter_mut().filter(|bone| bone.0.ends_with("UpperArm")).for_each(|bone| bone.3 = 0.0);
    let skeleton = dims(&plan);
    for found in [detect(&skeleton, &[]).unwrap(), detect(&nameless(&skeleton), &[]).unwrap()] {
        assert_eq!(main_bones(&found), MAIN_BONES);
        assert_eq!(names(&skeleton, &found.limbs[0].upper_twists), "LeftArmTwist");
    }
}

#[test]
fn wings_and_a_skirt_are_not_limbs_unless_chosen() {
    let mut plan = plan(0);
    add_pair(&mut plan, "*Wing1", "Chest", [0.1, 1.4, -0.1]);
    add_pair(&mut plan, "*Wing2", "*Wing1", [0.7, 1.6, -0.5]);
    add_pair(&mut plan, "*Wing3", "*Wing2", [1.4, 1.5, -0.8]);
    add_pair(&mut plan, "*Skirt1", "Hips", [0.15, 0.95, 0.0]);
    add_pair(&mut plan, "*Skirt2", "*Skirt1", [0.2, 0.68, 0.0]);
    add_pair(&mut plan, "*Skirt3", "*Skirt2", [0.25, 0.4, 0.0]);
    let skeleton = dims(&plan);
    assert_eq!(main_bones(&detect(&nameless(&skeleton), &[]).unwrap()), MAIN_BONES);
    let winged = detect(&skeleton, &[("LeftUpperArm", "LeftWing1")]).unwrap();
    assert_eq!(names(&skeleton, &main_bones(&winged)[3..6]), "LeftWing1 LeftWing2 LeftWing3");
}

#[test]
fn a_metacarpal_is_no_part_of_its_finger() {
    let mut plan = plan(0);
    let mut parent = "*Hand".to_owned();
    for (joint, along) in [0.02, 0.07, 0.1, 0.12].into_iter().enumerate() {
        let name = format!("*Digit{joint}");
        add_pair(&mut plan, &name, &parent, [0.57 + along, 1.07 - along, 0.0]);
        parent = name;
    }
    let skeleton = dims(&plan);
    let finger = &detect(&skeleton, &[]).unwrap().limbs[0].fingers[0];
    assert_eq!(names(&skeleton, &finger.joints), "LeftDigit1 LeftDigit2 LeftDigit3");
}

#[test]
fn a_missing_bone_is_named() {
    for (gone, part) in [("RightHand", "RightHand"), ("Hand", "LeftHand")] {
        let mut plan = plan(0);
        plan.retain(|bone| !bone.0.ends_with(gone));
        assert_eq!(detect(&dims(&plan), &[]), Err(RigError::Missing { part: part.into() }));
    }
}
