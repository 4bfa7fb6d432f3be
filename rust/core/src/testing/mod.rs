//! Fixtures that the core's tests share.

mod adult;
mod models;
mod rig;
pub mod shortfalls;

use glam::Vec3;

pub use adult::adult_skeleton;
pub use models::{load_level, load_skeleton};
pub use rig::Rig;

/// A box's twelve triangles, anticlockwise from outside.
pub fn box_triangles(center: Vec3, size: Vec3) -> Vec<[Vec3; 3]> {
    let (vertices, indices) = parry3d::shape::Cuboid::new(size / 2.0).to_trimesh();
    indices.iter().map(|corners| corners.map(|corner| center + vertices[corner as usize])).collect()
}
