//! Legs that plant their feet and step as their body is carried along.
//!
//! [`LegRig`] is what the skeleton is, [`Gait`] is where its feet are, and each leg has its own
//! [`LegSettings`].

mod carriage;
mod cast;
mod find;
mod foot;
mod gait;
mod groups;
mod knees;
mod leg;
mod lift;
mod outline;
mod place;
mod pose;
mod rest;
mod rig;
mod settings;
mod stance;
mod step;
mod swing;
mod travel;
mod trunk;
mod turns;

pub use gait::{Footfall, Gait, GaitInput};
pub use groups::Pattern;
pub use leg::Leg;
pub use outline::LegOutline;
pub use pose::Drawn;
pub use rig::{LegChoice, LegError, LegRig};
pub use settings::{GaitSettings, LegSettings};

#[cfg(test)]
mod tests;
