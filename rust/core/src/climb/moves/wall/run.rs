//! The steps and the arm swing of a run up a wall.

use glam::{Vec3, Vec4};

use super::stance::WallStance;
use super::{Wall, style};
use crate::climb::Context;
use crate::humanoid::{Contacts, PostureGoal, foothold};
use crate::motion::ease::smoothstep;
use crate::motion::{Clock, Frame, Spline};
use crate::rig::Limb;

/// The share of its height that a run has made. It is fastest a third of the way through.
fn risen(t: f32) -> f32 {
    t * t * (6.0 - 8.0 * t + 3.0 * t * t)
}

/// How fast that grows.
pub fn rising(t: f32) -> f32 {
    12.0 * t * (1.0 - t).powi(2)
}

/// How many steps have begun by now.
pub fn steps_begun(run: Clock) -> usize {
    style::RUN_STEPS.iter().filter(|step| run.progress() > step.1[0]).count()
}

impl Wall {
    /// Starts the next step when its time has come, or sooner if its leg can push no farther.
    pub(super) fn run_on(&mut self, cx: &Context, run: Clock, contacts: &mut Contacts) {
        /// In seconds.
        const QUICKEST: f32 = 0.18;
        self.run_progress = run.progress();
        let Some(&(side, [leaves, lands], drop)) = style::RUN_STEPS.get(self.steps) else { return };
        let (foot, stance, leg) = (Limb::FEET[side], self.stance(cx), cx.dims.leg());
        let effector = &mut contacts.effectors[foot.index()];
        let hips = stance.hips().moved(stance.space.z() * style::RUN_STANDOFF * leg);
        let is_spent = effector.planted().is_some_and(|it| {
            it.goal.pad.y().y < 0.5 && foothold::stretch(cx, foot, hips, &it.goal) > 0.93
        });
        if run.progress() < leaves && !is_spent {
            return;
        }
        self.steps += 1;
        let rise =
            (risen(lands) - risen(run.progress())) * cx.settings.wall_run_height * cx.dims.height;
        let then = WallStance { cx, space: stance.space * Frame::at(Vec3::Y * rise.max(0.0)) };
        // A runner's feet land nearer the middle than a climber's.
        let place = Vec3::new(-0.14 * foot.outward(), WallStance::FOOT_DROP - drop, 0.0) * leg;
        let time = (run.remaining() - (1.0 - lands) * run.duration()).max(cx.timed(QUICKEST));
        effector.send(
            cx.world,
            then.find(foot, place),
            Clock::start(0.0, time),
            stance.space.z() * 0.22 * leg,
        );
    }

    /// What a climb's `goal` is in a run.
    pub(super) fn as_runner(&self, cx: &Context, goal: &PostureGoal) -> PostureGoal {
        let t = self.run_progress;
        let [left, right] = Limb::HANDS.map(|hand| {
            let keys =
                style::RUN_ARMS[hand.side()].map(|[x, y, z]| Vec3::new(x * hand.outward(), y, z));
            Spline::new(&style::RUN_ARM_TIMES, &keys).at(t).extend(1.0)
        });
        PostureGoal {
            hips: goal.hips.moved(self.body.frame.z() * style::RUN_STANDOFF * cx.dims.leg()),
            curl: Vec3::new(
                -style::RUN_LEAN * smoothstep(0.7, 0.2, t),
                style::RUN_TWIST * (left.z - right.z),
                -0.3 * style::RUN_TWIST * (left.y - right.y),
            ),
            style: style::RUN,
            swivels: Vec4::from(style::RUN_SWIVELS),
            upright: smoothstep(0.8, 0.4, t),
            loose: [left, right, Vec4::ZERO, Vec4::ZERO],
            ..*goal
        }
    }
}
