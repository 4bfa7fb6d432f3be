//! Clamber's behaviour, free of any engine.
//!
//! A feature has a `step`, run on the physics tick against a [`world::World`], and a `pose`, run
//! on each drawn frame. Lengths are metres, angles radians unless a setting says otherwise, and
//! +Y is up.

pub mod aim;
pub mod check;
pub mod climb;
pub mod detail;
pub mod heap;
pub mod holds;
pub mod humanoid;
pub mod legs;
pub mod motion;
pub mod ragdoll;
pub mod rig;
pub mod settings;
pub mod snake;
pub mod state;
pub mod tentacle;
pub mod walker;
pub mod world;

#[cfg(test)]
mod testing;
