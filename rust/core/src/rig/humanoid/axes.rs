//! Which way a body stands and faces, judged from its limbs.

use glam::Vec3;

use super::{FIRST_LEG, Joints};
use crate::motion::{direction_or, flatten};
use crate::rig::anatomy::Anatomy;

/// The cosines of the angles within which a direction snaps to an axis: 3° for the body's left,
/// which is exact on a symmetric rig, and 20° for its up, which a stoop tilts.
const LEFT_SNAP: f32 = 0.9986;
const UP_SNAP: f32 = 0.94;

#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub up: Vec3,
    pub forward: Vec3,
}

impl Axes {
    pub fn of(body: &Anatomy, limbs: &[Joints; 4]) -> Self {
        let [left_arm, right_arm, left_leg, right_leg] = limbs.map(|limb| body.at(limb[0]));
        let left = direction_or(left_arm - right_arm + left_leg - right_leg, Vec3::X);
        let left = snap(left, LEFT_SNAP).unwrap_or(left);
        let rise = left_arm.midpoint(right_arm) - body.middle(limbs[2][2], limbs[3][2]);
        let up = direction_or(flatten(rise, left), left.any_orthonormal_vector());
        let up = snap(up, UP_SNAP).filter(|axis| axis.dot(left).abs() < 0.05).unwrap_or(up);
        Self { up, forward: left.cross(up).normalize() }
    }
}

fn snap(direction: Vec3, cosine: f32) -> Option<Vec3> {
    let axis = Vec3::AXES.into_iter().find(|axis| axis.dot(direction).abs() > cosine)?;
    Some(axis * axis.dot(direction).signum())
}

/// Whether a trunk rises from the legs, with both pairs' sides the same way round.
pub fn is_upright(body: &Anatomy, limbs: &[Joints; 4]) -> bool {
    let across = |left: usize| body.at(limbs[left][0]) - body.at(limbs[left + 1][0]);
    let hips = body.middle(limbs[2][0], limbs[3][0]);
    let trunk = body.middle(limbs[0][0], limbs[1][0]) - hips;
    let leg = body.at(limbs[2][0]) - body.at(limbs[2][2]);
    across(0).dot(across(FIRST_LEG)) > 0.0
        && trunk.length() > 0.2 * body.length(&limbs[2])
        && trunk.normalize_or_zero().dot(leg.normalize_or_zero()) > 0.6
}

/// Positive where feet, knees and elbows agree that the limbs' sides are the right way round. It
/// is a share of the leg's length: about 0.1 with ordinary feet.
pub fn facing(body: &Anatomy, limbs: &[Joints; 4]) -> f32 {
    let bend = |[upper, lower, end]: Joints| body.at(lower) - body.middle(upper, end);
    let foot = |[.., end]: Joints| {
        let parts = || body.bones().filter(|&bone| body.carries(end, bone));
        let skin =
            parts().flat_map(|bone| body.skeleton.bones()[bone].flesh.points.iter().copied());
        let (sum, count) = skin
            .chain(parts().map(|bone| body.at(bone)))
            .fold((Vec3::ZERO, 0.0), |(sum, count), point| {
                (sum + point - body.at(end), count + 1.0)
            });
        sum / f32::max(count, 1.0)
    };
    let ahead = foot(limbs[2]) + foot(limbs[3]) + (bend(limbs[2]) + bend(limbs[3])) * 0.5
        - (bend(limbs[0]) + bend(limbs[1])) * 0.25;
    ahead.dot(Axes::of(body, limbs).forward) / body.length(&limbs[2])
}

pub fn swap_sides([a, b, c, d]: [Joints; 4]) -> [Joints; 4] {
    [b, a, d, c]
}
