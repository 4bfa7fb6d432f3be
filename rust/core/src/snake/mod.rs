//! Bodies that follow their head.
//!
//! The tick records the head's path in a [`Trail`]. Each drawn frame lays a [`Spine`] along it.
//! Neither knows of bones: [`Tail`] joins them to a skeleton's chain, and [`Row`] to plain
//! segments. A clip and the built-in wave then sway the body from where the trail has it.

pub mod dash;

mod body;
mod chain;
mod clip;
mod controls;
mod heading;
mod lay;
mod limbs;
mod row;
mod settings;
mod spine;
mod steering;
mod survey;
mod sway;
mod tail;
mod trail;

#[cfg(test)]
mod tests;

pub use chain::find_chain;
pub use heading::Head;
pub use row::Row;
pub use settings::SnakeSettings;
pub use spine::Spine;
pub use steering::HeadSteering;
pub use tail::{Tail, TailInput, TailState};
pub use trail::Trail;
