//! Doing less for a creature that is far off, out of sight or at rest.

mod cameras;
mod pacer;
mod ticks;
mod users;

use std::sync::atomic::{AtomicU32, Ordering};

use clamber_core::detail::{Ball, Cadence};

pub use pacer::{Pacer, Posing};
pub use ticks::Ticks;

/// One frame in how many a node with these `lod_` properties needs.
pub fn period(is_enabled: bool, bias: f32, ball: Ball) -> u32 {
    if is_enabled { cameras::period(ball, bias) } else { 1 }
}

/// Takes a new `lod_bias`, or says what is wrong with it.
pub fn set_bias(own: &mut f32, bias: f32) -> Result<(), &'static str> {
    if !(bias > 0.0 && bias.is_finite()) {
        return Err("`lod_bias` must be a number above 0. Set it to 1 for the usual detail.");
    }
    *own = bias;
    Ok(())
}

/// Hands out seats in turn, which staggers a crowd however it was made.
pub fn next_cadence(seats: &AtomicU32) -> Cadence {
    Cadence::new(seats.fetch_add(1, Ordering::Relaxed))
}
