//! A copy of a level's collision that owes nothing to the physics engine.

use clamber_core::world::{ParryWorld, SupportId, Supports};
use godot::prelude::*;

use crate::convert::{self, ToCore};
use crate::holds::Sources;
use crate::world::{SceneSupports, support_id};

#[derive(Default)]
pub struct LevelMirror {
    world: ParryWorld,
    /// Each shape's node, and its copy.
    copies: Vec<(SupportId, SupportId)>,
}

impl LevelMirror {
    pub fn add(&mut self, level: &Gd<Node>) {
        let mut sources = Sources::colliders();
        let under = level.find_children_ex("*").type_("Node3D").owned(false).done();
        for node in std::iter::once(level.clone()).chain(under.iter_shared()) {
            let Some(spatial) = node.clone().try_cast::<Node3D>().ok().filter(is_level) else {
                continue;
            };
            let frame = convert::frame(spatial.get_global_transform());
            let scale = frame.inverse().to_affine() * spatial.get_global_transform().core();
            // A GridMap's cells stay apart, since in one mesh their shared faces hide the inside.
            for piece in sources.pieces(&node, false) {
                let triangles: Vec<_> = piece.triangles(scale.matrix3.into()).collect();
                let copy = self.world.add_triangles(&triangles, frame);
                self.copies.extend(copy.map(|copy| (support_id(&spatial), copy)));
            }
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

fn is_level(node: &Gd<Node3D>) -> bool {
    node.is_inside_tree() && !node.get_parent().is_some_and(|it| it.is_class("CharacterBody3D"))
}
