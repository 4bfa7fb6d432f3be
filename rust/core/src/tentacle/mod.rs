//! A tentacle whose whole mesh is made while playing, and the grapple that it serves as.
//!
//! [`Grapple`] moves the tip on each tick. On each drawn frame a [`TentacleBody`] is laid from the hand to
//! the tip, and gives the vertices of a mesh whose [`Layout`] stays the same.

mod body;
mod buffer;
mod grapple;
mod layout;
mod look;
mod outline;
mod path;
mod rings;
mod settings;
mod sucker;
mod vertex;

pub use body::TentacleBody;
pub use buffer::VERTEX_BYTES;
pub use grapple::{Grapple, GrappleEvent, GrappleInput, GrappleState, Haul, Release};
pub use layout::Layout;
pub use look::{Look, Pose};
pub use settings::{GrappleSettings, TentacleSettings};
pub use vertex::{Batch, Vertex};

#[cfg(test)]
mod tests;
