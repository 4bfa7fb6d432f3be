//! What the head feels of the level as it goes: the surface under it, and the room round it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::{Head, SnakeSettings};
use crate::motion::Frame;
use crate::world::{Hit, World};

/// How fast the room may change along the trail, in lengths a length. It makes a sway narrow ahead
/// of a tunnel's mouth, and keeps it from bulging into a side passage.
pub const WIDENING: f32 = 0.4;
/// How far walls are looked for, in body lengths.
const WALL_REACH: f32 = 0.35;
/// The share of the measured room that is used. The rest allows for links that cut a bend.
const USABLE: f32 = 0.8;

/// How far a joint may sway from the trail, in body lengths.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Room {
    pub aside: f32,
    pub above: f32,
    pub below: f32,
}

impl Room {
    pub const OPEN: Self = Self { aside: 1.0, above: 1.0, below: 1.0 };

    /// The room round `frame`, for a body of this radius in metres.
    pub fn round(frame: Frame, radius: f32, body_length: f32, world: &impl World) -> Self {
        let toward = |way: Vec3| {
            let end = frame.position + way * (radius + WALL_REACH * body_length);
            world.ray(frame.position, end).map_or(1.0, |hit| {
                USABLE * (hit.point.distance(frame.position) - radius).max(0.0) / body_length
            })
        };
        let (x, y) = (frame.x(), frame.y());
        Self { aside: toward(x).min(toward(-x)), above: toward(y), below: toward(-y) }
    }

    /// No more than `other` leaves, which lies `run` lengths away.
    pub fn near(self, other: Self, run: f32) -> Self {
        self.with(other, |own, other| own.min(other + WIDENING * run))
    }

    pub fn with(self, other: Self, mix: impl Fn(f32, f32) -> f32) -> Self {
        Self {
            aside: mix(self.aside, other.aside),
            above: mix(self.above, other.above),
            below: mix(self.below, other.below),
        }
    }
}

impl Default for Room {
    fn default() -> Self {
        Self::OPEN
    }
}

/// The surface that the head is on. `back` is the way that the body's back faces there.
pub fn ground(
    head: &Head,
    back: Vec3,
    settings: &SnakeSettings,
    world: &impl World,
) -> Option<Hit> {
    if settings.ground_reach == 0.0 {
        return None;
    }
    let (from, model_up) = (head.frame.position, head.frame.y());
    // From a little above, for a head whose joint slides on the very surface.
    let cast = |up: Vec3| {
        let up = up * head.body_length;
        world.ray(from + up / 256.0, from - up * settings.ground_reach)
    };
    let has_left_model = settings.faces_surface() && back.dot(model_up) < 0.99;
    has_left_model.then(|| cast(back)).flatten().or_else(|| cast(model_up))
}
