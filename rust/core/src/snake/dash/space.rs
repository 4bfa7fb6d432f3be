//! The level as a dash asks about it: where the snake can go, and where the character fits.

use std::f32::consts::FRAC_PI_4;

use glam::Vec3;

use crate::motion::{Frame, direction_or, flatten};
use crate::world::{Hit, Solid, World};

/// Routes are planned for a snake this much thicker, so that the head has play in following them.
const PLAY: f32 = 1.1;
/// The gap left between the character and a surface, in heights.
const GAP: f32 = 0.005;
/// A character that is in a surface by less than this many heights only rests on it.
const RESTING: f32 = 0.001;

pub struct Space<'a, W> {
    pub world: &'a W,
    /// The unit normal of the plane that the dash keeps to.
    pub plane: Option<Vec3>,
    /// The character's upright shape.
    pub hull: Solid,
    pub height: f32,
    /// The snake's.
    pub radius: f32,
}

impl<W: World> Space<'_, W> {
    pub fn in_plane(&self, vector: Vec3) -> Vec3 {
        self.plane.map_or(vector, |plane| flatten(vector, plane))
    }

    /// A ray whose normal lies in the plane.
    pub fn ray(&self, from: Vec3, motion: Vec3) -> Option<Hit> {
        let hit = self.world.ray(from, from + motion)?;
        let normal = direction_or(self.in_plane(hit.normal), -motion.normalize_or_zero());
        Some(Hit { normal, ..hit })
    }

    /// The share of `motion` that a route may take.
    pub fn free_share(&self, from: Vec3, motion: Vec3) -> f32 {
        self.world.sweep(Solid::Sphere { radius: PLAY * self.radius }, Frame::at(from), motion)
    }

    /// Whether a route may join two points.
    pub fn is_open(&self, from: Vec3, to: Vec3) -> bool {
        self.world.ray(from, to).is_none() && self.free_share(from, to - from) >= 1.0
    }

    /// Whether the head can go straight from one point to another.
    pub fn is_clear(&self, from: Vec3, to: Vec3) -> bool {
        self.world.sweep(Solid::Sphere { radius: self.radius }, Frame::at(from), to - from) >= 1.0
    }

    /// Like [`Self::is_clear`], with enough to spare that rounding cannot shut the way later.
    pub fn is_in_sight(&self, from: Vec3, to: Vec3) -> bool {
        let ball = Solid::Sphere { radius: PLAY.midpoint(1.0) * self.radius };
        self.world.sweep(ball, Frame::at(from), to - from) >= 1.0
    }

    /// Whether a route may start here.
    pub fn is_roomy(&self, point: Vec3) -> bool {
        !self.world.overlaps(Solid::Sphere { radius: PLAY * self.radius }, Frame::at(point))
    }

    /// The centre of a place where the character fits, and which holds `point`.
    pub fn room_at(&self, point: Vec3) -> Option<Vec3> {
        let half = self.hull.size() / 2.0;
        let sides = match self.plane.and_then(|plane| plane.cross(Vec3::Y).try_normalize()) {
            Some(across) => [across, Vec3::ZERO],
            None => [Vec3::X, Vec3::Z],
        };
        let mut center = self.fit(point, Vec3::Y, half.y)?;
        for side in sides.into_iter().filter(|&side| side != Vec3::ZERO) {
            center = self.fit(center, side, half.x)?;
        }
        // Rays pass slopes and edges that the whole shape meets.
        let [a, b] = sides.map(|side| side * half.x);
        let shifts = [Vec3::ZERO, a / 2.0, -a / 2.0, b / 2.0, -b / 2.0, a, -a, b, -b];
        let shifts = shifts.into_iter().enumerate();
        let shifts = shifts.filter(|&(index, shift)| index == 0 || shift != Vec3::ZERO);
        let places = shifts.flat_map(|(_, shift)| {
            [0.0, 0.5, 1.2, -0.7].map(|rise| center + shift + Vec3::Y * rise * half.x)
        });
        let holds_point = |place: &Vec3| (*place - point).abs().cmple(half * 1.001).all();
        places.filter(holds_point).find(|&at| self.fits(at) && self.world.ray(point, at).is_none())
    }

    /// Whether the character can be here.
    pub fn fits(&self, center: Vec3) -> bool {
        let skin = RESTING * self.height;
        let (radius, height) = (self.hull.size().x / 2.0 - skin, self.height - 2.0 * skin);
        let solid = match self.hull {
            Solid::Sphere { .. } | Solid::Capsule { .. } => Solid::Capsule { radius, height },
            Solid::Cylinder { .. } => Solid::Cylinder { radius, height },
            Solid::Box { size } => Solid::Box { size: size - 2.0 * skin },
        };
        !self.world.overlaps(solid, Frame::at(center))
    }

    /// Moves `point` along `axis` until it is `half` from the surfaces on both sides.
    fn fit(&self, point: Vec3, axis: Vec3, half: f32) -> Option<Vec3> {
        let wanted = half + GAP * self.height;
        let [ahead, behind] = [axis, -axis].map(|way| {
            let hit = self.world.ray(point, point + way * 2.0 * wanted);
            hit.map_or(f32::INFINITY, |hit| hit.point.distance(point))
        });
        let wanted = wanted.min(ahead.midpoint(behind));
        let shift = (wanted - behind).max(0.0) - (wanted - ahead).max(0.0);
        (wanted >= half - RESTING * self.height).then_some(point + axis * shift)
    }

    /// The nearest of the plane's eight directions, of which one is up, or -Z on the level.
    pub fn nearest_of_eight(&self, direction: Vec3) -> Vec3 {
        let Some(plane) = self.plane else { return direction };
        let up = direction_or(flatten(Vec3::Y, plane), Vec3::NEG_Z);
        let across = up.cross(plane);
        let angle = direction.dot(up).atan2(direction.dot(across));
        let (sin, cos) = ((angle / FRAC_PI_4).round() * FRAC_PI_4).sin_cos();
        across * cos + up * sin
    }
}
