//! Joins vertices that share a place, and passes over triangles that are of no use.

use std::hash::BuildHasher;
use std::hint::black_box;

use arrayvec::ArrayVec;
use glam::{IVec3, Vec3};
use rustc_hash::FxBuildHasher;

use super::BakeReport;

/// Vertices this close along each axis are one vertex.
const NEAR: f32 = 5e-4;
/// Large beside `NEAR`, so that few searches cross a border, and no figure that a modeller snaps to.
const CELL: f32 = 0.0137;
/// Beyond this a 32-bit float is coarser than a hand.
const FURTHEST: f32 = 1e6;
/// A triangle narrower than this has no normal to trust.
const NARROWEST: f32 = 1e-5;
/// How many triangles are fetched together.
const BATCH: usize = 32;
const NONE: u32 = u32::MAX;

#[derive(Default)]
pub struct Mesh {
    pub vertices: Vec<Vec3>,
    pub faces: Vec<[u32; 3]>,
    /// How many times each face was given.
    pub copies: Vec<u16>,
}

impl Mesh {
    #[inline]
    pub fn corners(&self, face: u32) -> [Vec3; 3] {
        let [a, b, c] = self.faces[face as usize];
        [self.vertices[a as usize], self.vertices[b as usize], self.vertices[c as usize]]
    }
}

/// Numbers counted from 0, each filed in one list. A hash map would take four times the memory.
#[derive(Default)]
struct Lists {
    newest: Vec<u32>,
    older: Vec<u32>,
}

impl Lists {
    fn add_next(&mut self, list: usize) {
        self.older.push(self.newest[list]);
        self.newest[list] = self.older.len() as u32 - 1;
    }

    fn find(&self, list: usize, is_it: impl Fn(usize) -> bool) -> Option<u32> {
        let mut at = self.newest[list];
        while at != NONE && !is_it(at as usize) {
            at = self.older[at as usize];
        }
        (at != NONE).then_some(at)
    }
}

struct Welder {
    mesh: Mesh,
    /// Filed by the hash of their cell.
    vertices: Lists,
    /// Filed by their middle vertex, since the hub of a fan is its first or its last.
    faces: Lists,
}

/// `count` is about how many triangles there are.
pub fn weld(
    mut triangles: impl Iterator<Item = [Vec3; 3]>,
    count: usize,
    report: &mut BakeReport,
) -> Mesh {
    let vertices = Lists { newest: vec![NONE; (2 * count).next_power_of_two()], older: Vec::new() };
    let mut welder = Welder { mesh: Mesh::default(), vertices, faces: Lists::default() };
    loop {
        let batch: ArrayVec<_, BATCH> = triangles.by_ref().take(BATCH).collect();
        welder.fetch(batch.as_flattened());
        batch.iter().for_each(|&corners| welder.add(corners, report));
        if !batch.is_full() {
            break;
        }
    }
    welder.mesh
}

fn cell_of(point: Vec3) -> IVec3 {
    (point * CELL.recip()).as_ivec3()
}

impl Welder {
    fn list_of(&self, cell: IVec3) -> usize {
        FxBuildHasher.hash_one((cell.x, cell.y, cell.z)) as usize & (self.vertices.newest.len() - 1)
    }

    /// Draws what these points will need into the cache, so that the waits for memory overlap.
    fn fetch(&self, points: &[Vec3]) {
        let newest = |&point| self.vertices.newest[self.list_of(cell_of(point))] as usize;
        let vertices: ArrayVec<_, { 3 * BATCH }> = points.iter().map(newest).collect();
        let Some(last) = self.mesh.vertices.len().checked_sub(1) else { return };
        for vertex in vertices.into_iter().map(|vertex| vertex.min(last)) {
            black_box((self.mesh.vertices[vertex].x, self.vertices.older[vertex]));
        }
    }

    fn add(&mut self, corners: [Vec3; 3], report: &mut BakeReport) {
        report.triangles += 1;
        if !corners.into_iter().all(is_sound) {
            report.invalid_triangles += 1;
            return;
        }
        let [a, b, c] = corners.map(|corner| self.vertex_at(corner));
        let mesh = &mut self.mesh;
        if is_degenerate([a, b, c].map(|vertex| mesh.vertices[vertex as usize])) {
            report.degenerate_triangles += 1;
            return;
        }
        let face = [a, b, c].min([b, c, a]).min([c, a, b]);
        let middle = face[1].min(face[2]) as usize;
        if let Some(known) = self.faces.find(middle, |other| mesh.faces[other] == face) {
            mesh.copies[known as usize] = mesh.copies[known as usize].saturating_add(1);
            report.duplicate_triangles += 1;
        } else {
            self.faces.add_next(middle);
            mesh.faces.push(face);
            mesh.copies.push(1);
        }
    }

    fn vertex_at(&mut self, point: Vec3) -> u32 {
        let list_of = |cell| self.list_of(cell);
        let is_near = |vertex: usize| self.mesh.vertices[vertex].abs_diff_eq(point, NEAR);
        let home = cell_of(point);
        let next_door = || {
            let (least, most) = (cell_of(point - NEAR), cell_of(point + NEAR));
            let corner = |at: u32| {
                IVec3::select([at & 1 != 0, at & 2 != 0, at & 4 != 0].into(), most, least)
            };
            let crossed = least.cmpne(most).bitmask();
            let cells = (0..=crossed).filter(|at| at & !crossed == 0).map(corner);
            cells.filter(|&it| it != home).find_map(|it| self.vertices.find(list_of(it), is_near))
        };
        if let Some(vertex) = self.vertices.find(list_of(home), is_near).or_else(next_door) {
            return vertex;
        }
        self.vertices.add_next(self.list_of(home));
        self.faces.newest.push(NONE);
        self.mesh.vertices.push(point);
        self.mesh.vertices.len() as u32 - 1
    }
}

pub fn is_sound(point: Vec3) -> bool {
    point.abs().cmple(Vec3::splat(FURTHEST)).all()
}

fn is_degenerate([a, b, c]: [Vec3; 3]) -> bool {
    let longest = a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a));
    (b - a).cross(c - a).length_squared() <= NARROWEST * NARROWEST * longest
}
