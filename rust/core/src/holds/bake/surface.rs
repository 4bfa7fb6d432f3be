//! A part's triangles, with their neighbours and a tree to search them by.

use glam::{Mat3, Vec3};
use parry3d::bounding_volume::Aabb;
use parry3d::partitioning::{Bvh, BvhBuildStrategy};
use parry3d::query::{Ray, RayCast};
use parry3d::shape::Triangle;
use rayon::prelude::*;

use super::BakeReport;
use super::weld::Mesh;

const UNPAIRED: u32 = u32::MAX;

pub struct Surface {
    mesh: Mesh,
    /// From the geometry, since smoothed normals mislead.
    normals: Vec<Vec3>,
    /// The face across each edge. Edge `n` of a face runs from its corner `n` to the next.
    across: Vec<[u32; 3]>,
    tree: Bvh,
}

/// A tree whose leaves are numbered as `boxes` gives them.
pub fn tree_of(boxes: impl Iterator<Item = (Vec3, Vec3)>) -> Bvh {
    let leaves = boxes.map(|(least, most)| Aabb::new(least, most)).enumerate();
    Bvh::from_iter(BvhBuildStrategy::Binned, leaves)
}

impl Surface {
    pub fn new(mesh: Mesh, report: &mut BakeReport) -> Self {
        let triangles = || (0..mesh.faces.len() as u32).map(|face| mesh.corners(face));
        let normal = |[a, b, c]: [Vec3; 3]| (b - a).cross(c - a).normalize_or_zero();
        let (tree, (normals, across)) = rayon::join(
            || tree_of(triangles().map(|[a, b, c]| (a.min(b).min(c), a.max(b).max(c)))),
            || (triangles().map(normal).collect(), pair_faces(&mesh.faces, report)),
        );
        Self { mesh, normals, across, tree }
    }

    pub fn face_count(&self) -> u32 {
        self.normals.len() as u32
    }

    pub fn corners(&self, face: u32) -> [Vec3; 3] {
        self.mesh.corners(face)
    }

    pub fn normal(&self, face: u32) -> Vec3 {
        self.normals[face as usize]
    }

    pub fn across(&self, face: u32, edge: usize) -> Option<u32> {
        Some(self.across[face as usize][edge]).filter(|&other| other != UNPAIRED)
    }

    /// The faces that may touch a box whose edges run along the columns of `axes`.
    pub fn faces_near(
        &self,
        center: Vec3,
        axes: Mat3,
        half_size: Vec3,
    ) -> impl Iterator<Item = u32> {
        let (reach, into_box) = (axes.abs() * half_size, axes.inverse());
        let spread = into_box.abs();
        self.tree.leaves(move |node| {
            let (offset, half) = (node.center() - center, (node.maxs() - node.mins()) / 2.0);
            offset.abs().cmple(reach + half).all()
                && (into_box * offset).abs().cmple(half_size + spread * half).all()
        })
    }

    /// The first point between two others on either side of a face, and that face's normal.
    pub fn ray(&self, from: Vec3, to: Vec3) -> Option<(Vec3, Vec3)> {
        let ray = Ray::new(from, to - from);
        let (face, share) =
            self.tree.cast_ray(&ray, 1.0, |face, best| self.cast(face, &ray, best))?;
        Some((ray.point_at(share), self.normal(face)))
    }

    /// Whether a ray from `point`, at some place within `reach`, has left more solids than it has
    /// entered. `direction` is about a metre long.
    pub fn leaves_a_solid(&self, point: Vec3, direction: Vec3, reach: f32) -> bool {
        let ray = Ray::new(point, direction);
        let crossing = |face: u32| {
            let distance = self.cast(face, &ray, reach)?;
            let copies = i64::from(self.mesh.copies[face as usize]);
            // A sheet with two faces is entered before it is left.
            let is_exit = self.normal(face).dot(direction) > 0.0;
            Some(if is_exit { (distance + 1e-3, copies) } else { (distance, -copies) })
        };
        let faces = self.tree.leaves(|node| node.cast_ray(&ray, reach) < reach);
        let mut crossings: Vec<_> = faces.filter_map(crossing).collect();
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut exits = 0;
        crossings.iter().any(|(_, change)| {
            exits += change;
            exits > 0
        })
    }

    fn cast(&self, face: u32, ray: &Ray, reach: f32) -> Option<f32> {
        Triangle::from(self.corners(face)).cast_local_ray(ray, reach, false)
    }
}

fn pair_faces(faces: &[[u32; 3]], report: &mut BakeReport) -> Vec<[u32; 3]> {
    let start = |edge: u32| faces.as_flattened()[edge as usize];
    let mut edges: Vec<[u32; 3]> = (0..3 * faces.len() as u32)
        .map(|edge| {
            let (from, to) = (start(edge), start(edge - edge % 3 + (edge + 1) % 3));
            [from.min(to), from.max(to), edge]
        })
        .collect();
    edges.par_sort_unstable_by_key(|&[low, high, _]| u64::from(low) << 32 | u64::from(high));
    let mut across = vec![[UNPAIRED; 3]; faces.len()];
    for shared in edges.chunk_by(|a, b| a[0] == b[0] && a[1] == b[1]) {
        match *shared {
            [_] => {}
            [[.., one], [.., other]] if start(one) != start(other) => {
                across.as_flattened_mut()[one as usize] = other / 3;
                across.as_flattened_mut()[other as usize] = one / 3;
            }
            _ => report.non_manifold_edges += 1,
        }
    }
    across
}
