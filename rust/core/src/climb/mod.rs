//! Climbing, from two key poses. [`clip`] lays a game's own clips over it.
//!
//! A [`Climber`] runs one activity at a time. The activity says where the body and the trunk go
//! and sends the limbs, which all activities share, so that one hands over to the next smoothly.

mod activity;
mod alight;
mod bump;
mod climber;
pub mod clip;
mod context;
mod cramp;
mod dodge;
mod effector;
mod events;
mod foothold;
mod key_pose;
mod ledge;
mod load;
mod loose;
mod mantle;
mod pendulum;
mod placement;
mod restraint;
mod route;
mod settings;
mod shot;
mod sway;
#[cfg(test)]
mod tests;
mod transit;
mod wall;

pub use climber::{Climber, Motion, Target};
pub use context::{Body, Context};
pub use events::{ClimbState, Event, Refusal, Release};
pub use key_pose::KeyPose;
pub use load::{Bodies, Inertia};
pub use mantle::{MantleKind, MantleStatus};
pub use route::{Route, Survey};
pub use settings::ClimbSettings;
pub use sway::Oscillator;

// For the ragdoll, which takes the same holds and hands over to a climb.
pub(crate) use {
    climber::open_place,
    effector::Contact,
    ledge::{Grip, slide},
    shot::Shot,
};
