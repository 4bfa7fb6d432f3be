//! Which way the body faces at each point of its trail.

use std::f32::consts::PI;

use glam::{Quat, Vec3};

use super::SnakeSettings;
use crate::motion::ease::catch_up;
use crate::motion::{Frame, aim, direction_or, turn_between};

/// Pitching faster than this, in radians a body length, is flying a loop.
const LOOP_PITCH: f32 = 0.3;
/// The body lengths over which pitching is averaged.
const PITCH_SPAN: f32 = 0.1;

/// A head at one moment, in world space.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    /// As its model has it. +Z is toward the tail and +Y out of the back.
    pub frame: Frame,
    /// Above zero.
    pub body_length: f32,
    /// The body lengths over which the heading takes up a turn. Above zero.
    pub turn_span: f32,
    /// The body's own, where it sways and so needs the room round it measured.
    pub radius: Option<f32>,
}

impl Head {
    /// Its frame, rolled to the axis that the belly faces, if that is fixed.
    pub(super) fn lying(&self, settings: &SnakeSettings) -> Frame {
        settings.fixed_up().map_or(self.frame, |up| self.rolled_to(up))
    }

    pub(super) fn rolled_to(&self, up: Vec3) -> Frame {
        // A little of its own up decides where it heads along `up`.
        Frame::new(self.frame.position, aim(self.frame.z(), up + self.frame.y() * 1e-3))
    }
}

/// A rotation, with +Z toward the tail and +Y out of the back, and how it has been changing.
#[derive(Clone, Copy, Debug)]
pub struct Heading {
    pub rotation: Quat,
    /// Radians a body length, lately.
    pub pitching: f32,
}

impl Heading {
    /// The heading after a further `step` along the path. It turns by the shortest way, so no
    /// direction of travel can flip it. It rolls its back toward `up`, by at most `roll_rate`
    /// degrees a body length.
    pub fn after(self, step: Vec3, head: &Head, up: Vec3, roll_rate: f32) -> Self {
        let lengths = step.length() / head.body_length;
        if lengths < 1e-7 {
            return self;
        }
        let share = catch_up(lengths / head.turn_span);
        let turn = turn_to(self.rotation.inverse() * -step) * share;
        let fresh = catch_up(lengths / PITCH_SPAN);
        let pitching = self.pitching + (turn.x / lengths - self.pitching) * fresh;
        let turned = Self { rotation: self.rotation * Quat::from_scaled_axis(turn), pitching };
        let roll = turned.roll_toward(up, roll_rate.to_radians() * lengths);
        Self { rotation: (turned.rotation * Quat::from_rotation_z(roll)).normalize(), pitching }
    }

    /// Being upside down is right at the top of a loop, so it is only mended on the straight.
    pub fn roll_toward(&self, up: Vec3, most: f32) -> f32 {
        let up = (self.rotation.inverse() * up).truncate();
        if up.y < 0.0 && self.pitching.abs() > LOOP_PITCH {
            return 0.0;
        }
        // A loaded body may have any length.
        let most = most.max(0.0);
        // Travelling along `up` leaves no side to roll to, so the roll fades out there.
        (-up.x).atan2(up.y).clamp(-most, most) * up.length_squared()
    }
}

/// The turn from +Z to `back`, as a scaled axis. An about-turn is made on the level.
pub fn turn_to(back: Vec3) -> Vec3 {
    let back = direction_or(back, Vec3::Z);
    if back.z < -0.99 {
        return Vec3::Y * PI.copysign(back.x);
    }
    turn_between(Vec3::Z, back).to_scaled_axis()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_negative_allowance_rolls_nothing() {
        let heading = Heading { rotation: Quat::IDENTITY, pitching: 0.0 };
        assert_eq!(heading.roll_toward(Vec3::X, -0.06), 0.0);
    }
}
