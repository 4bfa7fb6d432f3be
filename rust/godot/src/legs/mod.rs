//! The leg modifier.

mod gizmo;
mod node;
mod resources;
mod walk;

pub use node::SpiderLegRig;
pub use resources::{GaitProfile, LegProfile};
