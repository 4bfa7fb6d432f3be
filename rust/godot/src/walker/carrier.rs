//! What both nodes do to the body that they move.

use clamber_core::motion::Frame;
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::walker::{ShapeBounds, Walker, WalkerEvent};
use glam::{Affine3A, Mat3, Vec3};

/// A body's transform, in the world and under its own parent.
#[derive(Clone, Copy)]
pub struct Placing {
    pub global: Affine3A,
    pub local: Affine3A,
}

/// The core's walker, and enough about its body to tell when the game has moved that.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct Carrier {
    pub walker: Walker,
    pub bulk: Option<ShapeBounds>,
    /// The body's local transform after the last move. A platform that it is a child of leaves
    /// this as it is.
    left_at: Option<Affine3A>,
    scale: Vec3,
}

impl Carrier {
    /// Takes up whatever the game did to the body since the last tick. `measure` gives the corners
    /// of its shapes' bounds, in its own space. False if the transform is of no use.
    pub fn take_up(&mut self, now: Placing, measure: impl FnOnce() -> Vec<Vec3>) -> bool {
        if !now.global.is_finite() || now.global.matrix3.determinant() == 0.0 {
            return false;
        }
        let (frame, ours) = (Frame::from_affine(&now.global), self.walker.body());
        let axes = Mat3::from_quat(frame.rotation.inverse()) * Mat3::from(now.global.matrix3);
        let scale = Vec3::new(axes.x_axis.x, axes.y_axis.y, axes.z_axis.z);
        let is_rescaled = !(scale / self.scale).abs_diff_eq(Vec3::ONE, 1e-3);
        if is_rescaled || self.left_at.is_none() {
            self.scale = scale;
            self.bulk = bulk_of(&measure(), scale);
        }
        // A body that syncs to physics shows a move only in the next tick, so either match will do.
        let tolerance = 1e-4 + 8.0 * f32::EPSILON * ours.position.abs().max_element();
        match self.left_at {
            Some(left)
                if left.translation == now.local.translation
                    || frame.position.abs_diff_eq(ours.position, tolerance) =>
            {
                if left.matrix3 != now.local.matrix3
                    && frame.rotation.dot(ours.rotation).abs() < 1.0 - 1e-6
                {
                    self.walker.turn_to(frame.rotation);
                }
            }
            _ => self.walker.place(frame),
        }
        true
    }

    /// Where the body belongs, at its own scale.
    pub fn transform(&self) -> Affine3A {
        self.walker.body().to_affine() * Affine3A::from_scale(self.scale)
    }

    pub fn leave_at(&mut self, local: Affine3A) {
        self.left_at = Some(local);
    }

    pub fn knows_body(&self) -> bool {
        self.left_at.is_some()
    }

    /// Starts afresh from wherever the body is next found.
    pub fn forget_body(&mut self) {
        self.left_at = None;
    }

    /// Gives the body back to the game.
    pub fn stop(&mut self) -> Option<WalkerEvent> {
        std::mem::take(self).walker.detach(Vec3::ZERO)
    }
}

pub fn bulk_of(corners: &[Vec3], scale: Vec3) -> Option<ShapeBounds> {
    let corners = corners.iter().map(|&corner| corner * scale);
    let (least, most) = (corners.clone().reduce(Vec3::min)?, corners.reduce(Vec3::max)?);
    let half_width = most.max(-least).with_y(0.0).max_element();
    Some(ShapeBounds { bottom: least.y, top: most.y, half_width })
}
