//! The head, which chases a lure along the route and so rounds its corners.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::space::Space;
use super::survey::fan;
use crate::motion::{direction_or, flatten};
use crate::world::World;

/// How far ahead the lure is kept, in radii.
const LEAD: f32 = 3.5;
/// The tightest turn that it makes while there is space for it, in radii.
const TURN_RADIUS: f32 = 1.1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Head {
    pub position: Vec3,
    pub heading: Vec3,
    /// A point on the route, to which the straight way is clear.
    pub lure: Vec3,
}

impl Head {
    /// Draws the lure toward `goal` while the head can see it, and says whether it got there.
    pub fn draw_lure(&mut self, space: &Space<impl World>, goal: Vec3) -> bool {
        while self.lure != goal {
            let next = self.lure.move_towards(goal, space.radius);
            let is_stalled = next == self.lure;
            if is_stalled
                || self.lure.distance(self.position) > LEAD * space.radius
                || !space.is_in_sight(self.position, next)
            {
                return false;
            }
            self.lure = next;
        }
        true
    }

    /// Moves out from a surface that has come too near, and takes the lure back.
    pub fn break_free(&mut self, space: &Space<impl World>) {
        let from = self.position;
        let around = |radii: f32| {
            fan(space.plane)
                .flat_map(|way| [way, -way])
                .map(move |way| from + way * radii * space.radius)
        };
        let mut places = std::iter::once(from).chain([0.3, 1.2].into_iter().flat_map(around));
        let free = places.find(|&to| space.is_roomy(to) && space.world.ray(from, to).is_none());
        self.position = free.unwrap_or(from);
        self.lure = self.position;
    }

    /// Moves up to `length` toward the lure. False if the way is shut.
    pub fn chase(&mut self, space: &Space<impl World>, length: f32, is_ending: bool) -> bool {
        let (wanted, distance) = (self.lure - self.position).normalize_and_length();
        if distance == 0.0 {
            return false;
        }
        let most = length / (TURN_RADIUS * space.radius);
        // So near, a turn of that radius could circle the lure for ever.
        let is_near = distance < if is_ending { LEAD } else { 2.0 * TURN_RADIUS } * space.radius;
        if !is_near && self.heading.angle_between(wanted) > most {
            let spare = space.plane.unwrap_or(direction_or(flatten(Vec3::Y, wanted), Vec3::X));
            let axis = direction_or(self.heading.cross(wanted), spare);
            let turned = Quat::from_axis_angle(axis, most) * self.heading;
            let heading = direction_or(space.in_plane(turned), wanted);
            let to = self.position + heading * length;
            if space.is_clear(self.position, to) && space.is_in_sight(to, self.lure) {
                (self.position, self.heading) = (to, heading);
                return true;
            }
        }
        let to = if distance <= length { self.lure } else { self.position + wanted * length };
        let is_clear = space.is_clear(self.position, to);
        if is_clear {
            self.position = to;
            if distance > 0.01 * space.radius {
                self.heading = wanted;
            }
        }
        is_clear
    }
}
