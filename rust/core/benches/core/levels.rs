//! Levels of about so many triangles, each hard in its own way. `None` where a model is absent.

use std::sync::Arc;

use clamber_core::holds::{BakeInput, CarrierInput, PartInput, Piece, Shape};
use clamber_core::world::Solid;
use glam::{Affine3A, Quat, Vec3};

use crate::models::load_level;

/// A shooter's arena, nearly all ledges and trim.
pub fn arenas(triangles: usize) -> Option<BakeInput> {
    Some(copies(&load_level("levels/arena_zdm2.glb")?, triangles))
}

/// Houses, roads and trees, without the vast plane that they stand on.
pub fn towns(triangles: usize) -> Option<BakeInput> {
    let mut town = load_level("levels/truck_town.glb")?;
    town.retain(|corners| corners.iter().all(|corner| corner.abs().max_element() < 1000.0));
    Some(copies(&town, triangles))
}

/// One finely meshed, rough landscape with winding cliffs.
pub fn terraces(triangles: usize) -> Option<BakeInput> {
    let (width, mut random) = ((triangles / 2).isqrt() + 1, fastrand::Rng::with_seed(1));
    let height = |at: usize| {
        let (x, z) = ((at % width) as f32, (at / width) as f32);
        let hills = 3.0 * ((x * 0.031).sin() + (z * 0.023 + (x * 0.017).cos()).sin());
        2.0 * (hills / 2.0).floor() + 0.1 * hills + 0.02 * random.f32()
    };
    let heights = (0..width * width).map(height).collect();
    let shape = Arc::new(Shape::HeightMap { width, heights });
    let transform = Affine3A::from_scale(Vec3::new(0.25, 1.0, 0.25));
    Some(level_of(vec![Piece { shape, transform }]))
}

/// Crates of 1 to 3 m, turned, and some overlapping: more than two holds for each triangle.
pub fn boxes(triangles: usize) -> Option<BakeInput> {
    let (count, mut random) = (triangles / 12, fastrand::Rng::with_seed(1));
    let shape = Arc::new(Shape::Solid(Solid::Box { size: Vec3::ONE }));
    let piece = |at: usize| {
        let mut point = || Vec3::new(random.f32(), random.f32(), random.f32());
        let (size, turn) = (1.0 + 2.0 * point(), Quat::from_rotation_y(6.0 * point().x));
        let place = 4.0 * on_grid(at, count) + point();
        let transform = Affine3A::from_scale_rotation_translation(size, turn, place);
        Piece { shape: shape.clone(), transform }
    };
    Some(level_of((0..count).map(piece).collect()))
}

/// The place of one of `count` things on a square grid of unit cells about the origin.
pub fn on_grid(at: usize, count: usize) -> Vec3 {
    let side = count.isqrt();
    Vec3::new((at % side) as f32, 0.0, (at / side) as f32) - Vec3::new(0.5, 0.0, 0.5) * side as f32
}

fn copies(model: &[[Vec3; 3]], triangles: usize) -> BakeInput {
    let corners = || model.iter().flatten().copied();
    let size = corners().fold(Vec3::MIN, Vec3::max) - corners().fold(Vec3::MAX, Vec3::min);
    let (shape, count) = (Arc::new(Shape::from_triangles(model)), triangles.div_ceil(model.len()));
    let piece = |at| {
        let transform = Affine3A::from_translation(on_grid(at, count) * (size + 1.0));
        Piece { shape: shape.clone(), transform }
    };
    let mut level = level_of((0..count).map(piece).collect());
    // As in a scene, each copy is a node that its holds follow.
    let node = |at| CarrierInput { pieces: vec![at], ..CarrierInput::default() };
    level.parts[0].carriers = (0..count).map(node).collect();
    level
}

fn level_of(pieces: Vec<Piece>) -> BakeInput {
    BakeInput { parts: vec![PartInput { pieces, ..PartInput::default() }], ..BakeInput::default() }
}
