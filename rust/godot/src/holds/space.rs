//! Where nodes stand, in the tree or outside it.

use clamber_core::motion::Frame;
use glam::{Affine3A, Mat3};
use godot::prelude::*;

use crate::convert::ToCore;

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
