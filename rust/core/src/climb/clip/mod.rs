//! Climbing with the game's own animation clips.

mod bend;
mod cue;
mod matching;
mod mixer;
#[cfg(test)]
mod tests;
mod timing;

pub use bend::{Bend, BendJob};
pub use cue::{Cue, MantleCue};
pub use matching::{Correction, TargetMatch};
pub use mixer::{Mix, Mixer};
pub use timing::{Pacing, Windows};
