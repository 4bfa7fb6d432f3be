//! The ragdoll that climbs by its own muscles.

mod api;
mod debug;
mod drive;
mod modifier;
mod node;
mod scenery;
mod setup;
mod state;

use clamber_core::ragdoll::{RagdollSettings, Strategy};
use godot::prelude::*;

pub use node::PhysicsClimber;

crate::profile_class! {
    /// When each limb of a [PhysicsClimber] swings and pulls.
    ///
    /// Its presets are [code]crosswise[/code], [code]frog[/code], [code]three_to_one[/code],
    /// [code]staggered_frog[/code] and [code]late_leg_frog[/code].
    ClimbStrategy, Strategy
}

crate::profile_class! {
    /// The mass, muscles and grip of a [PhysicsClimber].
    ///
    /// Figures are for a character 1.8 m tall, and grow and shrink with the rig.
    RagdollProfile, RagdollSettings
}
