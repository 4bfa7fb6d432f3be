//! The `SnakeDash` node.

mod api;
mod collider;
mod debug;
mod look;
mod model;
mod node;
mod state;
mod tick;

use clamber_core::snake::dash::DashSettings;
use godot::prelude::*;

pub use node::SnakeDash;

crate::profile_class! {
    /// Settings for a [SnakeDash]. Lengths are in heights of the character, so one profile suits
    /// any size.
    DashProfile, DashSettings
}
