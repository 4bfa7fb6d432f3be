//! Motion that follows from other motion: springs and a pendulum.

mod dangle;
mod follow_through;
mod pendulum;
mod sway;

pub use dangle::Dangle;
pub use follow_through::FollowThrough;
pub use sway::{Oscillator, Sway};
