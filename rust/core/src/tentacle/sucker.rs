//! The suckers: closed cups, set into the belly from the tip back.

use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use glam::{Mat3A, Vec2, Vec3A};

use super::rings::{Ring, at_right_angles};
use super::vertex::{Batch, Lanes, Vertex};
use crate::motion::ease;

pub const SIDES: usize = 8;
/// From the buried foot over the lip to the pit: the radius, the height, and the normal's slant
/// away from the cup's axis in radians. The first and the last are single points.
pub const SECTION: [(f32, f32, f32); 5] = [
    (0.0, -0.8, PI),
    (0.95, -0.35, 1.75),
    (0.98, 0.58, 0.95),
    (0.62, 0.72, -0.45),
    (0.0, 0.22, 0.0),
];
pub const VERTICES: usize = (SECTION.len() - 2) * SIDES + 2;
/// Suckers stop shrinking and crowding at this share of the thickest ring's size.
const SMALLEST_STEP: f32 = 0.3;

/// A cup of radius 1 that opens along +Z, with the index in [`SECTION`] of each vertex.
pub static CUP: LazyLock<Vec<(Vertex, usize)>> = LazyLock::new(|| {
    let circle = |(level, &(radius, height, slant)): (usize, &(f32, f32, f32))| {
        (0..if radius > 0.0 { SIDES } else { 1 }).map(move |side| {
            let out = Vec2::from_angle(TAU * side as f32 / SIDES as f32);
            let normal = Vec3A::from((out * slant.sin()).extend(slant.cos()));
            // U grows along X, as seen from above.
            let tangent = at_right_angles(Vec3A::Y.cross(normal) * slant.cos().signum(), normal);
            (Vertex { position: (out * radius).extend(height).into(), normal, tangent }, level)
        })
    };
    SECTION.iter().enumerate().flat_map(circle).collect()
});

static BATCHES: LazyLock<Vec<Batch>> = LazyLock::new(|| {
    let vertices: Vec<_> = CUP.iter().map(|(vertex, _)| *vertex).collect();
    vertices.chunks(4).map(Batch::of).collect()
});

#[derive(Clone, Copy, Debug, Default)]
pub struct Suckers {
    pub count: usize,
    pub rows: usize,
    pub size: f32,
    pub spacing: f32,
}

impl Suckers {
    /// Gives [`VERTICES`] for each. Those that do not fit shrink to a point inside the root.
    #[inline(always)]
    pub fn write(&self, rings: &[Ring], mut write: impl FnMut(Batch)) {
        let thickest = rings.iter().map(|ring| ring.radius).fold(0.0, f32::max);
        let row_angle = 2.1 * (self.size * 0.9).asin().min(1.4 / self.rows as f32);
        let turns: [Vec2; 4] = std::array::from_fn(|row| {
            Vec2::from_angle((row as f32 - (self.rows - 1) as f32 / 2.0) * row_angle)
        });
        let cup = BATCHES.as_slice();
        // Each lies `back` along the path, short of the ring after `index`.
        let (mut index, mut back) = (rings.len() - 2, 0.5 * thickest);
        for sucker in 0..self.count {
            while index > 0 && back > rings[index].gap {
                back -= rings[index].gap;
                index -= 1;
            }
            let (from, to) = (&rings[index + 1], &rings[index]);
            let share = (back / to.gap.max(1e-12)).min(1.0);
            let radius = ease::lerp(from.radius, to.radius, share);
            let along = from.along.lerp(to.along, share).normalize_or(to.along);
            let belly = at_right_angles(from.belly.lerp(to.belly, share), along);
            let turn = turns[sucker % self.rows];
            let out = belly * turn.x + along.cross(belly) * turn.y;
            let axes = Mat3A::from_cols(along.cross(out), along, out);
            let center = from.center.lerp(to.center, share) + out * radius * 0.92;
            // The row peters out, where it would otherwise stop short.
            let left = (self.count - sucker) as f32 / self.count as f32;
            let size = radius
                * self.size
                * ease::lerp(0.35, 1.0, ease::inverse_lerp_clamped(0.0, 0.2, left));
            let sized = axes * size;
            for batch in cup {
                write(Batch {
                    positions: Lanes::splat(center) + batch.positions.turned(&sized),
                    normals: batch.normals.turned(&axes),
                    tangents: batch.tangents.turned(&axes),
                    count: batch.count,
                });
            }
            let width = 2.0 * self.size * radius.max(SMALLEST_STEP * thickest);
            back += width * self.spacing / self.rows as f32;
        }
    }
}
