//! The baker as a whole: shapes whose ledges are known, storage, queries and real levels.

mod shapes;

use std::sync::Arc;

use glam::Vec3;

use super::*;
use crate::testing::box_triangles;
use crate::world::{ParryWorld, SupportId};

type Triangles = Vec<[Vec3; 3]>;

/// A box between two corners.
fn block(least: [f32; 3], most: [f32; 3]) -> Triangles {
    let (least, most) = (Vec3::from(least), Vec3::from(most));
    box_triangles(least.midpoint(most), most - least)
}

fn holds_of(triangles: &[[Vec3; 3]]) -> Vec<Hold> {
    PlacedSet::from_triangles(triangles, SupportId::WORLD).all(&ParryWorld::default()).collect()
}

fn span_ends(hold: &Hold) -> [Vec3; 2] {
    [-hold.span[0], hold.span[1]].map(|x| hold.frame.point(Vec3::X * x))
}
