//! A ragdoll that climbs by its own muscles.
//!
//! A [`Strategy`] says when each limb swings and pulls. That sets a posture, which the muscles turn
//! into joint torques. Nothing else moves the body but gravity, contacts and grips.

mod anatomy;
mod climber;
mod doll;
mod drawing;
mod grasp;
mod landing;
mod muscles;
mod proof;
mod scenery;
mod schedule;
mod settings;
mod solver;
mod stance;
mod strategy;
#[cfg(test)]
mod tests;
mod trunk;

pub use climber::{Event, Ragdoll, RagdollState, Scene};
pub use drawing::Drawing;
pub use grasp::LimbState;
pub use scenery::{Obstacle, Scenery};
pub use schedule::Rules;
pub use settings::RagdollSettings;
pub use solver::BareDoll;
pub use strategy::{LimbRule, Strategy};
