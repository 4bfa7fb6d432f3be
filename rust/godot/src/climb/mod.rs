//! The climbing node.

mod animation;
mod api;
mod arms;
pub mod character;
mod constants;
mod controller;
mod debug;
mod drive;
mod filter;
mod footing;
mod hand_over;
mod load;
mod modifier;
mod route;
mod route_probe;
mod setup;
mod state;
mod walls;
mod warnings;

use clamber_core::climb::ClimbSettings;
use godot::prelude::*;

pub use arms::note_arm_user;
pub use character::{Character, body_above, skeleton_for};
pub use controller::ClimbController;
pub use debug::say_refusal;
pub use footing::leave_floor;
pub use modifier::needs_hand;
pub use route_probe::{ClimbReachProbe, Reachable};

crate::profile_class! {
    /// How a [ClimbController] reaches, times its moves and carries itself.
    ///
    /// Lengths are shares of the rig's own size, so one profile suits any character.
    ClimbProfile, ClimbSettings
}
