//! Drives the game's own `AnimationTree`.

mod api;
mod director;
mod map;
mod wiring;

pub use director::Director;
pub use map::ClimbAnimationMap;
