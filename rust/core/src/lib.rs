//! Clamber's behaviour, free of any engine.
//!
//! A feature has a `step`, run on the physics tick against a [`world::World`], and a `pose`, run
//! on each drawn frame. Lengths are metres, angles radians unless a setting says otherwise, and
//! +Y is up.

pub mod heap;

pub mod settings;

pub mod motion;

pub mod world;

pub mod state;

pub mod detail;

pub mod rig;

pub mod check;

pub mod holds;

pub mod climb;

pub mod walker;

pub mod legs;

pub mod snake;

pub mod tentacle;

pub mod aim;

pub mod ragdoll;

#[cfg(test)]
mod testing;
