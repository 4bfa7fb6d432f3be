//! The bodies that a tentacle moves, and the arm that it sits on.

use clamber_core::tentacle::Haul;
use clamber_core::world::SupportId;
use glam::Vec3;
use godot::classes::{BoneAttachment3D, CharacterBody3D, PhysicsBody3D, RigidBody3D};
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};
use crate::world::{slide, support_node};

/// Groups that say which way a pull goes, whatever the body's kind and mass.
const ANCHOR_GROUP: &str = "tentacle_anchor";
const PREY_GROUP: &str = "tentacle_prey";

/// The nearest character or rigid body above `node`.
pub fn owner_of(node: &Gd<Node>) -> Option<Gd<Node3D>> {
    std::iter::successors(node.get_parent(), |node| node.get_parent())
        .find(|node| node.is_class("CharacterBody3D") || node.is_class("RigidBody3D"))
        .map(Gd::cast)
}

/// Whether it is pulled in, and does not pull the owner.
pub fn is_prey(support: SupportId, max_mass: f32) -> bool {
    let Some(Ok(body)) = support_node(support).map(Gd::try_cast::<PhysicsBody3D>) else {
        return false;
    };
    let is_light = match body.clone().try_cast::<RigidBody3D>() {
        Ok(rigid) => !rigid.is_freeze_enabled() && rigid.get_mass() <= max_mass,
        Err(other) => other.is_class("CharacterBody3D"),
    };
    !body.is_in_group(ANCHOR_GROUP) && (is_light || body.is_in_group(PREY_GROUP))
}

/// Moves a body for one tick, with its own shapes and mask, so that it stops at what would stop it.
pub fn drag(haul: Haul, delta: f32) {
    let Some(Ok(mut body)) = support_node(haul.body).map(Gd::try_cast::<PhysicsBody3D>) else {
        return;
    };
    if body.clone().try_cast::<RigidBody3D>().is_ok_and(|rigid| !rigid.is_freeze_enabled()) {
        // It bears the body's weight, so that friction does not trip it.
        let fall = body.get_gravity().core() * delta;
        return set_velocity(Haul { velocity: haul.velocity - fall, ..haul });
    }
    // Its own script may go on adding gravity, which would otherwise build up.
    set_velocity(Haul { velocity: Vec3::ZERO, ..haul });
    slide(&mut body, haul.velocity * delta);
}

pub fn set_velocity(haul: Haul) {
    let Some(body) = support_node(haul.body) else { return };
    match body.try_cast::<CharacterBody3D>().map_err(Gd::try_cast::<RigidBody3D>) {
        Ok(mut character) => character.set_velocity(haul.velocity.engine()),
        Err(Ok(mut rigid)) => {
            rigid.set_sleeping(false);
            rigid.set_linear_velocity(haul.velocity.engine());
            // The grip steadies it. A crate that tumbled would swing into the owner.
            rigid.set_angular_velocity(Vector3::ZERO);
        }
        Err(Err(_)) => {}
    }
}

/// Under a bone attachment, the way from that bone's parent to the bone, in `node`'s own space.
pub fn forearm(node: &Gd<Node3D>) -> Option<Vec3> {
    let attachment = node.get_parent()?.try_cast::<BoneAttachment3D>().ok()?;
    let (skeleton, bone) = (attachment.clone().get_skeleton()?, attachment.get_bone_idx());
    if !(0..skeleton.get_bone_count()).contains(&bone) || skeleton.get_bone_parent(bone) < 0 {
        return None;
    }
    let rest = skeleton.get_bone_rest(bone).core();
    let axes = rest.matrix3 * node.get_transform().core().matrix3;
    (axes.determinant() != 0.0)
        .then(|| Vec3::from(axes.inverse() * rest.translation))?
        .try_normalize()
}
