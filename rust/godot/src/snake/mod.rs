//! Bodies that follow their head.

pub mod dash;
mod debug;
mod driver;
mod rig;
mod segments;
mod tail;

use clamber_core::snake::SnakeSettings;
use godot::prelude::*;

pub use segments::SnakeSegments;
pub use tail::SnakeTail;

crate::profile_class! {
    /// Settings for a [SnakeTail] or [SnakeSegments]. Most are in body lengths, so one profile
    /// suits any size.
    SnakeProfile, SnakeSettings
}

fn settings_of(profile: Option<&Gd<SnakeProfile>>) -> SnakeSettings {
    profile.map(|profile| profile.bind().settings().clone()).unwrap_or_default()
}
