//! The shape of a hang from baked holds: what a hand can take, and how a body fits under it.
//! Hangs, leaps, mantles and routes all plan with it.

pub mod choose;
mod grip;
mod landing;
pub mod reach;
mod stance;

pub use choose::{Candidate, Shortlist, Spread, gather, turn};
pub use grip::{Grip, slide};
pub use landing::{Landing, find_ahead, find_edge_hang, find_near, first_that_works, land_on};
pub use stance::{HangStance, clear_swivel, hang_space, tip};
