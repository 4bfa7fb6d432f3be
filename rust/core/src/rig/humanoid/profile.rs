//! The names of Godot's humanoid profile, by which users read and override what was found.

use super::{FIRST_LEG, Humanoid, RigError};
use crate::rig::Skeleton;
use crate::rig::anatomy::Anatomy;

const TRUNK: [&str; 6] = ["Hips", "Spine", "Chest", "UpperChest", "Neck", "Head"];
/// Parts of the profile that are never posed.
const UNUSED: [&str; 4] = ["Root", "Jaw", "LeftEye", "RightEye"];
const ARM: [&str; 4] = ["UpperArm", "LowerArm", "Hand", "Shoulder"];
const LEG: [&str; 4] = ["UpperLeg", "LowerLeg", "Foot", "Toes"];
pub const DIGITS: [&str; 5] = ["Thumb", "Index", "Middle", "Ring", "Little"];
/// The slot of an arm's clavicle or a leg's toe, after the three joints.
pub const EXTRA: usize = 3;

fn side(limb: usize) -> &'static str {
    ["Left", "Right"][limb % 2]
}

pub fn limb_part(limb: usize, slot: usize) -> String {
    format!("{}{}", side(limb), if limb < FIRST_LEG { ARM[slot] } else { LEG[slot] })
}

pub fn finger_part(limb: usize, digit: usize, joint: usize) -> String {
    let joints = match digit {
        0 => ["Metacarpal", "Proximal", "Distal"],
        _ => ["Proximal", "Intermediate", "Distal"],
    };
    format!("{}{}{}", side(limb), DIGITS[digit], joints[joint])
}

fn is_part(name: &str) -> bool {
    TRUNK.contains(&name)
        || (0..16).any(|at| limb_part(at / 4, at % 4) == name)
        || (0..30).any(|at| finger_part(at / 15, at / 3 % 5, at % 3) == name)
}

/// The bones that the user chose.
pub struct Overrides(Vec<(String, usize)>);

impl Overrides {
    pub fn resolve(body: &Anatomy, pairs: &[(String, String)]) -> Result<Self, RigError> {
        let mut chosen = Vec::new();
        for (part, bone) in pairs.iter().cloned() {
            if bone.is_empty() || UNUSED.contains(&part.as_str()) {
                continue;
            }
            if !is_part(&part) {
                return Err(RigError::UnknownPart { part });
            }
            let Some(index) = body.skeleton.find(&bone) else {
                return Err(RigError::NoSuchBone { part, bone });
            };
            // A bare bone at the end of a skinned one may carry a rigid mesh.
            let ends_skin = body.skeleton.ancestors(index).take(3).any(|b| body.has_flesh(b));
            if body.is_skinned && !body.is_live(index) && !ends_skin {
                return Err(RigError::MovesNoSkin { part, bone });
            }
            chosen.push((part, index));
        }
        Ok(Self(chosen))
    }

    pub fn get(&self, part: &str) -> Option<usize> {
        self.0.iter().rfind(|(name, _)| name == part).map(|&(_, bone)| bone)
    }

    pub fn joints(&self, limb: usize) -> [Option<usize>; 3] {
        std::array::from_fn(|slot| self.get(&limb_part(limb, slot)))
    }
}

impl Humanoid {
    /// Pairs the names of Godot's humanoid profile with those of the bones found for them.
    pub fn describe(&self, skeleton: &Skeleton) -> Vec<(String, String)> {
        let name = |bone: usize| Some(skeleton.bones().get(bone)?.name.clone());
        self.parts().into_iter().filter_map(|(part, bone)| Some((part, name(bone)?))).collect()
    }

    pub(super) fn parts(&self) -> Vec<(String, usize)> {
        let count = self.spine.len();
        let trunk = [
            Some(self.hips),
            self.spine.first().copied(),
            (count > 1).then(|| self.spine[count / 2]),
            (count > 2).then(|| self.chest()),
            self.neck.first().copied(),
            Some(self.head),
        ];
        let mut parts: Vec<_> = TRUNK.map(String::from).into_iter().zip(trunk).collect();
        for (index, limb) in self.limbs.iter().enumerate() {
            let bones =
                [Some(limb.upper), Some(limb.lower), Some(limb.end), limb.root.or(limb.toe)];
            parts.extend((0..).map(|slot| limb_part(index, slot)).take(bones.len()).zip(bones));
            let first = usize::from(!limb.fingers.first().is_some_and(|finger| finger.is_thumb));
            for (digit, finger) in (first..DIGITS.len()).zip(&limb.fingers) {
                let joints = finger.joints.iter().take(3).enumerate();
                parts.extend(joints.map(|(at, &bone)| (finger_part(index, digit, at), Some(bone))));
            }
        }
        parts.into_iter().filter_map(|(part, bone)| Some((part, bone?))).collect()
    }
}

pub fn check_distinct(skeleton: &Skeleton, parts: &[(String, usize)]) -> Result<(), RigError> {
    for (index, (part, bone)) in parts.iter().enumerate() {
        if let Some((first, _)) = parts[..index].iter().find(|(_, other)| other == bone) {
            let bone = skeleton.bones()[*bone].name.clone();
            return Err(RigError::UsedTwice { parts: [first.clone(), part.clone()], bone });
        }
    }
    Ok(())
}
