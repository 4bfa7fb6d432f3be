//! Analytic IK for an arm or a leg.

use std::f32::consts::PI;

use crate::motion::ease::smoothstep;
use glam::{Quat, Vec3};

use crate::motion::{aim, direction_or, flatten, twist_angle};

/// A limb at rest. Solved rotations are turns from this rest, so bone roll plays no part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TwoBoneRest {
    pub upper_length: f32,
    pub lower_length: f32,
    /// Each segment's rest: +Z along it, +Y along the hinge.
    upper: Quat,
    lower: Quat,
}

impl TwoBoneRest {
    /// `pole` is the way the middle joint should point. A limb that is clearly bent roughly that
    /// way at rest keeps its own hinge.
    pub fn new([start, middle, end]: [Vec3; 3], pole: Vec3) -> Self {
        let (upper, lower) = (middle - start, end - middle);
        let along = direction_or(end - start, Vec3::NEG_Y);
        let bulge = flatten(upper, along);
        let is_bent = bulge.length() > 0.08 * upper.length()
            && bulge.normalize().dot(flatten(pole, along).normalize_or_zero()) > 0.5;
        let hinge = if is_bent { bulge } else { pole }.cross(along);
        Self {
            upper_length: upper.length(),
            lower_length: lower.length(),
            upper: aim(upper, hinge),
            lower: aim(lower, hinge),
        }
    }

    pub fn length(&self) -> f32 {
        self.upper_length + self.lower_length
    }

    /// The axis about which the lower segment turns as the limb bends, at rest.
    pub fn hinge(&self) -> Vec3 {
        self.upper * Vec3::Y
    }

    /// How far along the line to an end `distance` away the middle joint lies, and how far off it.
    pub fn middle_offset(&self, distance: f32) -> (f32, f32) {
        let (a, b) = (self.upper_length, self.lower_length);
        let along =
            ((distance * distance + a * a - b * b) / (2.0 * distance.max(1e-6))).clamp(-a, a);
        (along, (a * a - along * along).sqrt())
    }
}

/// One solve. All of it is in one space, with the rest's lengths.
#[derive(Clone, Copy, Debug)]
pub struct TwoBoneJob {
    pub start: Vec3,
    /// Out of range, the limb points at it and comes as near as it can.
    pub target: Vec3,
    /// The way the middle joint points. Along the line to the target, any way is taken.
    pub pole: Vec3,
    /// The share of full length, 0..=1, past which the end lags its target so that the joint does
    /// not snap straight. 1 turns that off.
    pub soften: f32,
}

/// Rotations are turns from the rest.
#[derive(Clone, Copy, Debug)]
pub struct TwoBoneSolution {
    pub middle: Vec3,
    pub end: Vec3,
    pub upper: Quat,
    pub lower: Quat,
    /// In line with the lower segment, until the caller turns it.
    pub end_rotation: Quat,
    lower_axis: Vec3,
}

impl TwoBoneJob {
    /// The tightest fold, as a share of full length, since flesh is in the way.
    const SHORTEST: f32 = 0.12;

    pub fn solve(&self, rest: &TwoBoneRest) -> TwoBoneSolution {
        let direction = direction_or(self.target - self.start, Vec3::NEG_Y);
        let distance = self.reachable_distance(rest);
        let side = direction_or(flatten(self.pole, direction), direction.any_orthonormal_vector());
        let (along, aside) = rest.middle_offset(distance);
        let to_middle = direction * along + side * aside;
        let to_end = direction * distance;
        let hinge = side.cross(direction);
        let lower = aim(to_end - to_middle, hinge) * rest.lower.inverse();
        TwoBoneSolution {
            middle: self.start + to_middle,
            end: self.start + to_end,
            upper: aim(to_middle, hinge) * rest.upper.inverse(),
            lower,
            end_rotation: lower,
            lower_axis: rest.lower * Vec3::Z,
        }
    }

