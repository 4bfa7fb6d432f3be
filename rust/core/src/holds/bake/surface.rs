//! A part's triangles, with their neighbours and a tree to search them by.

use glam::Vec3;
use parry3d::query::{Ray, RayCast};
use parry3d::shape::Triangle;
use rayon::prelude::*;

use super::BakeReport;
use super::tree::{Bounds, Region, Tree};
use super::weld::Mesh;

const UNPAIRED: u32 = u32::MAX;

pub struct Surface {
    mesh: Mesh,
    /// From the geometry, since smoothed normals mislead.
    normals: Vec<Vec3>,
    /// The face across each edge. Edge `n` of a face runs from its corner `n` to the next.
    across: Vec<[u32; 3]>,
    tree: Tree,
}

impl Surface {
    pub fn new(mesh: Mesh, report: &mut BakeReport) -> Self {
        let triangles = || (0..mesh.faces.len() as u32).map(|face| mesh.corners(face));
        let normal = |[a, b, c]: [Vec3; 3]| (b - a).cross(c - a).normalize_or_zero();
        let bounds = |[a, b, c]: [Vec3; 3]| (a.min(b).min(c), a.max(b).max(c));
        let (tree, (normals, across)) = rayon::join(
            || Tree::new(mesh.faces.len(), |face| bounds(mesh.corners(face))),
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

    /// Visits the faces that may touch one of `parts` of `region`, with their corners in its space.
    pub fn faces_in<const N: usize>(
        &self,
        region: &Region,
        parts: [Bounds; N],
        mut visit: impl FnMut(u32, &[Vec3; 3]),
    ) {
        self.tree.in_parts(region, parts, |face| {
            let [a, b, c] = self.corners(face);
            visit(face, &[region.local(a), region.local(b), region.local(c)]);
        });
    }

    pub fn is_clear(&self, from: Vec3, to: Vec3) -> bool {
        let (ray, mut is_clear) = (Ray::new(from, to - from), true);
        self.tree
            .on_ray(from, ray.dir, 1.0, |face| is_clear &= self.cast(face, &ray, 1.0).is_none());
        is_clear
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
        let mut crossings = Vec::new();
        self.tree.on_ray(point, direction, reach, |face| crossings.extend(crossing(face)));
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
