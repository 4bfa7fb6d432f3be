//! Geometry as plain data, cheap to copy out of an engine and safe to hand to a worker.

use glam::Vec3;
use parry3d::shape::{Ball, Capsule, Cuboid, Cylinder};
use parry3d::transformation::try_convex_hull;

use crate::world::Solid;

/// How many sides stand for a round solid. At a radius of 1 m they stray by 1.2 mm.
const ROUND_SIDES: u32 = 64;
const ROUND_RINGS: u32 = 32;

/// A mesh or a collision shape, in its own space.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Each face lists its vertices anticlockwise from the front.
    Mesh {
        vertices: Vec<Vec3>,
        faces: Vec<[u32; 3]>,
    },
    /// The convex hull of these points.
    Hull(Vec<Vec3>),
    Solid(Solid),
    /// Rows along X, one unit apart and centred on the origin. A height of NaN is a hole.
    HeightMap {
        width: usize,
        heights: Vec<f32>,
    },
}

impl Shape {
    /// A mesh of loose triangles, anticlockwise from the front.
    pub fn from_triangles(triangles: &[[Vec3; 3]]) -> Self {
        let faces = (0..triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
        Self::Mesh { vertices: triangles.as_flattened().to_vec(), faces }
    }

    /// No fewer than [`Self::triangles`] gives, found without making them.
    pub fn most_triangles(&self) -> usize {
        match self {
            Self::Mesh { faces, .. } => faces.len(),
            Self::Hull(points) => 2 * points.len(),
            Self::Solid(Solid::Box { .. }) => 12,
            Self::Solid(Solid::Cylinder { .. }) => 4 * ROUND_SIDES as usize,
            Self::Solid(_) => (2 * ROUND_SIDES * (ROUND_RINGS + 1)) as usize,
            Self::HeightMap { heights, .. } => 2 * heights.len(),
        }
    }

    /// Anticlockwise from the front. A corner whose vertex does not exist is NaN.
    pub fn triangles(&self) -> Vec<[Vec3; 3]> {
        let (vertices, faces) = match self {
            Self::Mesh { vertices, faces } => return unindex(vertices, faces),
            Self::HeightMap { width, heights } => return height_map(*width, heights),
            Self::Hull(points) => {
                let finite: Vec<_> = points.iter().copied().filter(|at| at.is_finite()).collect();
                try_convex_hull(&finite).unwrap_or_default()
            }
            Self::Solid(solid) => tessellate(*solid),
        };
        unindex(&vertices, &faces)
    }
}

fn unindex(vertices: &[Vec3], faces: &[[u32; 3]]) -> Vec<[Vec3; 3]> {
    let vertex = |index: u32| vertices.get(index as usize).copied().unwrap_or(Vec3::NAN);
    faces.iter().map(|face| face.map(vertex)).collect()
}

fn tessellate(solid: Solid) -> (Vec<Vec3>, Vec<[u32; 3]>) {
    match solid {
        Solid::Box { size } => Cuboid::new(size / 2.0).to_trimesh(),
        Solid::Sphere { radius } => Ball::new(radius).to_trimesh(ROUND_SIDES, ROUND_RINGS),
        Solid::Cylinder { radius, height } => {
            Cylinder::new(height / 2.0, radius).to_trimesh(ROUND_SIDES)
        }
        Solid::Capsule { radius, height } => {
            let half_shaft = (height / 2.0 - radius).max(0.0);
            Capsule::new_y(half_shaft, radius).to_trimesh(ROUND_SIDES, ROUND_RINGS)
        }
    }
}

fn height_map(width: usize, heights: &[f32]) -> Vec<[Vec3; 3]> {
    let depth = heights.len().checked_div(width).unwrap_or(0);
    let middle = Vec3::new(width as f32 - 1.0, 0.0, depth as f32 - 1.0) / 2.0;
    let at =
        |(x, z): (usize, usize)| Vec3::new(x as f32, heights[z * width + x], z as f32) - middle;
    (1..depth)
        .flat_map(|z| (1..width).map(move |x| (x, z)))
        .flat_map(|(x, z)| {
            [[(x - 1, z - 1), (x - 1, z), (x, z - 1)], [(x, z - 1), (x - 1, z), (x, z)]]
        })
        .map(|corners| corners.map(at))
        .filter(|corners| corners.iter().all(|corner| corner.is_finite()))
        .collect()
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    /// Positive only where the faces look outward.
    fn volume(shape: &Shape) -> f32 {
        shape.triangles().iter().map(|[a, b, c]| a.dot(b.cross(*c)) / 6.0).sum()
    }

    #[test]
    fn solids_face_outward_and_have_their_volume() {
        let wedge = vec![Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::Z, Vec3::NAN, Vec3::splat(0.1)];
        for (shape, expected) in [
            (Shape::Solid(Solid::Box { size: Vec3::new(1.0, 2.0, 3.0) }), 6.0),
            (Shape::Solid(Solid::Sphere { radius: 1.0 }), PI * 4.0 / 3.0),
            (Shape::Solid(Solid::Cylinder { radius: 1.0, height: 3.0 }), PI * 3.0),
            (Shape::Solid(Solid::Capsule { radius: 1.0, height: 3.0 }), PI * 7.0 / 3.0),
            (Shape::Hull(wedge), 1.0 / 6.0),
        ] {
            assert!((volume(&shape) / expected - 1.0).abs() < 0.01, "{shape:?}");
            assert!(shape.triangles().len() <= shape.most_triangles(), "{shape:?}");
        }
    }

    #[test]
    fn a_height_map_faces_up_and_keeps_its_holes() {
        let heights = vec![f32::NAN, 1.0, 1.0, 1.0, 1.0, 1.0];
        let triangles = Shape::HeightMap { width: 3, heights }.triangles();
        assert_eq!(triangles.len(), 3);
        assert!(triangles.iter().all(|&[a, b, c]| (b - a).cross(c - a) == Vec3::Y));
        assert!(triangles.as_flattened().contains(&Vec3::new(1.0, 1.0, 0.5)));
    }

    #[test]
    fn a_hull_with_no_volume_does_not_panic() {
        for points in [vec![], vec![Vec3::ONE; 5], vec![Vec3::ZERO, Vec3::X, Vec3::X * 2.0]] {
            assert_eq!(volume(&Shape::Hull(points)), 0.0);
        }
    }
}
