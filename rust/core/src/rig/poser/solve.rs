//! From a figure's goals to every joint.

use std::ops::Range;

use arrayvec::ArrayVec;
use glam::{Quat, Vec3};

use super::HumanoidPoser;
use super::joints::PosedJoint;
use crate::motion::Frame;
use crate::rig::{Limb, LimbGoal, PoseGoals, Socket, Sockets, TwoBoneSolution};

/// Carries a joint along with its leader, turned by `turn` from there.
pub(super) fn follow(joints: &[PosedJoint], posed: &mut [Frame], joint: usize, turn: Quat) {
    let PosedJoint { leader, offset, .. } = joints[joint];
    posed[joint] = posed[leader] * Frame::new(offset, turn);
}

impl HumanoidPoser {
    pub(super) fn solve(&mut self, figure: &PoseGoals) {
        let ends = figure.ends(&self.dims);
        self.pose_trunk(figure, &figure.sockets(&self.dims, &ends));
        self.bend_chain(self.roles.neck.clone(), figure.head);
        for limb in Limb::ALL {
            self.pose_limb(limb, &figure.limbs[limb.index()], ends[limb.index()]);
        }
        for &rider in &self.roles.riders {
            follow(&self.joints, &mut self.posed, rider, Quat::IDENTITY);
        }
    }

    fn pose_trunk(&mut self, figure: &PoseGoals, sockets: &Sockets) {
        let to_hips_bone = Frame::at(self.joints[0].rest.position - self.dims.hips);
        self.posed[0] = figure.hips.moved(sockets.shift) * to_hips_bone;
        self.bend_chain(self.roles.spine.clone(), figure.spine);
        for (joints, shrug) in self.roles.limbs.iter().zip(sockets.shrugs) {
            if let Some(collar) = joints.collar {
                follow(&self.joints, &mut self.posed, collar, shrug);
            }
            follow(&self.joints, &mut self.posed, joints.upper, Quat::IDENTITY);
        }
    }

    fn bend_chain(&mut self, chain: Range<usize>, bend: Vec3) {
        let each = PoseGoals::share_bend(bend, chain.len());
        chain.for_each(|joint| follow(&self.joints, &mut self.posed, joint, each));
    }

    pub(super) fn socket(&self, posture: &[Frame], limb: Limb) -> Socket {
        let start = posture[self.roles.limbs[limb.index()].upper].position;
        Socket { limb, frame: Frame::new(start, posture[self.roles.girdle(limb)].rotation) }
    }

    fn pose_limb(&mut self, limb: Limb, goal: &LimbGoal, end: Frame) {
        let dims = *self.dims.limb(limb);
        let mut solved = self.socket(&self.posed, limb).solve(&dims, end.position, goal.swivel);
        let across = dims.pad.x();
        goal.turn_end(limb, &dims, end.rotation, &mut solved);
        self.place_limb(limb, &solved);
        let joints = &self.roles.limbs[limb.index()];
        if let Some(toe) = joints.toe {
            follow(
                &self.joints,
                &mut self.posed,
                toe,
                Quat::from_axis_angle(across, goal.bend * (1.0 - goal.relax)),
            );
        }
        // Fingers share their few angles.
        let (knuckles, mut wraps) =
            (solved.end_rotation * across, ArrayVec::<(f32, Quat), 8>::new());
        for digit in &joints.digits {
            let PosedJoint { leader, offset, .. } = self.joints[digit.joint];
            let leader = self.posed[leader];
            let known = wraps.iter().find(|it| it.0 == digit.share).map(|it| it.1);
            let wrap = known.unwrap_or_else(|| {
                let wrap = Quat::from_axis_angle(knuckles, -goal.bend * digit.share);
                _ = wraps.try_push((digit.share, wrap));
                wrap
            });
            self.posed[digit.joint] =
                Frame::new(leader.point(offset), wrap * leader.rotation * digit.straighten);
        }
    }

    pub(super) fn place_limb(&mut self, limb: Limb, solved: &TwoBoneSolution) {
        let joints = &self.roles.limbs[limb.index()];
        // With no twist bone, the forearm itself takes half, or the wrist's skin would pinch.
        let own_twist = if !limb.is_hand() {
            0.0
        } else if joints.twists.is_empty() {
            0.5
        } else {
            0.15
        };
        self.posed[joints.upper].rotation = solved.upper;
        self.posed[joints.lower] = Frame::new(solved.middle, solved.twisted_lower(own_twist));
        self.posed[joints.end] = Frame::new(solved.end, solved.end_rotation);
        for &(twist, share) in &joints.twists {
            let position = self.posed[joints.lower].point(self.joints[twist].offset);
            self.posed[twist] = Frame::new(position, solved.twisted_lower(share));
        }
    }
}
