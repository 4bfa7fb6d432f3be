//! Where a node stands, as a part of a state.

use clamber_core::state::serde::{Deserialize, Serialize};
use glam::{Affine3A, Vec3};
use godot::classes::CharacterBody3D;
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct SavedTransform {
    local: Affine3A,
    global: Affine3A,
    /// A character body's.
    velocity: Option<Vec3>,
}

impl SavedTransform {
    /// `None` outside the tree.
    pub fn of<T: Inherits<Node3D>>(node: &Gd<T>) -> Option<Self> {
        let node = node.clone().upcast::<Node3D>();
        node.is_inside_tree().then(|| Self {
            local: node.get_transform().core(),
            global: node.get_global_transform().core(),
            velocity: node.try_cast::<CharacterBody3D>().ok().map(|it| it.get_velocity().core()),
        })
    }

    /// The node's script may hear of the move, so the caller must be unbound.
    pub fn put<T: Inherits<Node3D>>(&self, node: &Gd<T>) {
        if !node.is_instance_valid() || !self.local.is_finite() || !self.global.is_finite() {
            return;
        }
        let mut node = node.clone().upcast::<Node3D>();
        if !can_stand(&[self.local, self.global]) && node.is_class("CollisionObject3D") {
            return;
        }
        if let Some((mut body, velocity)) =
            node.clone().try_cast::<CharacterBody3D>().ok().zip(self.velocity)
        {
            body.set_velocity(velocity.engine());
        }
        // The local transform is exact, where a global one is rounded on its way in.
        node.set_transform(self.local.engine());
        let is_there = node.is_instance_valid() && node.is_inside_tree();
        if is_there && node.get_global_transform().core() != self.global {
            node.set_global_transform(self.global.engine());
        }
    }
}

/// False if one of them is flat or badly skewed, which would put NaN into the physics engine.
pub fn can_stand(transforms: &[Affine3A]) -> bool {
    transforms.iter().all(|Affine3A { matrix3: axes, .. }| {
        let sizes = [axes.x_axis, axes.y_axis, axes.z_axis].map(|axis| axis.length());
        sizes.iter().all(|size| (1e-6..1e6).contains(size))
            && axes.determinant().abs() > 0.1 * sizes.iter().product::<f32>()
    })
}
