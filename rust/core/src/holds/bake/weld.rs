//! Joins vertices that share a place, and passes over triangles that are of no use.

use glam::{IVec3, Vec3};
use rustc_hash::FxHashMap;

use super::BakeReport;

/// Vertices in one cell of this size are one vertex.
const CELL: f32 = 1e-3;
/// Vertices this close are one vertex even where a cell's border parts them.
const NEAR: f32 = 2.5e-4;
/// Beyond this a 32-bit float is coarser than a hand.
const FURTHEST: f32 = 1e6;
/// A triangle narrower than this has no normal to trust.
const NARROWEST: f32 = 1e-5;

#[derive(Default)]
pub struct Mesh {
    pub vertices: Vec<Vec3>,
    pub faces: Vec<[u32; 3]>,
    /// How many times each face was given.
    pub copies: Vec<u16>,
}

impl Mesh {
    pub fn corners(&self, face: u32) -> [Vec3; 3] {
        self.faces[face as usize].map(|vertex| self.vertices[vertex as usize])
    }
}

pub fn weld(triangles: impl Iterator<Item = [Vec3; 3]>, report: &mut BakeReport) -> Mesh {
    let mut mesh = Mesh::default();
    let (mut cells, mut known) = (FxHashMap::default(), FxHashMap::default());
    for corners in triangles {
        report.triangles += 1;
        if !corners.into_iter().all(is_sound) {
            report.invalid_triangles += 1;
            continue;
        }
        let mut face = corners.map(|corner| vertex_at(corner, &mut cells, &mut mesh.vertices));
        if is_degenerate(face.map(|vertex| mesh.vertices[vertex as usize])) {
            report.degenerate_triangles += 1;
            continue;
        }
        let lowest = (0..3).min_by_key(|&corner| face[corner]).unwrap_or(0);
        face.rotate_left(lowest);
        let index = *known.entry(face).or_insert(mesh.faces.len() as u32);
        if let Some(copies) = mesh.copies.get_mut(index as usize) {
            *copies = copies.saturating_add(1);
            report.duplicate_triangles += 1;
        } else {
            mesh.faces.push(face);
            mesh.copies.push(1);
        }
    }
    mesh
}

fn vertex_at(point: Vec3, cells: &mut FxHashMap<IVec3, u32>, vertices: &mut Vec<Vec3>) -> u32 {
    let cell_of = |point: Vec3| (point / CELL + 0.5).floor().as_ivec3();
    if let Some(&vertex) = cells.get(&cell_of(point)) {
        return vertex;
    }
    let (least, most) = (cell_of(point - NEAR), cell_of(point + NEAR));
    for x in least.x..=most.x {
        for y in least.y..=most.y {
            for z in least.z..=most.z {
                let near = |vertex: &&u32| vertices[**vertex as usize].abs_diff_eq(point, NEAR);
                if let Some(&vertex) = cells.get(&IVec3::new(x, y, z)).filter(near) {
                    return vertex;
                }
            }
        }
    }
    cells.insert(cell_of(point), vertices.len() as u32);
    vertices.push(point);
    vertices.len() as u32 - 1
}

pub fn is_sound(point: Vec3) -> bool {
    point.abs().cmple(Vec3::splat(FURTHEST)).all()
}

fn is_degenerate([a, b, c]: [Vec3; 3]) -> bool {
    let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
    (b - a).cross(c - a).length() <= NARROWEST * longest
}
