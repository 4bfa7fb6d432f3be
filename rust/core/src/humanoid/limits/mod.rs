//! The safety net under a pose: joint ranges, joint speed, and keeping out of the level.

pub mod arm_clearance;
mod avoidance;
pub mod joint_range;
mod joint_speed;
mod penetration;
mod trail;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use self::avoidance::{JointAvoidance, SwivelSearch};
use self::joint_speed::{JointSpeedLimit, SolvedJoints};
use self::penetration::PenetrationSolver;
use super::{BodyContext, Contacts};
use crate::motion::Frame;
use crate::motion::ease::{catch_up, smoothstep};
use crate::rig::{Limb, PoseGoals};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub penetration: PenetrationSolver,
    /// The limbs as they were last solved.
    joints: Option<SolvedJoints>,
    /// How far straight limbs have held the trunk back.
    held_back: Vec3,
}

/// What holds the limbs at one step.
#[derive(Clone, Copy)]
pub struct Restraints {
    /// See [`Effector::freedom`](super::Effector::freedom).
    pub freedom: [f32; 4],
    /// The limbs that stay on their contacts all through the tick.
    pub held: [bool; 4],
    /// The frame of what carries the body.
    pub base: Frame,
}

impl Limits {
    /// Whether `limb` fell short of its goal in the last pose.
    pub fn falls_short(&self, limb: Limb) -> bool {
        self.joints.is_some_and(|joints| joints.falls_short[limb.index()])
    }

    /// How far the limits had moved the trunk at the last tick.
    pub fn trunk_offset(&self) -> Vec3 {
        self.held_back + self.penetration.trunk
    }

    /// Adds what is left of the earlier limits. A trunk that a limb lets go of swings on, and does not
    /// jump.
    pub fn linger(&mut self, figure: &mut PoseGoals, freedom: [f32; 4], delta: f32) {
        /// Per second.
        const RELEASE: f32 = 11.0;
        self.held_back *= (-RELEASE * delta).exp();
        figure.hips.position += self.held_back;
        figure.room += self.held_back.dot(figure.out);
        self.penetration.linger(figure, freedom, delta);
    }

    /// Draws the trunk after a hand whose hold is beyond its reach, so that the landing does not jerk it.
    pub fn follow_hands(&mut self, cx: &BodyContext, contacts: &Contacts, hips: Frame, delta: f32) {
        /// The share of its length that an arm is to span as it lands.
        const REACH: f32 = 0.93;
        /// Per second, at the end of the hand's way.
        const RATE: f32 = 45.0;
        for hand in Limb::HANDS {
            let (effector, dims) = (&contacts.effectors[hand.index()], cx.dims.limb(hand));
            let is_landing =
                !effector.clock.is_done() && !effector.is_carried && effector.away == 0.0;
            let Some(next) = effector.next.filter(|_| is_landing) else { continue };
            let span = next.goal.end(hand, dims).position
                - cx.dims.limb_start(hand, hips)
                - self.trunk_offset();
            let overhead = span.normalize_or_zero().y.max(0.0).powi(2);
            let excess = span
                - span.clamp_length_max(
                    (REACH + cx.dims.shrug_gain(hand) * overhead) * dims.length(),
                );
            self.held_back +=
                excess * catch_up(RATE * smoothstep(0.55, 1.0, effector.clock.progress()) * delta);
        }
    }

    /// Slows joints that turn too fast since `last`, and pushes out those that sink in. Says which
    /// limbs lag behind their goals.
    pub fn apply(
        &mut self,
        cx: &BodyContext,
        figure: &mut PoseGoals,
        last: &dyn Fn() -> PoseGoals,
        Restraints { freedom, held, base }: Restraints,
        delta: f32,
    ) -> [bool; 4] {
        let slow = |figure: &mut PoseGoals, speed: f32| match &self.joints {
            Some(joints) => {
                JointSpeedLimit { figure: last, joints, held }.apply(figure, cx.dims, speed * delta)
            }
            None => (SolvedJoints::of(figure, cx.dims), [false; 4]),
        };
        let (mut joints, mut lags) = slow(figure, JointSpeedLimit::FASTEST);
        if self.penetration.resolve(cx, figure, &mut joints, freedom, base) {
            let (jolted, also_lags) = slow(figure, JointSpeedLimit::JOLTED);
            (joints, lags) = (jolted, std::array::from_fn(|limb| lags[limb] || also_lags[limb]));
        }
        self.held_back += joints.shift;
        self.joints = Some(joints);
        lags
    }
}
