//! The leg modifier.

mod gizmo;
mod node;
mod resources;
mod walk;

pub use gizmo::LegTool;
pub use resources::{GaitProfile, LegProfile};
