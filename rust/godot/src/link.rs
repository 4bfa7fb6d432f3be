//! A property that points at another node.

use godot::prelude::*;

/// Reads as empty once its node is freed, where a stored `Gd` would panic.
#[derive(Clone, Copy, Default)]
pub struct NodeLink(Option<InstanceId>);

impl NodeLink {
    pub fn to<T: GodotClass>(node: Option<Gd<T>>) -> Self {
        Self(node.map(|node| node.instance_id()))
    }

    pub fn get<T: GodotClass>(self) -> Option<Gd<T>> {
        Gd::try_from_instance_id(self.0?).ok()
    }
}
