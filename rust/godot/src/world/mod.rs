//! Godot's side of the core's `World`.

mod collision;
pub mod geometry;
mod physics;
mod prober;
mod slide;
mod supports;
mod switch;

pub use collision::CollisionWorld;
pub use physics::{PhysicsWorld, can_query};
pub use prober::Prober;
pub use slide::slide;
pub use supports::{SceneSupports, is_static_body, support_id, support_node};
