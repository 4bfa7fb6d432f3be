//! What an editor draws of a leg.

use glam::Vec3;

use super::{GaitInput, cast};

/// One leg at rest, in the space of the input's body.
pub struct LegOutline {
    pub root: Vec3,
    /// Where the foot belongs, halfway through its stride.
    pub home: Vec3,
    /// Arcs at the least and the most reach.
    pub range: [Vec<Vec3>; 2],
    /// The rays of the first cast for a foothold.
    pub cast: Vec<[Vec3; 2]>,
}

impl LegOutline {
    pub fn new(input: &GaitInput, leg: usize) -> Self {
        let stance = input.stance(leg);
        let (root, home) = (stance.root(), stance.home());
        let along = (home - root).normalize_or(stance.outward());
        let across = match stance.plane {
            Some(normal) => normal.cross(along),
            None => stance.up().cross(stance.outward()).cross(along).normalize_or_zero(),
        };
        let arc = |radius: f32| {
            let turns = (-4..=4).map(|step| (step as f32 * 0.12).sin_cos());
            turns.map(|(sin, cos)| root + (along * cos + across * sin) * radius).collect()
        };
        let (least, most) = stance.range();
        Self { root, home, range: [least, most].map(arc), cast: cast::first_rays(&stance) }
    }
}
