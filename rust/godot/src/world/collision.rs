//! The physics space, with no allowance for bodies that lag behind their nodes.

use super::PhysicsWorld;
use super::supports::{Recent, frame_apart, is_settled, support_node};
use clamber_core::motion::Frame;
use clamber_core::world::{Hit, Solid, SupportId, Supports, World};
use glam::Vec3;
use godot::classes::{CollisionObject3D, PhysicsServer3D};
use godot::prelude::*;

/// The physics space just as it stands, with each support where its collision is, which can be a
/// tick behind its node. A short ray then finds a fast support, which [`PhysicsWorld`] may miss.
pub struct CollisionWorld<'a> {
    world: PhysicsWorld<'a>,
    frames: Recent<Option<Frame>>,
}

impl<'a> From<PhysicsWorld<'a>> for CollisionWorld<'a> {
    fn from(world: PhysicsWorld<'a>) -> Self {
        Self { world, frames: Recent::default() }
    }
}

impl Supports for CollisionWorld<'_> {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        let node_frame = self.world.frame_of(support)?;
        if is_settled(support) {
            return Some(node_frame);
        }
        self.frames.get_or(support, || match support_node(support).map(Gd::try_cast) {
            Some(Ok::<Gd<CollisionObject3D>, _>(body)) => {
                Some(frame_apart(support, body.get_rid(), node_frame).unwrap_or(node_frame))
            }
            Some(Err(mut node)) => {
                // CSG and GridMap hide their bodies, but can be made to move them now.
                node.force_update_transform();
                // Threaded physics gets the move through a queue. Asking a question empties that.
                PhysicsServer3D::singleton().space_is_active(node.get_world_3d()?.get_space());
                Some(node_frame)
            }
            None => Some(node_frame),
        })
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.world.is_switched_off(support)
    }
}

impl World for CollisionWorld<'_> {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        self.world.cast(from, to).map(|(hit, _)| hit)
    }

    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32 {
        self.world.sweep(solid, from, motion)
    }

    fn overlaps(&self, solid: Solid, at: Frame) -> bool {
        !self.world.touching(solid, at).is_empty()
    }
}
