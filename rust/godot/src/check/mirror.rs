//! A copy of a level's collision that owes nothing to the physics engine.

use clamber_core::world::{ParryWorld, SupportId, Supports};
use godot::classes::{CollisionShape3D, PhysicsBody3D};
use godot::prelude::*;

use crate::convert::{self, ToCore};
use crate::world::geometry::shape_triangles;
use crate::world::{SceneSupports, support_id};

#[derive(Default)]
pub struct LevelMirror {
    world: ParryWorld,
    /// Each shape's node, and its copy.
    copies: Vec<(SupportId, SupportId)>,
}

impl LevelMirror {
    pub fn add(&mut self, level: &Gd<Node>) {
        let nodes = level.find_children_ex("*").type_("CollisionShape3D").owned(false).done();
        for node in nodes.iter_shared().map(Gd::cast::<CollisionShape3D>) {
            let body = node.get_parent().and_then(|parent| parent.try_cast::<PhysicsBody3D>().ok());
            let is_level = body.is_some_and(|body| !body.is_class("CharacterBody3D"));
            let is_solid = is_level && node.is_inside_tree() && !node.is_disabled();
            let Some(shape) = node.get_shape().filter(|_| is_solid) else {
                continue;
            };
            let frame = convert::frame(node.get_global_transform());
            let scale = frame.inverse().to_affine() * node.get_global_transform().core();
            let corners = if scale.matrix3.determinant() < 0.0 { [0, 2, 1] } else { [0, 1, 2] };
            let scaled = |triangle: &[glam::Vec3; 3]| {
                corners.map(|corner| scale.transform_vector3(triangle[corner]))
            };
            let triangles: Vec<_> = shape_triangles(&shape).iter().map(scaled).collect();
            self.copies.extend(
                self.world.add_triangles(&triangles, frame).map(|copy| (support_id(&node), copy)),
            );
        }
    }

    /// The level with each shape where this frame draws it.
    pub fn as_drawn(&mut self) -> &ParryWorld {
        let drawn = SceneSupports::drawn();
        for &(node, copy) in &self.copies {
            match drawn.frame_of(node) {
                Some(frame) => self.world.place(copy, frame),
                None => self.world.remove(copy),
            }
        }
        &self.world
    }
}
