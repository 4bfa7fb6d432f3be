//! Hanging from baked holds, and moving hand over hand.

mod choose;
mod footwork;
mod grab;
mod grip;
mod hang;
mod leap;
mod posture;
mod reach;
mod ride;
mod search;
mod stance;
mod trunk;

pub use grab::find_grab;
pub use hang::Hang;
