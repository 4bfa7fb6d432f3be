//! Drives the game's own `AnimationTree`.

mod api;
mod director;
mod mantle;
mod map;
mod matching;
mod sampler;
mod wiring;

pub use director::Director;
pub use map::ClimbAnimationMap;
pub use matching::Matching;
pub use wiring::Wiring;
