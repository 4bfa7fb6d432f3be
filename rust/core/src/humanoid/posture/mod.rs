//! The one place where a trunk's lean, twist and gaze are worked out.
//!
//! While a move plans, it asks for a [`TrunkFit`]: where the trunk rests with its weight spread
//! evenly. At each tick the [`PostureSolver`] then moves the weight over the limbs that bear it,
//! and turns the pelvis, the spine, the shoulders and the head to suit.

mod balance;
mod fit;
mod gaze;
mod goal;
mod hanging;
mod idle;
mod key_pose;
mod style;

use glam::Vec2;
use serde::{Deserialize, Serialize};

use self::balance::Balance;
pub use self::fit::{TrunkFit, WallFit};
use self::gaze::Gaze;
pub use self::goal::PostureGoal;
pub use self::hanging::{HangingFit, Misfit};
use self::idle::Idle;
pub use self::key_pose::KeyPose;
pub use self::style::PostureStyle;
use super::{BodyContext, Contacts};
use crate::motion::{Spring, SpringTuning};
use crate::rig::PoseGoals;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PostureSolver {
    intent: Spring<Vec2>,
    balance: Balance,
    gaze: Gaze,
    idle: Idle,
}

impl PostureSolver {
    /// How quickly an adult's trunk takes up a new direction, in hertz.
    const INTENT_FREQUENCY: f32 = 1.6;

    /// A figure with a trunk and a head, and no limbs yet. `intent` is to the right, and up.
    pub fn solve(
        &mut self,
        cx: &BodyContext,
        goal: &PostureGoal,
        intent: Vec2,
        contacts: &Contacts,
        delta: f32,
    ) -> PoseGoals {
        let tuning = SpringTuning::new(Self::INTENT_FREQUENCY / cx.timed(1.0), 1.0);
        let eased = self.intent.step(intent, tuning, delta);
        let is_working =
            intent != Vec2::ZERO || contacts.effectors.iter().any(|it| !it.clock.is_done());
        self.idle.step(cx, is_working, delta);
        let (side, glance) = self.idle.fidget();
        let restlessness = goal.style.restlessness * cx.style.idle_motion * cx.style.sway.min(1.0);
        self.balance.step(cx, goal, eased, side * restlessness, contacts, delta);
        let mut figure = self.balance.trunk(cx, goal, self.idle.breath(cx) * restlessness);
        let wish = gaze::GLANCE * intent * goal.style.glance + glance * restlessness;
        figure.head = self.gaze.step(cx, goal, &figure, [intent, wish], contacts, delta);
        figure
    }
}
