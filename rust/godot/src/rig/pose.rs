//! What the modifiers that pose a humanoid share.

use clamber_core::rig::{Humanoid, HumanoidPoser, Skeleton};
use godot::classes::{Engine, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::read_skinned_skeleton;
use crate::convert;

/// Finds the skeleton's bones and measures it.
pub fn make_poser(
    skeleton: &Gd<Skeleton3D>,
    overrides: &[(String, String)],
) -> Result<HumanoidPoser, String> {
    make_poser_at(skeleton, overrides, world_scale(skeleton))
}

/// The same, as if the skeleton had this `scale` in the world.
pub fn make_poser_at(
    skeleton: &Gd<Skeleton3D>,
    overrides: &[(String, String)],
    scale: f32,
) -> Result<HumanoidPoser, String> {
    let bones = read_skinned_skeleton(skeleton)?;
    let humanoid = Humanoid::detect(&bones, overrides).map_err(|error| error.to_string())?;
    puppet_of(&bones, &humanoid, scale)
}

pub(super) fn puppet_of(
    bones: &Skeleton,
    humanoid: &Humanoid,
    scale: f32,
) -> Result<HumanoidPoser, String> {
    if scale.is_nan() || scale < 1e-6 {
        return Err(
            "`skeleton` is mirrored or flat. Give it and its parents a positive scale.".to_owned()
        );
    }
    Ok(HumanoidPoser::new(bones, humanoid, scale))
}

pub fn world_scale(skeleton: &Gd<Skeleton3D>) -> f32 {
    convert::bone_transform(skeleton.get_global_transform()).scale
}

/// How far the drawn frame lies from the last tick to this one.
pub fn tick_fraction(skeleton: &Gd<Skeleton3D>) -> f32 {
    if skeleton.is_physics_interpolated_and_enabled() {
        Engine::singleton().get_physics_interpolation_fraction() as f32
    } else {
        1.0
    }
}

/// Whether a climb poses it. A climber does that through an internal modifier at the front, which
/// is active for as long as it has work.
pub fn is_holding_on(skeleton: &Gd<Skeleton3D>) -> bool {
    hidden_children(skeleton)
        .filter(|child| child.is_class("ClimbModifier") || child.is_class("RagdollModifier"))
        .any(|modifier| modifier.cast::<SkeletonModifier3D>().is_active())
}

pub fn hidden_children(skeleton: &Gd<Skeleton3D>) -> impl Iterator<Item = Gd<Node>> {
    let count = skeleton.get_child_count_ex().include_internal(true).done();
    (0..count - skeleton.get_child_count())
        .filter_map(|index| skeleton.get_child_ex(index).include_internal(true).done())
}
