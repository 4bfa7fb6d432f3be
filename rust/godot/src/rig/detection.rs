//! What the editor shows of the bones that were found.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::rig::{Humanoid, HumanoidPoser, Limb, Skeleton};
use glam::Vec3;
use godot::classes::{Skeleton3D, SkeletonProfileHumanoid};
use godot::prelude::*;
use godot::register::info::{PropertyHint, PropertyHintInfo};

use super::pose::{puppet_of, world_scale};
use super::read_skinned_skeleton;
use crate::convert::ToCore;
use crate::debug::{Sketch, color};

/// The inspector and the warnings ask several times a second, and reading a skin is slow.
const MOST_KEPT: usize = 32;

type Key = (InstanceId, u64, Vec<(String, String)>);

thread_local! {
    static KEPT: RefCell<Vec<(Key, Rc<Detection>)>> = RefCell::default();
}

pub struct Detection {
    bones: Skeleton,
    humanoid: Result<Humanoid, String>,
}

impl Detection {
    pub fn of(skeleton: &Gd<Skeleton3D>, overrides: Vec<(String, String)>) -> Rc<Self> {
        let key = (skeleton.instance_id(), skeleton.get_version(), overrides);
        let known = KEPT.with_borrow(|kept| Some(kept.iter().find(|it| it.0 == key)?.1.clone()));
        known.unwrap_or_else(|| {
            let (bones, humanoid) = match read_skinned_skeleton(skeleton) {
                Ok(bones) => {
                    let humanoid = Humanoid::detect(&bones, &key.2);
                    (bones, humanoid.map_err(|error| error.to_string()))
                }
                Err(message) => (Skeleton::default(), Err(message)),
            };
            let found = Rc::new(Self { bones, humanoid });
            KEPT.with_borrow_mut(|kept| {
                kept.truncate(MOST_KEPT - 1);
                kept.insert(0, (key, found.clone()));
            });
            found
        })
    }

    /// `skeleton` must be in the tree.
    pub fn poser(&self, skeleton: &Gd<Skeleton3D>) -> Result<HumanoidPoser, String> {
        puppet_of(&self.bones, self.humanoid.as_ref()?, world_scale(skeleton))
    }

    /// The trunk and then each limb, from the hips outward.
    fn chains(&self) -> Vec<(&'static str, Vec<usize>)> {
        let Ok(body) = &self.humanoid else { return Vec::new() };
        let trunk = [&[body.hips], &body.spine[..], &body.neck, &[body.head]].concat();
        let names = ["Left arm", "Right arm", "Left leg", "Right leg"];
        let limbs = body.limbs.iter().map(|limb| {
            let joints = [limb.upper, limb.lower, limb.end];
            limb.root.into_iter().chain(joints).chain(limb.toe).collect()
        });
        [("Trunk", trunk)].into_iter().chain(names.into_iter().zip(limbs)).collect()
    }

    pub fn lines(&self) -> Vec<String> {
        let name = |&bone: &usize| self.bones.bones()[bone].name.clone();
        let mut lines: Vec<_> =
            self.chains().iter().map(|(part, it)| chain_line(part, it.iter().map(name))).collect();
        if let Ok(body) = &self.humanoid {
            let [left, right] = Limb::HANDS.map(|hand| body.limbs[hand.index()].fingers.len());
            lines.push(format!("Fingers: {left} left, {right} right"));
        }
        lines
    }

    /// A stick figure through the bones that were found.
    pub fn outline(&self, skeleton: &Gd<Skeleton3D>, sketch: &mut Sketch) {
        for (_, chain) in self.chains() {
            sketch.path(chain.into_iter().map(|bone| joint(skeleton, bone)), color::MOVING);
        }
    }
}

pub fn chain_line(part: &str, bones: impl Iterator<Item = String>) -> String {
    format!("{part}: {}", bones.collect::<Vec<_>>().join(", "))
}

/// Where a bone is in world space, before any modifier.
pub fn joint(skeleton: &Gd<Skeleton3D>, bone: usize) -> Vec3 {
    (skeleton.get_global_transform() * skeleton.get_bone_global_pose(bone as i32).origin).core()
}

/// A drop-down of bones that also takes a typed name.
pub fn bone_hint(skeleton: &Gd<Skeleton3D>) -> PropertyHintInfo {
    let hint_string = GString::from(&skeleton.get_concatenated_bone_names());
    PropertyHintInfo { hint: PropertyHint::ENUM_SUGGESTION, hint_string }
}

/// For a dictionary from the parts of a humanoid to bones: a drop-down on each side.
pub fn override_hint(skeleton: &Gd<Skeleton3D>) -> PropertyHintInfo {
    let profile = SkeletonProfileHumanoid::new_gd();
    let count = profile.get_bone_size();
    let parts: Vec<_> = (0..count).map(|part| profile.get_bone_name(part).to_string()).collect();
    let side = format!("{}/{}", VariantType::STRING.ord, PropertyHint::ENUM_SUGGESTION.ord());
    let text = format!("{side}:{};{side}:{}", parts.join(","), bone_hint(skeleton).hint_string);
    PropertyHintInfo { hint: PropertyHint::TYPE_STRING, hint_string: GString::from(&text) }
}
