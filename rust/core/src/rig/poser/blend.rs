//! Blends the solved pose with the animation under it.
//!
//! Blending each bone's rotation would swing a rising arm straight through the wall. So limbs
//! blend as reaches, which fold on the way and can be kept in front of it.

use glam::{Quat, Vec3};

use super::HumanoidPoser;
use super::joints::PosedJoint;
use crate::motion::ease::{arch, lerp, smoothstep};
use crate::motion::{Frame, direction_or, turn_between};
use crate::rig::{Limb, LimbGoal, PoseGoals, TwoBoneJob};

/// A limb as seen from its socket.
pub(super) struct Reach {
    /// The turn from the middle of the socket's range, as a rotation vector.
    swing: Vec3,
    distance: f32,
    pub(super) swivel: f32,
    /// The end's turn from the lower segment.
    pub(super) wrist: Quat,
}

/// Blends each joint in its leader's space, by its own weight.
pub(super) fn blend_postures(
    joints: &[PosedJoint],
    postures: [&[Frame]; 2],
    weight: impl Fn(usize) -> f32,
    blended: &mut [Frame],
) {
    blended[0] = postures[0][0].lerp(postures[1][0], weight(0));
    for (index, joint) in joints.iter().enumerate().skip(1) {
        let [from, to] = postures.map(|posture| posture[joint.leader].local(posture[index]));
        blended[index] = blended[joint.leader] * from.lerp(to, weight(index));
    }
}

impl HumanoidPoser {
    /// Below this weight, what a reach cannot express (a clip's own twist) fades back in.
    pub(super) const RESIDUE: f32 = 0.12;

    pub(super) fn blend(&mut self, figure: &PoseGoals, weight: f32) {
        if figure.starts_from_clip {
            self.spare.copy_from_slice(&self.posed);
            return self.blend_joints(weight);
        }
        let reaches = Limb::ALL
            .map(|limb| [&self.animated, &self.posed].map(|posture| self.reach_of(posture, limb)));
        self.spare.copy_from_slice(&self.posed);
        self.blend_joints(weight - 0.15 * arch(weight));
        self.spare.copy_from_slice(&self.posed);
        for (limb, [from, to]) in Limb::ALL.into_iter().zip(&reaches) {
            // Hands lead into a climb and are the last to leave it. Legs trail, since a knee that
            // bends while the hips still fall is dragged through the sills below.
            let weight = weight + if limb.is_hand() { 0.12 } else { -0.18 } * arch(weight);
            let cramp = if limb.is_hand() { figure.cramped[limb.side()] } else { 0.0 };
            self.blend_limb(limb, [from, to], &figure.limbs[limb.index()], cramp, weight);
        }
        self.carry_along();
        self.spare.copy_from_slice(&self.posed);
        self.blend_joints(smoothstep(0.0, Self::RESIDUE, weight));
    }

    /// From `animated` to `spare`.
    fn blend_joints(&mut self, weight: f32) {
        blend_postures(&self.joints, [&self.animated, &self.spare], |_| weight, &mut self.posed);
    }

    /// Puts digits and riders back on their leaders, as they sit in `spare`.
    pub(super) fn carry_along(&mut self) {
        let limbs = self.roles.limbs.iter();
        let digits =
            limbs.flat_map(|limb| limb.digits.iter().map(|digit| digit.joint).chain(limb.toe));
        for index in digits.chain(self.roles.riders.iter().copied()) {
            let PosedJoint { leader, .. } = self.joints[index];
            self.posed[index] = self.posed[leader] * self.spare[leader].local(self.spare[index]);
        }
    }

    pub(super) fn reach_of(&self, posture: &[Frame], limb: Limb) -> Reach {
        let (joints, dims) = (&self.roles.limbs[limb.index()], self.dims.limb(limb));
        let socket = self.socket(posture, limb);
        let (start, end) = (socket.frame.position, posture[joints.end]);
        let direction = direction_or(end.position - start, Vec3::NEG_Y);
        let pole = direction.cross(posture[joints.upper].rotation * dims.bones.hinge());
        let (natural, aside) = socket.pole_axes(direction);
        let job = TwoBoneJob { start, target: end.position, pole, soften: 1.0 };
        Reach {
            swing: turn_between(socket.middle(), socket.frame.rotation.inverse() * direction)
                .to_scaled_axis(),
            distance: start.distance(end.position),
            swivel: pole.dot(aside).atan2(pole.dot(natural)),
            wrist: job.solve(&dims.bones).lower.inverse() * end.rotation,
        }
    }

    pub(super) fn blend_limb(
        &mut self,
        limb: Limb,
        [from, to]: [&Reach; 2],
        goal: &LimbGoal,
        cramp: f32,
        weight: f32,
    ) {
        let dims = *self.dims.limb(limb);
        // Not all that stands out from the wall is known here, so a limb on its way keeps well off.
        let berth = 0.12 * dims.length() * arch(weight);
        let goal = &LimbGoal { wall_gap: goal.wall_gap - berth, ..*goal };
        let socket = self.socket(&self.posed, limb);
        let fold = (0.1 * from.swing.distance(to.swing)).min(0.25) * arch(weight);
        let direction = Quat::from_scaled_axis(from.swing.lerp(to.swing, weight)) * socket.middle();
        // Beside a wall, an arm comes up in front, with its elbow in.
        let inward = Quat::from_rotation_y(0.45 * cramp * limb.outward() * arch(weight));
        let distance = lerp(from.distance, to.distance, weight) * (1.0 - fold);
        let mut span = socket.frame.rotation * inward * direction * distance;
        let sunk = dims.radius * arch(weight) - goal.clearance(socket.frame.position + span);
        // The push is capped, since the goal's plane runs on past the end of its wall.
        span += goal.wall_normal
            * sunk.clamp(0.0, 0.45 * dims.length())
            * smoothstep(0.0, 0.3, weight)
            * smoothstep(1.0, 0.9, weight);
        // An end that the wall has pushed back onto its own socket would flip the limb over.
        let least = distance.min(0.5 * dims.length());
        let lack = least - span.length();
        if lack > 0.0 {
            let way = socket.frame.rotation * socket.middle();
            span = direction_or(span + way * 1.5 * lack, way) * least;
        }
        let target = socket.frame.position + span;
        // The swivel keeps a knee off what it has come to, so it is there before the leg is.
        let lead = if limb.is_hand() { 0.0 } else { 0.2 * arch(weight) };
        let swivel = lerp(from.swivel, to.swivel, weight + lead) - 0.4 * cramp * arch(weight);
        let off_wall = socket.swivel_off_wall(&dims, target, &LimbGoal { swivel, ..*goal });
        let widening =
            smoothstep(0.0, 0.45, weight) * smoothstep(1.0, 0.75, weight) * (1.0 - cramp);
        let mut solved = socket.solve(&dims, target, lerp(swivel, off_wall, widening));
        solved.end_rotation = solved.lower * from.wrist.slerp(to.wrist, weight);
        self.place_limb(limb, &solved);
    }
}
