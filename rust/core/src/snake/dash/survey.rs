//! Finds the ways on from a point in a passage.
//!
//! One fan of rays samples the walls. On a sphere as wide as the passage, the points furthest from
//! them lie on its middle line: two in a plain stretch, and three or more at a fork.

use std::f32::consts::PI;

use arrayvec::ArrayVec;
use glam::Vec3;

use super::space::Space;
use crate::motion::{GOLDEN_ANGLE, direction_or, flatten};
use crate::world::{SupportId, World};

/// Rays go in opposite pairs.
const PAIRS: usize = 48;
const PAIRS_IN_A_PLANE: usize = 16;
pub const MOST_WAYS: usize = 24;
/// The search starts from directions whose cosine to one another is under this.
const DISTINCT: f32 = 0.85;
const CLIMBING_STEPS: i32 = 12;

/// The piece of wall that one ray stands for, about the survey's centre.
struct Patch {
    center: Vec3,
    normal: Vec3,
    radius: f32,
}

pub struct Survey {
    patches: ArrayVec<Patch, { 2 * PAIRS }>,
    /// Each ray's direction and how far it got, longest first.
    rays: ArrayVec<(Vec3, f32), { 2 * PAIRS }>,
    /// Half the passage's width, and at most half the character's height.
    pub half_width: f32,
    /// Whose the nearest wall is.
    pub support: Option<SupportId>,
}

impl Survey {
    /// The passage is taken to be no wider than `widest`.
    pub fn new(space: &Space<impl World>, center: Vec3, widest: f32) -> Self {
        let (mut patches, mut rays) = (ArrayVec::new(), ArrayVec::new());
        let (mut width, mut nearest, mut support) = (widest.min(space.height), f32::MAX, None);
        // About half the angle between neighbours.
        let spread = if space.plane.is_some() { 0.1 } else { 0.2 };
        for direction in fan(space.plane) {
            let [ahead, behind] = [direction, -direction].map(|way| {
                let hit = space.ray(center, way * space.height);
                let length = hit.map_or(space.height, |hit| hit.point.distance(center));
                if let Some(hit) = hit {
                    let radius = spread * length;
                    patches.push(Patch { center: hit.point - center, normal: hit.normal, radius });
                    if length < nearest {
                        (nearest, support) = (length, Some(hit.support));
                    }
                }
                rays.push((way, length));
                length
            });
            width = width.min(ahead + behind);
        }
        let half_width = (width / 2.0).max(space.radius);
        patches.retain(|patch: &mut Patch| patch.center.length() < 3.0 * half_width);
        rays.sort_unstable_by(|a: &(Vec3, f32), b| b.1.total_cmp(&a.1));
        Self { patches, rays, half_width, support }
    }

    /// Directions in which the middle line leaves a sphere of radius `step`, with the clearance
    /// there. Where the passage is wide enough for a choice, one of them is `wish`.
    pub fn ways(
        &self,
        wish: Vec3,
        step: f32,
        least_clearance: f32,
    ) -> ArrayVec<(Vec3, f32), MOST_WAYS> {
        let mut seeds = ArrayVec::<Vec3, MOST_WAYS>::from_iter([wish]);
        for way in self.sight_lines(step) {
            if !seeds.is_full() && seeds.iter().all(|seed| seed.dot(way) < DISTINCT) {
                seeds.push(way);
            }
        }
        let climbed = seeds.into_iter().map(|seed| {
            let (way, clearance) = self.climb(seed, step);
            // One that has come far may not have arrived.
            if way.dot(seed) < 0.7 { self.climb(way, step) } else { (way, clearance) }
        });
        climbed.filter(|&(_, clearance)| clearance > least_clearance).collect()
    }

    /// The rays that got further than `length`, longest first.
    pub fn sight_lines(&self, length: f32) -> impl Iterator<Item = Vec3> {
        self.rays.iter().take_while(move |ray| ray.1 > length).map(|ray| ray.0)
    }

    /// Turns `way` from whichever wall is nearest, by less each time, and gives its clearance.
    fn climb(&self, mut way: Vec3, step: f32) -> (Vec3, f32) {
        let mut best = (way, 0.0);
        for round in 0..CLIMBING_STEPS {
            let Some(out) = self.way_out(way * step) else { return (way, f32::MAX) };
            let (away, clearance) = out.normalize_and_length();
            if clearance > best.1 {
                best = (way, clearance);
            }
            if clearance > self.half_width {
                break;
            }
            way = direction_or(way + flatten(away, way) * 0.35 * 0.78_f32.powi(round), way);
        }
        best
    }

    /// From the nearest wall to `point`, which is given about the survey's centre.
    fn way_out(&self, point: Vec3) -> Option<Vec3> {
        let from = |patch: &Patch| {
            let offset = point - patch.center;
            offset - flatten(offset, patch.normal).clamp_length_max(patch.radius)
        };
        self.patches
            .iter()
            .map(from)
            .min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
    }
}

/// Directions spread evenly over half a circle or half a sphere.
pub fn fan(plane: Option<Vec3>) -> impl Iterator<Item = Vec3> {
    let axes = plane.map(|plane| plane.any_orthonormal_pair());
    let count = if plane.is_some() { PAIRS_IN_A_PLANE } else { PAIRS };
    (0..count).map(move |index| {
        let share = index as f32 / count as f32;
        if let Some((x, y)) = axes {
            let (sin, cos) = (PI * share).sin_cos();
            return x * cos + y * sin;
        }
        let height = 1.0 - share * (1.0 + 0.5 / count as f32);
        let (sin, cos) = (GOLDEN_ANGLE * index as f32).sin_cos();
        (Vec3::new(cos, 0.0, sin) * (1.0 - height * height).sqrt()).with_y(height)
    })
}
