//! Climbing with the game's own animation clips.

mod cue;
mod timing;

pub use cue::{Cue, MantleCue};
pub use timing::{Pacing, Windows};
