//! Rolls the ball along the surface that it touches.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::terrain::Terrain;
use super::touch::Touch;
use crate::motion::{Frame, direction_or, flatten};
use crate::world::{Hit, World};

/// The longest step, in radii.
const STRIDE: f32 = 0.25;
const MOST_STEPS: usize = 96;
/// The ball slides along a wall that it meets at an angle whose sine is less than this.
const GLANCING: f32 = 0.25;
/// A surface whose normal is within this cosine of the ball's is more of the same ground.
const GENTLE: f32 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ball {
    /// At the centre. +Y is the touch's normal and -Z the heading.
    pub frame: Frame,
    pub touch: Touch,
}

impl Ball {
    /// Rests on `touch`, turned as little as possible from `rotation`.
    pub fn resting(terrain: &Terrain<impl World>, touch: Touch, rotation: Quat) -> Self {
        let rotation = (terrain.swing(rotation * Vec3::Y, touch.normal) * rotation).normalize();
        Self { frame: Frame::new(touch.point + touch.normal * terrain.radius, rotation), touch }
    }

    /// Takes it out of `base`'s space.
    pub fn out_of(&self, base: Frame) -> Self {
        let touch = self.touch.mapped(|point| base.point(point), |way| base.rotation * way);
        Self { frame: base * self.frame, touch }
    }

    pub fn within(&self, base: Frame) -> Self {
        let back = base.rotation.inverse();
        let touch = self.touch.mapped(|point| base.local_point(point), |way| back * way);
        Self { frame: base.local(self.frame), touch }
    }

    /// Rolls by `travel`, given in its own frame. `None` where the surface is gone.
    pub fn rolled(mut self, terrain: &Terrain<impl World>, travel: Vec3) -> Option<Self> {
        let (way, mut left) = (travel.normalize_or_zero(), travel.length());
        for _ in 0..MOST_STEPS {
            let (from, length) = (self.frame.position, left.min(STRIDE * terrain.radius));
            let direction = terrain.in_plane(self.frame.rotation * way).normalize_or_zero();
            self.move_to(terrain, from + direction * length)?;
            let has_climbed = self.meet_obstacles(terrain, way, length);
            // What an inner corner cut off this step is travelled on its far side.
            let moved = if has_climbed { from.distance(self.frame.position) } else { length };
            left -= moved.max(0.1 * length);
            if left < 0.1 * terrain.skin {
                break;
            }
        }
        Some(self)
    }

    /// Comes to rest as near to `center` as its surface allows.
    fn move_to(&mut self, terrain: &Terrain<impl World>, center: Vec3) -> Option<()> {
        let touch = terrain.nearest(center, &self.touch).or_else(|| {
            let down = -self.touch.normal;
            terrain.feel(center, down, 1.5 * terrain.radius, |_| true).first().copied()
        })?;
        *self = Self::resting(terrain, touch, self.frame.rotation);
        Some(())
    }

    /// Backs out of other surfaces, and says whether it has changed over to one of them.
    fn meet_obstacles(&mut self, terrain: &Terrain<impl World>, way: Vec3, length: f32) -> bool {
        let (start, ground, radius) = (self.frame.position, self.touch, terrain.radius);
        if !terrain.overlaps(start + ground.normal * 2.0 * terrain.skin) {
            return false;
        }
        let direction = self.frame.rotation * way;
        let ahead = direction_or(direction, -self.frame.z());
        let is_obstacle = |hit: &Hit| ground.height_of(hit.point) > terrain.skin;
        let mut obstacles = terrain.feel(start, ahead, radius, is_obstacle);
        if obstacles.is_empty() && terrain.is_pierced(start) {
            // A thin edge lies between the feelers, so they are spread again from other sides.
            let (x, y, z) = (self.frame.x(), self.frame.y(), self.frame.z());
            let feel = |way| terrain.feel(start, way, radius, is_obstacle);
            let mut again = [x, y, z, -x, -y, -z].into_iter().map(feel);
            obstacles = again.find(|found| !found.is_empty()).unwrap_or_default();
        }
        let (mut center, mut next, mut steepest) = (start, None, GLANCING);
        for obstacle in &obstacles {
            let depth = radius - obstacle.height_of(center);
            let (away, slope) = flatten(obstacle.normal, ground.normal).normalize_and_length();
            let approach = if obstacle.normal.dot(ground.normal) > GENTLE {
                1.0
            } else if slope > 0.02 {
                center += away * (depth / slope).clamp(0.0, length + STRIDE * radius);
                -direction.dot(away)
            } else {
                // A roof that is too low gives no way out.
                continue;
            };
            if approach > steepest {
                (next, steepest) = (Some(obstacle), approach);
            }
        }
        if center != start {
            self.move_to(terrain, center);
        }
        let Some(touch) = next.and_then(|next| terrain.nearest(self.frame.position, next)) else {
            return false;
        };
        *self = Self::resting(terrain, touch, self.frame.rotation);
        true
    }

    /// The rotation for the body: the ball's, leant toward walls that are near, so that the body
    /// starts to turn before an inner corner and is half turned in it.
    pub fn lean(&self, terrain: &Terrain<impl World>) -> Quat {
        let (center, normal, radius) = (self.frame.position, self.touch.normal, terrain.radius);
        let sides = match terrain.plane {
            Some(plane) => [plane.cross(normal), Vec3::ZERO],
            None => [self.frame.x(), self.frame.z()],
        };
        let pull = |side: Vec3| {
            let hit = terrain.ray(center, center + side * 2.0 * radius)?;
            Some(hit.normal * (2.0 - hit.point.distance(center) / radius).min(1.0))
        };
        let walls: Vec3 = sides.iter().flat_map(|&side| [side, -side]).filter_map(pull).sum();
        terrain.swing(normal, direction_or(normal + walls, normal)) * self.frame.rotation
    }
}
