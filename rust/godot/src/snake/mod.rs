//! Bodies that follow their head.

mod tail;

use clamber_core::snake::SnakeSettings;
use godot::prelude::*;

crate::profile_class! {
    /// Settings for a [SnakeTail]. Lengths are in body lengths, so one profile suits any size.
    SnakeProfile, SnakeSettings
}
