//! Swaps the body's collision shapes for the snake's small one.

use glam::Vec3;
use godot::classes::{CharacterBody3D, SphereShape3D};
use godot::prelude::*;

use crate::convert::ToEngine;

/// The ball's shape owner, and the owners that were switched off for it.
pub struct SmallCollider {
    ball: u32,
    resting: Vec<u32>,
}

impl SmallCollider {
    /// `center` and `radius` are in the body's space. The shapes' nodes keep their own `disabled`.
    pub fn put_on(body: &mut Gd<CharacterBody3D>, center: Vec3, radius: f32) -> Self {
        let mut resting = owners(body);
        resting.retain(|&owner| !body.is_shape_owner_disabled(owner));
        for &owner in &resting {
            body.shape_owner_set_disabled(owner, true);
        }
        let mut shape = SphereShape3D::new_gd();
        shape.set_radius(radius);
        let holder = body.clone();
        let ball = body.create_shape_owner(&holder);
        body.shape_owner_set_transform(ball, Transform3D::IDENTITY.translated(center.engine()));
        body.shape_owner_add_shape(ball, &shape);
        Self { ball, resting }
    }

    /// A shape that the game has freed or disabled meanwhile stays so.
    pub fn take_off(self, body: &mut Gd<CharacterBody3D>) {
        body.remove_shape_owner(self.ball);
        for owner in owners(body).into_iter().filter(|owner| self.resting.contains(owner)) {
            let node = body.shape_owner_get_owner(owner);
            let is_disabled = node.is_some_and(|node| node.get("disabled").booleanize());
            body.shape_owner_set_disabled(owner, is_disabled);
        }
    }
}

fn owners(body: &Gd<CharacterBody3D>) -> Vec<u32> {
    body.get_shape_owners().as_slice().iter().map(|&owner| owner as u32).collect()
}