    fn reachable_distance(&self, rest: &TwoBoneRest) -> f32 {
        let full = rest.length();
        let shortest = (rest.upper_length - rest.lower_length).abs().max(Self::SHORTEST * full);
        let distance = self.start.distance(self.target).max(shortest);
        let slack = full * (1.0 - self.soften.clamp(0.0, 1.0));
        let excess = distance - (full - slack);
        if excess <= 0.0 || slack <= 0.0 {
            distance.min(full)
        } else {
            full - slack * (-excess / slack).exp()
        }
    }
}

impl TwoBoneSolution {
    /// The turn of a bone along the lower segment that takes `share` of the end's twist.
    pub fn twisted_lower(&self, share: f32) -> Quat {
        let turn = self.lower.inverse() * self.end_rotation;
        let twist = twist_angle(turn, self.lower_axis);
        // Near half a turn, and with the end folded right back, the twist would jump from one
        // side to the other. It is let go before that.
        let straightness = turn.w.hypot(turn.xyz().dot(self.lower_axis));
        let kept = crate::motion::ease::inverse_lerp_clamped(PI, 0.7 * PI, twist.abs())
            * smoothstep(0.0, 0.4, straightness);
        self.lower * Quat::from_axis_angle(self.lower_axis, twist * kept * share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const JOINTS: [Vec3; 3] = [Vec3::ZERO, Vec3::new(0.3, 0.0, 0.0), Vec3::new(0.55, 0.0, 0.0)];

    fn arm() -> TwoBoneRest {
        TwoBoneRest::new(JOINTS, Vec3::Z)
    }

    fn job(target: Vec3) -> TwoBoneJob {
        TwoBoneJob { start: Vec3::ZERO, target, pole: Vec3::Z, soften: 1.0 }
    }

    #[test]
    fn the_turned_bones_end_on_any_target_in_range_and_bend_toward_the_pole() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut unit = || (Vec3::new(random.f32(), random.f32(), random.f32()) - 0.5).normalize();
        for case in 0..500 {
            let (target, pole) = (unit() * (0.1 + case as f32 * 0.0008), unit());
            let solved = TwoBoneJob { pole, ..job(target) }.solve(&arm());
            let middle = solved.upper * JOINTS[1];
            let lower = solved.lower * (JOINTS[2] - JOINTS[1]);
            assert!((middle + lower).distance(target) < 1e-5);
            assert!(flatten(middle, target.normalize()).dot(pole) > 0.0);
            assert!(middle.cross(lower).normalize().dot(solved.upper * arm().hinge()) > 0.999);
        }
    }

    #[test]
    fn softening_is_exact_below_its_share_and_never_straightens() {
        let reach = |distance: f32| {
            TwoBoneJob { soften: 0.9, ..job(Vec3::X * distance) }.solve(&arm()).end.x
        };
        assert!((reach(0.49) - 0.49).abs() < 1e-6);
        assert!(reach(0.52) < 0.52 && reach(0.52) < reach(0.55) && reach(0.55) < 0.54);
    }

    #[test]
    fn twist_bones_share_the_ends_roll() {
        let mut solved = job(Vec3::X).solve(&arm());
        solved.end_rotation = Quat::from_rotation_x(1.0);
        assert!(solved.twisted_lower(0.5).angle_between(Quat::from_rotation_x(0.5)) < 2e-3);
    }

    #[test]
    fn a_limb_bent_at_rest_keeps_its_own_hinge() {
        let joints = [Vec3::ZERO, Vec3::new(0.3, 0.05, 0.1), Vec3::new(0.55, 0.0, 0.0)];
        let solved = TwoBoneJob { pole: joints[1], ..job(joints[2]) }
            .solve(&TwoBoneRest::new(joints, Vec3::Z));
        assert!(solved.upper.angle_between(Quat::IDENTITY) < 2e-3);
    }

    #[test]
    fn degenerate_jobs_stay_finite() {
        let point = TwoBoneRest::new([Vec3::ZERO; 3], Vec3::ZERO);
        for (rest, target) in
            [(arm(), Vec3::ZERO), (arm(), Vec3::Z), (arm(), Vec3::NAN), (point, Vec3::X)]
        {
            let solved = job(target).solve(&rest);
            assert!(
                solved.end.is_finite()
                    && solved.upper.is_normalized()
                    && solved.lower.is_normalized()
            );
        }
    }
}
