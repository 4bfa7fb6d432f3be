//! The poses that the trunk passes through in a big move: wind-up, stretch, catch and settle.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::humanoid::{BodyContext, PostureGoal};
use crate::motion::{Frame, Spline};

/// How the trunk differs from a plain glide. It is on the wall's axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Accent {
    /// In arm lengths.
    pub shift: Vec3,
    /// The whole trunk's turn about the shoulders, as a rotation vector. +X leans back, +Y turns to
    /// the left and +Z leans to the left.
    pub tilt: Vec3,
    /// The spine's bend, likewise.
    pub bend: Vec3,
}

impl Accent {
    pub const NONE: Self = Self::new([0.0; 3], [0.0; 3], [0.0; 3]);

    pub const fn new(shift: [f32; 3], tilt: [f32; 3], bend: [f32; 3]) -> Self {
        Self {
            shift: Vec3::from_array(shift),
            tilt: Vec3::from_array(tilt),
            bend: Vec3::from_array(bend),
        }
    }

    /// Adds `amount` of `other`, which is mirrored where `side` is negative.
    pub fn plus(self, other: Self, amount: f32, side: f32) -> Self {
        let side = side.signum();
        let (mirror, turns) =
            (Vec3::new(side, 1.0, 1.0) * amount, Vec3::new(1.0, side, side) * amount);
        Self {
            shift: self.shift + other.shift * mirror,
            tilt: self.tilt + other.tilt * turns,
            bend: self.bend + other.bend * turns,
        }
    }
}

/// The default has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Accents {
    /// In seconds from the end of the wind-up.
    times: [f32; 7],
    shifts: [Vec3; 7],
    tilts: [Vec3; 7],
    bends: [Vec3; 7],
    /// From the hips to the shoulders.
    trunk: Vec3,
}

impl Accents {
    /// The last key should be [`Accent::NONE`].
    pub fn new(cx: &BodyContext, times: [f32; 7], keys: [Accent; 7]) -> Self {
        let style = &cx.style;
        let (lean, flair) = (style.effort.sqrt(), 0.4 + 0.6 * style.flair);
        let turns = Vec3::new(lean, flair, flair);
        let reach = Vec3::new(lean, style.weight.sqrt(), 1.0) * cx.dims.arm();
        Self {
            times,
            shifts: keys.map(|key| key.shift * reach),
            tilts: keys.map(|key| key.tilt * turns),
            bends: keys.map(|key| key.bend * turns),
            trunk: cx.dims.shoulders() - cx.dims.hips,
        }
    }

    /// When they are over.
    pub fn end(&self) -> f32 {
        self.times[6]
    }

    pub fn apply(&self, goal: &mut PostureGoal, time: f32) {
        if time >= self.end() || self.trunk == Vec3::ZERO {
            return;
        }
        let [shift, tilt, bend] = [&self.shifts, &self.tilts, &self.bends]
            .map(|keys| Spline::new(&self.times, keys).at(time));
        let shift = shift.with_z(shift.z.max(-goal.room));
        let hips = goal.pivot.local(goal.hips);
        let shoulders = hips.point(self.trunk);
        let tilted =
            Frame::new(shoulders + shift, Quat::from_scaled_axis(tilt)) * hips.moved(-shoulders);
        goal.hips = goal.pivot * tilted;
        goal.curl += bend;
        goal.room += shift.z;
    }
}
