//! What makes it look alive: the blend of its shapes, its waves, and the lag of its middle.

use std::f32::consts::TAU;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::GrappleState;
use crate::motion::ease::catch_up;
use crate::motion::{Spring, SpringTuning, direction_or, ease};

/// Seconds that it takes to grow out of the arm, and to shrink away.
const GROWING: f32 = 0.05;
const SHRINKING: f32 = 0.16;
/// The spring that its middle follows its ends on.
const FLESH: SpringTuning = SpringTuning::new(3.2, 0.3);
/// As shares of its length: how far the middle may lag, and how far it sags on its way back.
const MOST_LAG: f32 = 0.1;
const SAG: f32 = 0.07;

/// All that a [`TentacleBody`](super::Body) is laid from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pose {
    /// From the hand to the tip.
    #[serde(skip)]
    pub span: Vec3,
    /// The unit way that it points while `span` is too short to tell.
    pub heading: Vec3,
    /// The unit way from the elbow to the hand. With none, the arm points at the tip.
    #[serde(skip)]
    pub arm: Option<Vec3>,
    /// The shares of the shapes for reaching, pulling and returning. They add up to 1.
    pub blend: Vec3,
    /// From 0, gone, to 1, fully grown.
    pub presence: f32,
    /// How far the waves have run, in radians.
    pub phase: f32,
    /// How far the middle is off the straight line.
    pub lag: Vec3,
}

/// The pose now and a tick ago.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Look {
    now: Pose,
    before: Pose,
    /// In world space.
    middle: Spring<Vec3>,
}

impl Look {
    /// `wave_rates` has one for each shape. `ends` are the hand and the tip.
    pub fn step(
        &mut self,
        state: GrappleState,
        ends: [Vec3; 2],
        wave_rates: Vec3,
        blend_time: f32,
        delta: f32,
    ) {
        if delta <= 0.0 || !ends.iter().all(|end| end.is_finite()) {
            return;
        }
        let (span, middle) = (ends[1] - ends[0], ends[0].midpoint(ends[1]));
        let shape = match state {
            GrappleState::Reaching => Vec3::X,
            GrappleState::PullingOwner | GrappleState::PullingTarget => Vec3::Y,
            GrappleState::Returning | GrappleState::Idle => Vec3::Z,
        };
        let pose = &mut self.now;
        if pose.presence == 0.0 {
            (pose.blend, self.middle) = (shape, Spring::at(middle));
        }
        pose.heading = direction_or(span, direction_or(pose.heading, Vec3::NEG_Z));
        pose.phase %= TAU;
        self.before = *pose;
        pose.blend = pose.blend.lerp(shape, catch_up(3.0 * delta / blend_time));
        pose.presence = match state {
            GrappleState::Idle => ease::approach(pose.presence, 0.0, delta / SHRINKING),
            _ => ease::approach(pose.presence, 1.0, delta / GROWING),
        };
        pose.phase += TAU * wave_rates.dot(pose.blend) * delta;
        let sag = Vec3::NEG_Y * SAG * span.length() * pose.blend.z;
        let lag = self.middle.step(middle + sag, FLESH, delta) - middle;
        let across = lag.reject_from_normalized(pose.heading);
        pose.lag = across.clamp_length_max(MOST_LAG * span.length() * (1.0 - 0.7 * pose.blend.y));
        self.middle.value = middle + pose.lag;
    }

    /// Whether there is anything to draw.
    pub fn is_present(&self) -> bool {
        self.now.presence > 0.0
    }

    /// The pose at `fraction` of the way from the tick before last to the last.
    pub fn pose(&self, span: Vec3, arm: Option<Vec3>, fraction: f32) -> Pose {
        let (before, now) = (self.before, self.now);
        Pose {
            span,
            arm,
            heading: now.heading,
            blend: before.blend.lerp(now.blend, fraction),
            presence: ease::lerp(before.presence, now.presence, fraction),
            phase: ease::lerp(before.phase, now.phase, fraction),
            lag: before.lag.lerp(now.lag, fraction),
        }
    }
}
