//! Carries a body over floors, walls and ceilings.
//!
//! The body rides in a ball that rolls over the level, always touching it. A ball turns round any
//! outer corner at an even speed, meets the far side of an inner one, and is too large for a seam.
//! A 2D walker is the same ball, locked to a plane.

mod carry;
mod roll;
mod settings;
mod size;
mod steer;
mod terrain;
mod touch;

pub use carry::{Drive, Walker, WalkerEvent};
pub use settings::{PixelWalkerSettings, WalkerSettings};
pub use size::{ShapeBounds, Size};
pub use steer::Steering;

#[cfg(test)]
mod tests;
