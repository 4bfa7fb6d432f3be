//! How the body is being carried, relative to what it stands on.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::motion::ease::catch_up;
use crate::motion::{Frame, flatten, rotation_vector};
use crate::rig::BoneTransform;
use crate::world::{Anchor, SupportId, Supports};

/// How long the velocity takes to follow a change, in seconds. It evens out a body that is moved
/// on drawn frames, not on ticks.
const SMOOTHING: f32 = 0.03;
/// No turn is foreseen beyond this, in radians.
const MOST_TURN: f32 = 0.9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BodyMotion {
    /// The middle of the body, as of the last tick.
    last: Option<Anchor>,
    center: Vec3,
    velocity: Vec3,
    /// About the body's up alone: a tilt follows the ground, and says nothing of what comes next.
    spin: Vec3,
    /// The rest of its turning, which holds only for a moment.
    tilt: Vec3,
}

impl BodyMotion {
    /// Takes this tick's place. Answers false where the body did not walk there: on the first tick,
    /// or when it has gone further than `leap` or turned right round.
    pub fn follow(
        &mut self,
        supports: &impl Supports,
        now: Frame,
        up: Vec3,
        leap: f32,
        delta: f32,
    ) -> bool {
        self.center = now.position;
        let Some(last) = self.last else { return false };
        let Some(last) = last.frame(supports) else { return true };
        let turn = now.rotation * last.rotation.inverse();
        let turn = rotation_vector(turn);
        let moved = now.position - last.position;
        if moved.length() > leap || turn.length() > 1.5 {
            [self.velocity, self.spin, self.tilt] = [Vec3::ZERO; 3];
            return false;
        }
        let share = catch_up(delta / SMOOTHING);
        self.velocity = self.velocity.lerp(moved / delta, share);
        self.spin = self.spin.lerp(up * turn.dot(up) / delta, share);
        self.tilt = self.tilt.lerp(flatten(turn, up) / delta, share);
        true
    }

    /// Remembers this tick's place, on the support that the body now stands on.
    pub fn remember(&mut self, supports: &impl Supports, support: SupportId, now: Frame) {
        self.last = Some(Anchor::pin(supports, support, now));
    }

    pub fn support(&self) -> SupportId {
        self.last.map_or(SupportId::WORLD, |anchor| anchor.support)
    }

    pub fn velocity(&self) -> Vec3 {
        self.velocity
    }

    pub fn is_slower(&self, speed: f32, turning: f32) -> bool {
        self.velocity.length() < speed && (self.spin + self.tilt).length() < turning
    }

    pub fn velocity_at(&self, point: Vec3) -> Vec3 {
        self.velocity + self.spin.cross(point - self.center)
    }

    /// Where `body` will be if it carries on for `time`.
    pub fn foresee(&self, body: BoneTransform, time: f32) -> BoneTransform {
        self.carry(body, self.spin * time, time)
    }

    /// The same for a short `time`, over which it also goes on tilting.
    pub fn glimpse(&self, body: BoneTransform, time: f32) -> BoneTransform {
        self.carry(body, (self.spin + self.tilt) * time, time)
    }

    fn carry(&self, body: BoneTransform, turn: Vec3, time: f32) -> BoneTransform {
        let turn = turn.clamp_length_max(MOST_TURN);
        let [half, whole] = [turn / 2.0, turn].map(Quat::from_scaled_axis);
        BoneTransform {
            position: self.center
                + half * self.velocity * time
                + whole * (body.position - self.center),
            rotation: whole * body.rotation,
            scale: body.scale,
        }
    }
}
