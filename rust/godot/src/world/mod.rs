//! Godot's side of the core's `World`.

pub mod geometry;
mod physics;
mod supports;

pub use physics::{CollisionWorld, Prober, can_query};
pub use supports::{SceneSupports, support_id, support_node};
