//! The nodes with which a designer overrules the bake.

use clamber_core::holds::Shape;
use clamber_core::world::Solid;
use godot::classes::{Marker3D, Shape3D};
use godot::prelude::*;

use crate::convert::ToCore;
use crate::report::{Reporter, finite_setters};
use crate::world::geometry::read_shape;

/// Adds a hold where the [HoldBaker] finds none.
///
/// Put it under the baker's source, on the lip, with +Y as the top's normal and +Z pointing away
/// from the wall, and bake. The hold follows this node, and no [NoClimbZone] removes it.
#[derive(GodotClass)]
#[class(init, tool, base = Marker3D)]
pub struct ClimbHold {
    /// The length of its lip, along X. A lip longer than the profile's spacing gets a row of holds.
    #[export(range = (0.02, 10.0, 0.01, or_greater, suffix = "m"))]
    #[var(set)]
    #[init(val = 0.5)]
    pub(super) width: f32,
    reporter: Reporter,
    base: Base<Marker3D>,
}

finite_setters!(ClimbHold: set_width(width: f32));

/// A volume in which the [HoldBaker] makes no holds.
///
/// Put it under the baker's source, and bake. Under a moving part it clears that part alone.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct NoClimbZone {
    /// The size of its box, which is centred on this node.
    #[export]
    #[var(set, hint = NONE, hint_string = "suffix:m")]
    #[init(val = Vector3::splat(2.0))]
    pub(super) size: Vector3,
    /// Where set, the volume is this shape's convex hull instead of the box.
    #[export]
    pub(super) shape: Option<Gd<Shape3D>>,
    reporter: Reporter,
    base: Base<Node3D>,
}

finite_setters!(NoClimbZone: set_size(size: Vector3));

impl NoClimbZone {
    /// In its own space. `None` for a shape that has no volume.
    pub(super) fn volume(&self) -> Option<Shape> {
        let size = self.size.core().abs();
        self.shape.as_ref().map_or(Some(Shape::Solid(Solid::Box { size })), read_shape)
    }
}
