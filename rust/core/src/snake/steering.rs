//! The built-in head, which goes forward and turns at a limited rate.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::heading::{Heading, turn_to};
use super::{Head, SnakeSettings};
use crate::motion::Frame;
use crate::motion::ease::approach;

/// Seconds to reach full speed, and to stop.
const RAMP_TIME: f32 = 0.2;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct HeadSteering {
    /// The share of full speed.
    pace: f32,
}

impl HeadSteering {
    /// How the head moves in this tick: a turn about itself, and a step. A `direction` shorter than
    /// 1 is slower. It turns by distance, since a snake cannot turn on the spot.
    pub fn steer(
        &mut self,
        head: &Head,
        direction: Vec3,
        settings: &SnakeSettings,
        delta: f32,
    ) -> Frame {
        self.pace = approach(self.pace, direction.length().min(1.0), delta / RAMP_TIME);
        let most = settings.head_turn_speed.to_radians() * self.pace * delta;
        let before = head.lying(settings).rotation;
        let turn = turn_to(before.inverse() * -direction).clamp_length_max(most);
        let turned = Heading { rotation: before * Quat::from_scaled_axis(turn), pitching: 0.0 };
        let roll = turned.roll_toward(settings.fixed_up().unwrap_or(Vec3::Y), most);
        let after = turned.rotation * Quat::from_rotation_z(roll);
        let step = after * Vec3::NEG_Z * settings.head_speed * self.pace * delta;
        Frame::new(step, (after * before.inverse()).normalize())
    }
}
