//! The part of the mesh that stays the same from frame to frame.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::TentacleSettings;
use super::sucker::{self, CUP, SECTION};
use crate::motion::ease;

/// The colours of its flesh, in sRGB.
const BACK: Vec3 = Vec3::new(0.36, 0.11, 0.2);
const BLOTCH: Vec3 = Vec3::new(0.6, 0.24, 0.25);
const BELLY: Vec3 = Vec3::new(0.72, 0.38, 0.38);
const CUP_COLORS: [Vec3; SECTION.len()] = [
    BELLY,
    Vec3::new(0.58, 0.24, 0.28),
    Vec3::new(0.98, 0.8, 0.72),
    Vec3::new(0.95, 0.68, 0.62),
    Vec3::new(0.4, 0.08, 0.14),
];

/// The tube's rings come first, from the root, each with its first vertex repeated for the seam
/// down the back. The suckers follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub rings: usize,
    pub sides: usize,
    pub suckers: usize,
}

impl Layout {
    pub(super) fn of(settings: &TentacleSettings) -> Self {
        let [rings, sides, suckers] =
            [settings.rings, settings.sides, settings.sucker_count].map(|count| count as usize);
        Self { rings, sides, suckers }
    }

    pub fn vertex_count(&self) -> usize {
        self.tube_vertices() + self.suckers * sucker::VERTICES
    }

    pub fn tube_vertices(&self) -> usize {
        self.rings * (self.sides + 1)
    }

    /// Clockwise from outside, as Godot has them.
    pub fn triangles(&self) -> Vec<[usize; 3]> {
        let mut triangles = Vec::new();
        join(&mut triangles, self.rings, self.sides, |ring, side| ring * (self.sides + 1) + side);
        for first in (self.tube_vertices()..self.vertex_count()).step_by(sucker::VERTICES) {
            join(&mut triangles, SECTION.len(), sucker::SIDES, |level, side| match level {
                0 => first,
                _ if level == SECTION.len() - 1 => first + sucker::VERTICES - 1,
                _ => first + 1 + (level - 1) * sucker::SIDES + side % sucker::SIDES,
            });
        }
        triangles
    }

    /// Each vertex's UV and colour. U goes round from the back, with the belly at 0.5, and V from
    /// the tip at 0 to the root at 1. Each sucker takes a small disc from the middle of the texture.
    pub fn paint(&self) -> impl Iterator<Item = (Vec2, Vec3)> {
        let Self { rings, sides, suckers } = *self;
        let mut random = fastrand::Rng::with_seed(1);
        let tube = (0..rings).flat_map(move |ring| {
            let blotches: Vec<_> = (0..sides).map(|_| random.f32().powi(2)).collect();
            (0..=sides).map(move |side| {
                let uv =
                    Vec2::new(side as f32 / sides as f32, 1.0 - ring as f32 / (rings - 1) as f32);
                let paleness = ease::smoothstep(0.0, -0.85, (uv.x * TAU).cos());
                (uv, BACK.lerp(BLOTCH, blotches[side % sides]).lerp(BELLY, paleness))
            })
        });
        let cup = CUP.iter().map(|(vertex, level)| {
            (0.5 + vertex.position.truncate() * Vec2::new(0.06, -0.06), CUP_COLORS[*level])
        });
        tube.chain(cup.cycle().take(suckers * sucker::VERTICES))
    }
}

/// Skins a stack of circles whose first and last are points.
fn join(
    triangles: &mut Vec<[usize; 3]>,
    circles: usize,
    sides: usize,
    index: impl Fn(usize, usize) -> usize,
) {
    for (circle, side) in
        (0..circles - 1).flat_map(|circle| (0..sides).map(move |side| (circle, side)))
    {
        let [a, b] = [side, side + 1].map(|side| index(circle, side));
        let [c, d] = [side, side + 1].map(|side| index(circle + 1, side));
        triangles.extend((circle > 0).then_some([a, c, b]));
        triangles.extend((circle < circles - 2).then_some([b, c, d]));
    }
}
