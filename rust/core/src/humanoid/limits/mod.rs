//! The safety net under a pose: joint ranges, joint speed, and keeping out of the level.

pub mod arm_clearance;
mod avoidance;
pub mod joint_range;
mod joint_speed;
mod penetration;

use serde::{Deserialize, Serialize};

pub use self::avoidance::{JointAvoidance, SwivelSearch};
use self::joint_speed::{JointSpeedLimit, SolvedJoints};
use self::penetration::PenetrationSolver;
use super::BodyContext;
use crate::motion::Frame;
use crate::rig::PoseGoals;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    pub penetration: PenetrationSolver,
    /// The limbs as they were last solved.
    joints: Option<SolvedJoints>,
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
        self.joints = Some(joints);
        lags
    }
}
