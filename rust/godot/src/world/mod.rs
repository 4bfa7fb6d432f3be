//! Godot's side of the core's `World`.

pub mod geometry;
mod physics;
mod supports;

pub use physics::{CollisionWorld, PhysicsWorld, Prober, can_query};
pub use supports::{SceneSupports, is_static_body, support_id, support_node};
