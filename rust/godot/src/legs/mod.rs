//! The leg modifier.

mod node;
mod resources;
mod walk;

pub use resources::LegProfile;
