//! Where a baked part's node stands, and how a stored part finds it again.

use clamber_core::holds::{Part, Placement};
use clamber_core::motion::Frame;
use clamber_core::world::SupportId;
use glam::{Affine3A, Mat3};
use godot::prelude::*;

use crate::convert::ToCore;
use crate::world::support_id;

/// The node whose transform `node` inherits.
pub fn carrier(node: &Gd<Node3D>) -> Option<Gd<Node3D>> {
    node.get_parent().filter(|_| !node.is_set_as_top_level())?.try_cast().ok()
}

/// Unlike the engine's own, this answers outside the tree too. A plain `Node` stands at the origin.
pub fn global_transform(node: &Gd<Node>) -> Affine3A {
    std::iter::successors(node.clone().try_cast::<Node3D>().ok(), carrier)
        .fold(Affine3A::IDENTITY, |below, node| node.get_transform().core() * below)
}

/// What is left of a transform once its rigid frame is taken out.
pub fn scale_of(transform: &Affine3A) -> Mat3 {
    Mat3::from_quat(Frame::from_affine(transform).rotation.inverse())
        * Mat3::from(transform.matrix3)
}

/// Finds `part` under `source`. A part that is scaled to nothing has no placement.
pub fn place(source: &Gd<Node>, part: &Part) -> Result<Option<Placement>, String> {
    let node = source.get_node_or_null(&NodePath::from(&part.name)).ok_or_else(|| {
        format!(
            "`holds` was baked with \"{}\", which is no longer under `source`. Bake again.",
            part.name
        )
    })?;
    let support = node.clone().try_cast::<Node3D>().map_or(SupportId::WORLD, |it| support_id(&it));
    Ok(Placement::rescaled(support, part.scale, scale_of(&global_transform(&node))))
}
