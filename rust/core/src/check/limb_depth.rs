//! How deep a bone lies in geometry, anywhere along its length.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};

use crate::world::{ParryWorld, World};

/// For an adult, in metres: how finely a bone is searched, and the furthest that it is moved to
/// free it from a thin plate.
const STEP: f32 = 0.005;
const FURTHEST_SHIFT: f32 = 0.1;

/// A bone, from one end to the other.
pub struct Span {
    pub from: Vec3,
    pub to: Vec3,
    pub starts_inside: bool,
}

impl Span {
    /// `size` is the rig's, beside an adult's. A depth under `known` may be understated.
    pub fn depth(&self, world: &ParryWorld, size: f32, known: f32) -> f32 {
        // Depth queries are dear, and one ray clears nearly every bone.
        let entry = world.ray(self.from, self.to);
        if entry.is_none() && !self.starts_inside {
            return 0.0;
        }
        let deepest = self.deepest_point(world, STEP * size, known);
        let faces = entry.zip(world.ray(self.to, self.from));
        match faces.filter(|(entry, exit)| entry.normal.dot(exit.normal) < -0.5) {
            // No point of a thin plate is deep, however far from its edge a bone goes through.
            Some(_) => deepest.max(self.shift_to_free(world, size)),
            None => deepest,
        }
    }

    fn deepest_point(&self, world: &ParryWorld, step: f32, known: f32) -> f32 {
        const MOST_SAMPLES: f32 = 200.0;
        let length = self.from.distance(self.to);
        let step = step.max(length / MOST_SAMPLES);
        let (mut along, mut deepest) = (0.0, world.depth(self.to));
        while along < length {
            let depth = world.depth(self.from.lerp(self.to, along / length));
            deepest = deepest.max(depth);
            // Depth grows no faster than the way gone, so nothing deeper is stepped over.
            along += step.max(deepest.max(known) - depth);
        }
        deepest
    }

    /// The least that the bone must move sideways to cross nothing.
    fn shift_to_free(&self, world: &ParryWorld, size: f32) -> f32 {
        const WAYS: u8 = 16;
        let axis = (self.to - self.from).normalize();
        let frees = |&shift: &f32| {
            (0..WAYS).any(|way| {
                let turn = Quat::from_axis_angle(axis, TAU * f32::from(way) / f32::from(WAYS));
                let aside = turn * axis.any_orthonormal_vector() * shift;
                let (from, to) = (self.from + aside, self.to + aside);
                world.ray(from, to).is_none() && world.depth(from) == 0.0
            })
        };
        let mut shifts = (1..(FURTHEST_SHIFT / STEP) as u8).map(|at| f32::from(at) * STEP * size);
        // It came free somewhere within the last step.
        shifts.find(frees).map_or(FURTHEST_SHIFT * size, |shift| shift - STEP * size / 2.0)
    }
}
