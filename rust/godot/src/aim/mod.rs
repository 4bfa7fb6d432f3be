//! Aiming an arm.

mod clips;
mod node;

use clamber_core::aim::AimSettings;
use godot::prelude::*;

pub use node::ArmAimRig;

crate::profile_class! {
    /// Settings for an [ArmAimRig].
    AimProfile, AimSettings
}
