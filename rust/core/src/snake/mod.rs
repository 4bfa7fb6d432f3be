//! Bodies that follow their head.
//!
//! The tick records the head's path in a [`Trail`]. Each drawn frame lays a [`Spine`] along it.
//! Neither knows of bones: [`Tail`] joins them to a skeleton's chain.

mod chain;
mod heading;
mod limbs;
mod settings;
mod spine;
mod tail;
mod trail;

#[cfg(test)]
mod tests;

pub use chain::find_chain;
pub use settings::SnakeSettings;
pub use spine::Spine;
pub use tail::{Tail, TailInput};
pub use trail::{Head, Trail};
