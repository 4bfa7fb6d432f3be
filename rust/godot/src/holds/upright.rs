//! Applies a baker's way up to its bakes and to its own searches.

use clamber_core::holds::{BakeInput, Hold};
use clamber_core::motion::Frame;
use clamber_core::world::{SupportId, Supports};
use glam::Vec3;
use godot::prelude::*;

use super::names::Nodes;
use super::stock::Stock;
use super::{scene, space};
use crate::world::SceneSupports;

/// `up` is a unit vector in world space.
pub fn with_up((mut input, nodes): (BakeInput, Nodes), up: Vec3) -> (BakeInput, Nodes) {
    // A scene is read with +Y as up, so most bakes need no second look at their nodes.
    for part in input.parts.iter_mut().filter(|part| part.world_up != up) {
        let node = nodes.get(&part.name).and_then(|&id| Gd::try_from_instance_id(id).ok());
        let transform = node.as_ref().map(space::global_transform).unwrap_or_default();
        part.set_up(up, Frame::from_affine(&transform).rotation);
    }
    (input, nodes)
}

/// The holds in a sphere that face the baker's up, in world space.
pub fn holds_facing_up(stock: &mut Stock, center: Vec3, radius: f32) -> Vec<Hold> {
    let supports = WithUp { scene: SceneSupports::ticked(), up: stock.baked.up() };
    let mut found = Vec::new();
    stock.holds_near((&supports, scene::tick()), center, radius, &mut found);
    found
}

struct WithUp {
    scene: SceneSupports,
    up: Vec3,
}

impl Supports for WithUp {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        self.scene.frame_of(support)
    }

    fn up(&self) -> Vec3 {
        self.up
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.scene.is_switched_off(support)
    }
}
