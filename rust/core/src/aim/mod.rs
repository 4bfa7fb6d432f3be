//! Points a humanoid's arm along a direction, and turns its head.

mod aimer;
mod poses;
mod settings;

pub use aimer::{AimInput, Aimer};
pub use poses::pose_shares;
pub use settings::AimSettings;

#[cfg(test)]
mod tests;
