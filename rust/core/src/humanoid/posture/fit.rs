//! Where a trunk rests while its weight is spread evenly.

use glam::{Quat, Vec3};

use crate::motion::Frame;
use crate::rig::BodyDimensions;

/// In the space of what bears it: upright or along a wall, with +Z away from that wall.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrunkFit {
    pub hips: Frame,
    /// Of the pelvis, about X. Positive leans back.
    pub pitch: f32,
    /// The spine's bend, as a rotation vector.
    pub curl: Vec3,
    /// How far back the head must tilt to clear the wall. Negative, how far it may nod.
    pub head_tilt: f32,
    /// How much nearer the wall it could come.
    pub room: f32,
}

impl TrunkFit {
    /// The most that a head nods, in radians.
    pub const DEEPEST_NOD: f32 = -1.0;

    /// A spine bends by this much more than the trunk leans, since its joints lie higher than the hips.
    const LEVERAGE: f32 = 1.8;

    /// The hips of a straight trunk that has its shoulders about where this one does.
    pub fn straightened(&self) -> Frame {
        Frame::new(
            self.hips.position,
            self.hips.rotation * Quat::from_scaled_axis(self.curl / Self::LEVERAGE),
        )
    }

    /// A straight trunk, with the point between its shoulders at `shoulders`, that leans back by
    /// `lean`.
    pub fn from_shoulders(dims: &BodyDimensions, shoulders: Vec3, lean: f32) -> Self {
        let spine = dims.shoulders() - dims.hips;
        let pitch = lean - spine.z.atan2(spine.y);
        let rotation = Quat::from_rotation_x(pitch);
        let hips = Frame::new(shoulders - rotation * spine, rotation);
        Self { hips, pitch, head_tilt: Self::DEEPEST_NOD, ..Self::default() }
    }

    /// A trunk that leans ahead, turns to the left and rolls to the left by `lean`. At `curl` 1
    /// the back rounds into it, and at 0 it stays straight.
    pub fn bowed(hips: Vec3, lean: Vec3, curl: f32) -> Self {
        /// The share of the lean that the spine takes.
        const SPINE: f32 = 0.25;
        let (pitch, bend) =
            (-lean.x * (1.0 - SPINE * curl), -lean.x * SPINE * curl * Self::LEVERAGE);
        let rotation = Quat::from_rotation_y(lean.y)
            * Quat::from_rotation_z(lean.z)
            * Quat::from_rotation_x(pitch);
        let (hips, curl) = (Frame::new(hips, rotation), Vec3::X * bend);
        Self { hips, pitch, curl, head_tilt: Self::DEEPEST_NOD, room: 0.0 }
    }

    /// On its feet at the origin, with the hips lowered by `crouch` leg lengths.
    pub fn standing(dims: &BodyDimensions, crouch: f32) -> Self {
        /// The hips go back as they sink, to keep the weight over the feet.
        const SINK: Vec3 = Vec3::new(0.0, -1.0, 0.6);
        let hips = Frame::at(dims.hips + SINK * crouch * dims.leg());
        Self { hips, curl: Vec3::X * -crouch, head_tilt: Self::DEEPEST_NOD, ..Self::default() }
    }
}

/// How far the shoulders and the hips want to be from a flat wall.
#[derive(Clone, Copy, Debug)]
pub struct WallFit {
    pub shoulders_out: f32,
    pub hips_out: f32,
    /// The sines of the most that the trunk leans toward the wall, and away from it.
    pub most_lean: [f32; 2],
}

impl WallFit {
    /// Positive leans back. Where both cannot have their way, the shoulders do.
    pub fn lean(&self, dims: &BodyDimensions) -> f32 {
        let [toward, away] = self.most_lean;
        ((self.shoulders_out - self.hips_out) / dims.trunk()).clamp(-toward, away).asin()
    }

    /// With the hips at `height`.
    pub fn solve(&self, dims: &BodyDimensions, height: f32) -> TrunkFit {
        let mut fit = TrunkFit::from_shoulders(dims, Vec3::Z * self.shoulders_out, self.lean(dims));
        fit.hips.position = fit.hips.position.with_x(0.0).with_y(height);
        fit
    }
}
