//! Motion that follows from other motion: springs and a pendulum.

mod pendulum;
mod sway;

pub use sway::{Oscillator, Sway};
