//! How a humanoid's limbs reach: where elbows and knees point, and how the trunk gives way.

use std::f32::consts::PI;

use glam::{Quat, Vec3};

use super::{Limb, LimbDimensions, LimbGoal, TwoBoneJob, TwoBoneSolution};
use crate::motion::{Frame, direction_or, turn_between};

/// The directions that a limb can point in, from its socket.
///
/// The pole is carried from the middle of the limb's range along the shortest turn, so it changes
/// smoothly everywhere but straight behind that middle, where no limb goes.
#[derive(Clone, Copy, Debug)]
pub struct Socket {
    pub limb: Limb,
    /// The shoulder or hip joint, with the turn of the chest or pelvis.
    pub frame: Frame,
}

impl Socket {
    /// The middle of the range, in the socket's own space.
    pub fn middle(&self) -> Vec3 {
        if self.limb.is_hand() {
            Vec3::new(0.6 * self.limb.outward(), 0.0, -0.8)
        } else {
            Vec3::new(0.0, -0.8, -0.6)
        }
    }

    /// For a limb that points along `direction`: its pole with no swivel, and with a quarter turn.
    pub fn pole_axes(&self, direction: Vec3) -> (Vec3, Vec3) {
        let outward = self.limb.outward();
        let (pole, aside) = if self.limb.is_hand() {
            (Vec3::NEG_Y, Vec3::new(0.8 * outward, 0.0, 0.6))
        } else {
            (Vec3::new(0.0, 0.6, -0.8), Vec3::X * outward)
        };
        let rotation = self.frame.rotation;
        let carry = rotation * turn_between(self.middle(), rotation.inverse() * direction);
        (carry * pole, carry * aside)
    }

    /// Solves the limb for a wrist or ankle at `target`.
    pub fn solve(&self, dims: &LimbDimensions, target: Vec3, swivel: f32) -> TwoBoneSolution {
        let start = self.frame.position;
        let (pole, aside) = self.pole_axes(direction_or(target - start, Vec3::NEG_Y));
        let (sin, cos) = swivel.sin_cos();
        let pole = pole * cos + aside * sin;
        TwoBoneJob { start, target, pole, soften: Self::SOFTEN }.solve(&dims.bones)
    }

    /// The goal's swivel, widened until the middle joint is in front of the goal's wall. It
    /// changes smoothly with the target, and so may fall a little short.
    pub fn swivel_off_wall(&self, dims: &LimbDimensions, target: Vec3, goal: &LimbGoal) -> f32 {
        let start = self.frame.position;
        let direction = direction_or(target - start, Vec3::NEG_Y);
        let (along, radius) =
            dims.bones.middle_offset(start.distance(target).min(Self::SOFTEN * dims.length()));
        let spare = goal.clearance(start + direction * along) - dims.radius;
        let (pole, aside) = self.pole_axes(direction);
        let [a, b] = [pole, aside].map(|axis| axis.dot(goal.wall_normal) * radius);
        (0..3).fold(goal.swivel, |swivel, _| {
            let (sin, cos) = swivel.sin_cos();
            let sunk = -(spare + a * cos + b * sin);
            widen(swivel, sunk, dims)
        })
    }

    /// Limbs reach exactly up to this share of their length.
    pub const SOFTEN: f32 = 0.975;
}

/// Swings a middle joint outward, by more the deeper it has `sunk`.
pub(super) fn widen(swivel: f32, sunk: f32, dims: &LimbDimensions) -> f32 {
    const WIDEST: f32 = 0.56 * PI;
    swivel + (sunk / (0.36 * dims.length())).clamp(0.0, (WIDEST - swivel).max(0.0))
}

/// A limb that holds the trunk: its start must stay between `least` and `length` from its end.
#[derive(Clone, Copy, Debug)]
pub struct Tether {
    /// From the limb's start to its end.
    pub span: Vec3,
    pub least: f32,
    pub length: f32,
    /// 0..=1.
    pub pull: f32,
}

/// The least shift of the trunk that lets every tether reach, moving against `out` by at most
/// `room`. Where they conflict, later tethers win.
pub fn give_way(tethers: &[Tether], out: Vec3, room: f32) -> Vec3 {
    const PASSES: usize = 12;
    let mut shift = Vec3::ZERO;
    for _ in 0..PASSES {
        let before = shift;
        shift += out * (-room - shift.dot(out)).max(0.0);
        for tether in tethers {
            let span = tether.span - shift;
            let distance = span.length();
            // A limb that pulls less is a longer tether, so repeated passes do not add up.
            let excess = distance - tether.length * (2.0 - tether.pull).powi(2);
            let least = tether.least * tether.pull;
            if excess > 0.0 {
                shift += span * (excess / distance);
            } else if distance < least {
                shift += span - span.normalize_or_zero() * least;
            }
        }
        if shift.distance_squared(before) < 1e-10 {
            break;
        }
    }
    shift
}

/// How far a collarbone lifts with its arm overhead, in radians.
pub(super) const MOST_SHRUG: f32 = 0.42;

/// The turn of a collarbone as its arm reaches along `reach`, which is in the chest's own space
/// and in arm lengths. It lifts by `extra` more.
pub fn shrug(limb: Limb, reach: Vec3, extra: f32) -> Quat {
    let lift = extra + MOST_SHRUG * crate::motion::ease::smoothstep(-0.1, 1.1, reach.y);
    let forward = 0.25 * crate::motion::ease::smoothstep(0.0, 1.0, -reach.z);
    Quat::from_rotation_y(forward * limb.outward()) * Quat::from_rotation_z(lift * limb.outward())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elbows_point_back_when_down_and_knees_forward() {
        let pole = |limb| Socket { limb, frame: Frame::IDENTITY }.pole_axes(Vec3::NEG_Y).0;
        assert!(pole(Limb::LeftHand).z > 0.7 && pole(Limb::RightHand).z > 0.7);
        assert!(pole(Limb::LeftFoot).z < -0.99);
    }

    #[test]
    fn the_trunk_backs_off_a_limb_that_it_would_fold_flat() {
        let tether = Tether { span: Vec3::NEG_Z * 0.05, least: 0.16, length: 0.5, pull: 1.0 };
        assert!(give_way(&[tether], Vec3::Z, 0.0).z > 0.1);
        assert_eq!(give_way(&[Tether { pull: 0.0, ..tether }], Vec3::Z, 0.0), Vec3::ZERO);
    }

    #[test]
    fn the_trunk_rises_rather_than_enter_the_wall() {
        let tether =
            Tether { span: Vec3::new(0.0, 0.6, -0.3), least: 0.16, length: 0.5, pull: 1.0 };
        let shift = give_way(&[tether], Vec3::Z, 0.0);
        assert!((tether.span - shift).length() < 0.5001 && shift.z > -1e-3, "{shift}");
        assert_eq!(give_way(&[Tether { pull: 0.0, ..tether }], Vec3::Z, 0.0), Vec3::ZERO);
    }
}
