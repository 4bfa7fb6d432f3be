//! A tentacle that makes its own mesh, and grapples.

mod api;
mod bodies;
mod debug;
mod drive;
mod node;
mod skin;
mod state;

use clamber_core::tentacle::{GrappleSettings, TentacleSettings};
use godot::prelude::*;

pub use node::ProceduralTentacle;

crate::profile_class! {
    /// The shape of a [ProceduralTentacle].
    ///
    /// Thickness, twist and offset are each a value times a [Curve] from the root to the tip. It
    /// can be edited while the game runs.
    TentacleProfile, TentacleSettings
}

crate::profile_class! {
    /// How fast a [ProceduralTentacle] moves, what it can pull in, and when it lets go.
    GrappleProfile, GrappleSettings
}
