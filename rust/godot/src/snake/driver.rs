//! The built-in head of both snake nodes.

use clamber_core::snake::{Head, HeadSteering, SnakeSettings};
use clamber_core::state::serde::{Deserialize, Serialize};
use glam::{Affine3A, Vec3};
use godot::classes::{CharacterBody3D, PhysicsServer3D};
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};
use crate::link::NodeLink;
use crate::state::SavedTransform;
use crate::world::slide;

#[derive(Default)]
pub struct Driver {
    pub node: NodeLink,
    direction: Vec3,
    steering: HeadSteering,
}

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct DriverState {
    direction: Vec3,
    steering: HeadSteering,
    driven: Option<SavedTransform>,
}

/// A move that is made once the snake node is unbound, since the game may hear of it.
pub struct Move {
    node: Gd<Node3D>,
    to: Affine3A,
    step: Vec3,
    delta: f32,
}

impl Driver {
    pub fn direction(&self) -> Vector3 {
        self.direction.engine()
    }

    pub fn set_direction(&mut self, direction: Vector3) -> Result<(), &'static str> {
        self.direction = Some(direction.core()).filter(|it| it.is_finite()).ok_or(
            "`move_direction` is not a number. Check for a division by zero where it is set.",
        )?;
        Ok(())
    }

    pub fn state(&self) -> DriverState {
        let driven = self.node.get::<Node3D>().as_ref().and_then(SavedTransform::of);
        DriverState { direction: self.direction, steering: self.steering, driven }
    }

    /// Gives the driven node's move, to be made once the snake node is unbound.
    pub fn restore(&mut self, state: DriverState) -> impl FnOnce() + use<> {
        (self.direction, self.steering) = (state.direction, state.steering);
        let driven = state.driven.zip(self.node.get::<Node3D>());
        move || driven.iter().for_each(|(stand, node)| stand.put(node))
    }

    /// The node to move, if there is one. `leader` is the node that the head is in.
    pub fn driven(&self, leader: &Gd<Node3D>) -> Result<Option<Gd<Node3D>>, &'static str> {
        match self.node.get::<Node3D>() {
            Some(node) if node != *leader && !node.is_ancestor_of(leader) => {
                Err("`driven_node` does not carry the head. Pick the head's own node or one \
                     above it, or leave it empty.")
            }
            node => Ok(node),
        }
    }

    pub fn steer(
        &mut self,
        node: Gd<Node3D>,
        head: &Head,
        settings: &SnakeSettings,
        delta: f32,
    ) -> Option<Move> {
        let motion = self.steering.steer(head, self.direction, settings, delta);
        let (scale, rotation, origin) =
            node.get_global_transform().core().to_scale_rotation_translation();
        let arm = origin - head.frame.position;
        let step = motion.point(arm) - arm;
        let rotation = (motion.rotation * rotation).normalize();
        let to = Affine3A::from_scale_rotation_translation(scale, rotation, origin + step);
        (delta > 0.0 && to.is_finite()).then(|| Move { node, to, step, delta })
    }
}

impl Move {
    /// A character body slides along what it meets.
    pub fn make(self) {
        match self.node.try_cast::<CharacterBody3D>() {
            // Threaded physics gets a new body through a queue. Asking a question empties that.
            Ok(body)
                if PhysicsServer3D::singleton().body_get_space(body.get_rid()).is_invalid() => {}
            Ok(mut body) => {
                body.set_global_basis(self.to.engine().basis);
                let from = body.get_global_position();
                slide(&mut body.clone().upcast(), self.step);
                let velocity = (body.get_global_position() - from) / self.delta;
                body.set_velocity(velocity);
            }
            Err(mut node) if self.step != Vec3::ZERO => {
                node.set_global_transform(self.to.engine());
            }
            Err(_) => {}
        }
    }
}
