//! Climbing, with no clips. [`clip`] lays a game's own clips over it.
//!
//! A [`Climber`] plays one of the `moves` at a time, and the table in `transitions` says which
//! comes next. A move sends the limbs and says what it intends. [`crate::humanoid`] makes the pose.

mod climber;
pub mod clip;
mod context;
mod events;
mod ledge;
mod load;
mod moves;
mod route;
pub mod saved;
mod settings;
mod space;
#[cfg(test)]
mod tests;
mod transitions;

pub use climber::{Climber, Motion};
pub use context::Context;
pub use events::{ClimbState, Event, Refusal, Release, Target};
pub use load::{Bodies, Inertia};
pub use moves::mantle::{MantleKind, MantleStatus};
pub use route::{Route, Survey};
pub use settings::ClimbSettings;

pub use crate::humanoid::{CollisionBody, Oscillator};

// For the ragdoll, which takes the same holds and hands over to a climb.
pub(crate) use {
    climber::open_place,
    ledge::{Grip, slide},
};
