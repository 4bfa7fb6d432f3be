//! Hanging from baked holds, and moving hand over hand.

mod choose;
mod footwork;
mod grab;
mod grip;
mod hang;
mod leap;
mod perch;
mod posture;
mod reach;
mod ride;
mod search;
mod stance;
mod trunk;

pub use choose::{Candidate, Shortlist, Spread, gather, turn};
pub use grab::{catch_from_wall, find_edge_hang, find_grab, settle_on};
pub use grip::{Grip, slide};
pub use hang::Hang;
pub use leap::Launch;
pub use perch::Perch;
