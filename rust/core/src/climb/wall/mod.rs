//! Climbing and running on bare wall. It needs no bake.

mod act;
mod face;
mod gait;
mod stance;
mod start;
mod travel;

pub use act::{Wall, full_speed};
pub use start::{from_feet, from_hang, run_up};
