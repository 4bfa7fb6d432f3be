//! Turns a direction in the world, such as a stick seen from a camera, into input along the wall.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::Climber;
use crate::motion::{Frame, flatten};

/// A direction that turns by more than this in one tick is a new one. In radians.
const NEW_DIRECTION: f32 = 0.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Steering {
    /// The direction and the body's back at the last tick.
    last: Option<[Vec3; 2]>,
    /// How much farther the wall has turned than the direction, since that was first held.
    slip: f32,
}

impl Climber {
    /// The input that `direction` means for a body whose frame is `body`. Toward the wall is up.
    /// A direction that is held round a corner keeps its meaning, however late the camera follows.
    pub fn steer(&mut self, direction: Vec3, body: Frame) -> Vec2 {
        let (up, is_climbing, steering) = (body.y(), self.is_climbing(), &mut self.steering);
        let turn = |from: Vec3, to: Vec3| from.cross(to).dot(up).atan2(from.dot(to));
        let level = flatten(direction, up);
        let now = (is_climbing && level != Vec3::ZERO).then_some([level, body.z()]);
        steering.slip = match std::mem::replace(&mut steering.last, now).zip(now) {
            Some(([was, back], _)) if turn(was, level).abs() < NEW_DIRECTION => {
                let slip = steering.slip + turn(back, body.z());
                slip - turn(was, level).clamp(slip.min(0.0), slip.max(0.0))
            }
            _ => 0.0,
        };
        let local = body.rotation.inverse() * Quat::from_axis_angle(up, steering.slip) * direction;
        Vec2::new(local.x, local.y - local.z).clamp_length_max(1.0)
    }
}
