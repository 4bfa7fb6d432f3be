//! The trunk's three poses, between which an aim blends by its height.

use std::f32::consts::FRAC_PI_2;

use glam::Vec3;

use crate::rig::Limb;

/// Rotation vectors, for the right arm.
#[derive(Clone, Copy, Default)]
pub(super) struct TrunkPose {
    pub spine: Vec3,
    pub collar: Vec3,
}

/// Up arches the back and lifts the shoulder. Down bows, and leans over the hip so that the arm
/// hangs clear of the leg.
const POSES: [TrunkPose; 3] = [
    TrunkPose { spine: Vec3::new(0.24, 0.0, 0.14), collar: Vec3::new(0.0, 0.0, 0.38) },
    TrunkPose { spine: Vec3::new(-0.04, 0.0, 0.0), collar: Vec3::new(0.0, 0.0, 0.1) },
    TrunkPose { spine: Vec3::new(-0.26, 0.0, -0.16), collar: Vec3::new(0.0, 0.0, -0.08) },
];

/// How much of the up, forward and down poses a direction of unit length asks for.
pub fn pose_shares(direction: Vec3) -> [f32; 3] {
    let height = direction.y.clamp(-1.0, 1.0).asin() / FRAC_PI_2;
    [height.max(0.0), 1.0 - height.abs(), (-height).max(0.0)]
}

impl TrunkPose {
    pub fn toward(direction: Vec3) -> Self {
        POSES.iter().zip(pose_shares(direction)).fold(Self::default(), |sum, (pose, share)| Self {
            spine: sum.spine + pose.spine * share,
            collar: sum.collar + pose.collar * share,
        })
    }

    /// Adds a turn toward the arm's own side.
    pub fn twisted(self, angle: f32) -> Self {
        let turn = Vec3::NEG_Y * angle;
        Self { spine: self.spine + turn, collar: self.collar + 0.3 * turn }
    }

    pub fn for_hand(self, hand: Limb, weight: f32) -> Self {
        let mirror = Vec3::new(1.0, hand.outward(), hand.outward()) * weight;
        Self { spine: self.spine * mirror, collar: self.collar * mirror }
    }
}
