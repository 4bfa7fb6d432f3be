//! Carries the body and the trunk from one activity to the next.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use crate::climb::ClimbState;
use crate::humanoid::PostureGoal;
use crate::motion::ease::{bell, smooth, smoothstep};
use crate::motion::{Clock, Frame};
use crate::world::{Pin, SupportId, Supports};

/// How far the middle of a path lies off its straight line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bow(pub Vec3);

impl Bow {
    pub fn at(&self, t: f32) -> Vec3 {
        self.0 * 4.0 * t * (1.0 - t)
    }

    /// Points along the bowed path from `from` to `to`.
    pub fn path(&self, from: Vec3, to: Vec3) -> [Vec3; 4] {
        [0.0, 0.33, 0.67, 1.0].map(|t| from.lerp(to, t) + self.at(t))
    }
}

/// The manner of a hand-over. The default is a plain glide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TransitionSpec {
    /// What the game is told meanwhile, where that is not the new activity's state.
    pub state: Option<ClimbState>,
    /// How long the body winds up before it starts.
    pub wait: f32,
    pub duration: f32,
    pub bow: Bow,
    /// The body's velocity at the start, which it loses on the way.
    pub momentum: Vec3,
    /// Its speed at the end, as a share of its mean speed.
    pub landing: f32,
    /// The velocity that the springs take up at the end, on the wall's axes.
    pub impact: Vec3,
    /// When each limb leaves and arrives, as shares of the duration. One that is given no time
    /// is left as it is.
    pub limbs: [[f32; 2]; 4],
    /// How loose the hands and the feet go in mid-way, from 0 to 1.
    pub slack: [f32; 2],
    /// The trunk's lean in mid-way, as a rotation vector on its own axes.
    pub tilt: Vec3,
    /// How loose legs trail in mid-way.
    pub trail: Vec3,
    /// The shares of the duration by which the way across, and the way up, end early.
    pub haste: [f32; 2],
    /// Whether a climb that starts here takes over a figure that stands, and moves it from there.
    pub stands: bool,
}

impl TransitionSpec {
    pub fn limb_clocks(&self) -> [Clock; 4] {
        self.limbs.map(|[leave, arrive]| {
            Clock::start(self.wait + leave * self.duration, (arrive - leave) * self.duration)
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Transition {
    pub spec: TransitionSpec,
    /// False where the figure blends in from a clip instead.
    pub carries_trunk: bool,
    /// It runs on past the end, since limbs may arrive later than the trunk.
    elapsed: f32,
    from: PostureGoal,
    pivot: Pin,
    /// About Y. Fixed at the start, so that a half turn never changes its mind.
    turn: f32,
}

impl Transition {
    pub fn new(
        supports: &dyn Supports,
        support: SupportId,
        from: PostureGoal,
        to: &PostureGoal,
        spec: TransitionSpec,
    ) -> Self {
        let ahead = from.body.rotation.inverse() * to.body.z();
        Self {
            spec,
            carries_trunk: true,
            elapsed: -spec.wait,
            pivot: Pin::new(supports, support, from.pivot),
            from,
            turn: ahead.x.atan2(ahead.z),
        }
    }

    pub fn is_done(&self) -> bool {
        self.elapsed >= self.spec.duration
    }

    /// In seconds, with what is left of the wind-up.
    pub fn remaining(&self) -> f32 {
        (self.spec.duration - self.elapsed).max(0.0)
    }

    /// What is left of the path's bow.
    pub fn remaining_bow(&self) -> Vec3 {
        self.spec.bow.0 * (1.0 - smooth(self.progress(0.0))).powi(2)
    }

    pub fn state(&self) -> Option<ClimbState> {
        self.spec.state.filter(|_| !self.is_done())
    }

    pub fn step(&mut self, supports: &dyn Supports, delta: f32) {
        if self.elapsed < 2.0 * self.spec.duration {
            self.elapsed += delta;
            self.pivot.follow(supports);
            self.from = self.from.carried_to(self.pivot.frame);
        }
    }

    fn progress(&self, later: f32) -> f32 {
        crate::motion::ease::inverse_lerp_clamped(0.0, self.spec.duration, self.elapsed + later)
    }

    pub fn trail(&self) -> Vec3 {
        self.spec.trail * bell(self.progress(0.0))
    }

    /// Where the climber is on its way to `to`, `later` seconds from now.
    pub fn place(&self, to: &PostureGoal, later: f32) -> PostureGoal {
        let (t, spec) = (self.progress(later), &self.spec);
        if t >= 1.0 {
            return *to;
        }
        let eased = smooth(t) + spec.landing * t * t * (t - 1.0);
        let coast = spec.momentum * spec.duration * t * (1.0 - t).powi(2);
        let mut goal = self.from.lerp(to, self.turn, eased).moved(spec.bow.at(eased) + coast);
        if spec.haste != [0.0; 2] {
            let [across, up] = spec.haste.map(|haste| smooth(t / (1.0 - haste)) - eased);
            let gain = Vec3::new(across, up, across);
            goal.hips.position += (to.hips.position - self.from.hips.position) * gain;
            goal.body.position += (to.body.position - self.from.body.position) * gain;
        }
        goal.hips.rotation *= Quat::from_scaled_axis(spec.tilt * bell(t));
        if self.carries_trunk {
            return goal;
        }
        // It squares up to the wall first, or the nearer arm would have no room to rise.
        let squared = smoothstep(-spec.wait, 0.4 * spec.duration, self.elapsed + later);
        let rotation = self.from.lerp(to, self.turn, squared).body.rotation;
        PostureGoal { body: Frame::new(goal.body.position, rotation), ..*to }
    }
}
