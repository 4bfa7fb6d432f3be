//! Reads an animated pose as goals, so that a move can start from it.

use std::f32::consts::TAU;

use glam::Quat;

use super::HumanoidPoser;
use super::joints::Digit;
use crate::motion::{Frame, rotation_vector, twist_angle};
use crate::rig::{BoneTransform, Limb, LimbGoal, PoseGoals};

impl HumanoidPoser {
    /// The goals that come nearest to the pose which `animated` gives in skeleton space.
    pub fn capture(&self, mut animated: impl FnMut(usize) -> BoneTransform) -> PoseGoals {
        let turned =
            self.joints.iter().map(|joint| joint.turned(self.to_figure * animated(joint.bone)));
        let posture: Vec<Frame> = turned.collect();
        let hips = Frame::new(self.carried(&posture, 0, self.dims.hips), posture[0].rotation);
        let [chest, head] =
            [self.roles.spine.end - 1, self.roles.neck.end - 1].map(|joint| posture[joint]);
        let limbs = Limb::ALL.map(|limb| {
            let (dims, end) = (self.dims.limb(limb), posture[self.roles.limbs[limb.index()].end]);
            LimbGoal {
                pad: end * dims.pad.moved(-dims.end),
                bend: self.curl(&posture, limb),
                swivel: self.reach_of(&posture, limb).swivel.clamp(-0.6, 1.9),
                wall_normal: hips.z(),
                wall_gap: dims.length(),
                ..LimbGoal::default()
            }
        });
        let [spine, head] =
            [hips.local(chest), chest.local(head)].map(|it| rotation_vector(it.rotation));
        PoseGoals { hips, spine, head, out: hips.z(), limbs, ..PoseGoals::default() }
    }

    /// How far the last finger of `limb` wraps. It is 0 where there is none.
    fn curl(&self, posture: &[Frame], limb: Limb) -> f32 {
        let joints = &self.roles.limbs[limb.index()];
        let Some(tip) = joints.digits.iter().rposition(|digit| digit.share > 0.0) else {
            return 0.0;
        };
        let is_first = |digit: &Digit| self.joints[digit.joint].leader == joints.end;
        let finger =
            &joints.digits[joints.digits[..=tip].iter().rposition(is_first).unwrap_or(tip)..=tip];
        let laid = finger.iter().fold(Quat::IDENTITY, |laid, digit| laid * digit.straighten);
        let wrap =
            posture[joints.end].local(posture[joints.digits[tip].joint]).rotation * laid.inverse();
        // A fist wraps by more than half a turn.
        let angle = (1.0 - twist_angle(wrap, self.dims.limb(limb).pad.x())).rem_euclid(TAU) - 1.0;
        angle.clamp(0.0, 2.5)
    }
}
