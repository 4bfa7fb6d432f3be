//! The level as the ball feels it.

use std::f32::consts::TAU;

use arrayvec::ArrayVec;
use glam::{Quat, Vec3};

use super::touch::Touch;
use crate::motion::{Frame, GOLDEN_ANGLE, direction_or, flatten, turn_between};
use crate::world::{Hit, Solid, World};

/// How many surfaces can press on the ball at once.
const MOST_TOUCHES: usize = 4;
const FEELERS: usize = 40;
const FEELERS_IN_A_PLANE: usize = 20;

pub struct Terrain<'a, W> {
    world: &'a W,
    pub radius: f32,
    /// Lengths under this are not told apart.
    pub skin: f32,
    /// The unit normal of the plane that the ball is locked to.
    pub plane: Option<Vec3>,
}

impl<'a, W: World> Terrain<'a, W> {
    pub fn new(world: &'a W, radius: f32, plane: Option<Vec3>, near: Vec3) -> Self {
        let rounding = near.abs().max_element() * f32::EPSILON;
        Self { world, radius, plane, skin: (0.01 * radius).max(6.0 * rounding) }
    }

    pub fn in_plane(&self, vector: Vec3) -> Vec3 {
        self.plane.map_or(vector, |plane| flatten(vector, plane))
    }

    /// The shortest turn between two directions. Even a half turn stays in the plane.
    pub fn swing(&self, from: Vec3, to: Vec3) -> Quat {
        match self.plane {
            Some(axis) if from.dot(to) < -0.99 => {
                turn_between(-from, to) * Quat::from_axis_angle(axis, TAU / 2.0)
            }
            _ => turn_between(from, to),
        }
    }

    pub fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        let (direction, length) = ((to - from).try_normalize()?, from.distance(to));
        // GodotPhysics lets a very short ray through a small triangle.
        let hit = self.world.ray(from, from + direction * length.max(2.0 * self.radius))?;
        let normal = direction_or(self.in_plane(hit.normal), -direction);
        (hit.point.distance(from) <= length).then_some(Hit { normal, ..hit })
    }

    pub fn overlaps(&self, center: Vec3) -> bool {
        self.world.overlaps(Solid::Sphere { radius: self.radius }, Frame::at(center))
    }

    /// Whether something reaches well into the ball.
    pub fn is_pierced(&self, center: Vec3) -> bool {
        self.world.overlaps(Solid::Sphere { radius: 0.93 * self.radius }, Frame::at(center))
    }

    /// The nearest points of the surfaces within `reach` of `center`, nearest first. One feeler
    /// goes along `ahead`. Only hits that are `wanted` are followed up.
    pub fn feel(
        &self,
        center: Vec3,
        ahead: Vec3,
        reach: f32,
        wanted: impl Fn(&Hit) -> bool,
    ) -> ArrayVec<Touch, MOST_TOUCHES> {
        let mut hits: ArrayVec<Hit, FEELERS> = self
            .feelers(center, ahead)
            .filter_map(|direction| self.ray(center, center + direction * 1.4 * reach))
            .filter(|hit| (center - hit.point).dot(hit.normal) < reach && wanted(hit))
            .collect();
        hits.sort_by(|a, b| a.point.distance(center).total_cmp(&b.point.distance(center)));
        let mut touches = ArrayVec::<Touch, MOST_TOUCHES>::new();
        for _ in 0..MOST_TOUCHES {
            let Some(hit) = hits.pop_at(0) else { break };
            let Some(touch) = self.nearest(center, &Touch::on(hit, self.skin)) else { continue };
            hits.retain(|other| touch.height_of(other.point) > self.skin);
            if touch.point.distance(center) < reach {
                touches.push(touch);
            }
        }
        touches.sort_by(|a, b| a.point.distance(center).total_cmp(&b.point.distance(center)));
        touches
    }

    /// Directions spread evenly over a circle or a sphere. All but the first shift with `center`,
    /// so that a thin edge that lies between them at one step is met at the next.
    fn feelers(&self, center: Vec3, ahead: Vec3) -> impl Iterator<Item = Vec3> {
        let plane = self.plane;
        let spare = plane.map_or(Vec3::NEG_Y, |plane| plane.any_orthonormal_vector());
        let ahead = direction_or(self.in_plane(ahead), spare);
        let side = plane.map_or(ahead.any_orthonormal_vector(), |plane| plane.cross(ahead));
        let count = if plane.is_some() { FEELERS_IN_A_PLANE } else { FEELERS };
        let shift = (center.dot(Vec3::new(1.0, 1.618, 2.414)) / self.skin).abs().fract();
        (0..count).map(move |index| {
            let (index, count) = ((index as f32 - shift).max(0.0), count as f32);
            if plane.is_some() {
                let (sin, cos) = (TAU * index / count).sin_cos();
                return ahead * cos + side * sin;
            }
            let along = 1.0 - 2.0 * index / (count - 1.0);
            let (sin, cos) = (GOLDEN_ANGLE * index).sin_cos();
            ahead * along + (side * cos + ahead.cross(side) * sin) * (1.0 - along * along).sqrt()
        })
    }
}
