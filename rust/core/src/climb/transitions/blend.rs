//! Carries the body and the trunk from one move to the next.

use std::ops::Range;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::Accents;
use crate::climb::ClimbState;
use crate::humanoid::{BodyContext, Contact, PostureGoal, foothold};
use crate::motion::ease::{bell, smooth};
use crate::motion::{Clock, Curve, Spline};
use crate::rig::Limb;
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

/// How much of a way has been made, at even steps of its time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Correction([f32; Self::STEPS + 1]);

impl Correction {
    const STEPS: usize = 16;

    /// It follows `curve`, or eases if that is empty, and ends after `share` of the time. Whatever
    /// the curve, it runs from 0 to 1.
    pub fn new(curve: &Curve, share: f32) -> Self {
        Self(std::array::from_fn(|step| match step as f32 / Self::STEPS as f32 / share {
            t if t >= 1.0 || t <= 0.0 || curve.points().is_empty() => smooth(t),
            t => curve.sample(t).clamp(0.0, 1.0),
        }))
    }

    fn at(&self, t: f32) -> f32 {
        let times: [f32; Self::STEPS + 1] =
            std::array::from_fn(|step| step as f32 / Self::STEPS as f32);
        Spline::new(&times, &self.0).at(t).clamp(0.0, 1.0)
    }
}

/// The manner of a hand-over. The default is a plain glide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TransitionSpec {
    /// What the game is told meanwhile, where that is not the new move's state.
    pub state: Option<ClimbState>,
    /// How long the body winds up before it starts.
    pub wait: f32,
    pub duration: f32,
    pub bow: Bow,
    /// The body's velocity at the start, which it loses on the way.
    pub momentum: Vec3,
    /// The velocity of a run, which the pose at the start keeps while it fades.
    pub run: Vec3,
    /// Its speed at the end, as a share of its mean speed.
    pub landing: f32,
    /// The velocity that the springs take up at the end, on the wall's axes.
    pub impact: Vec3,
    /// When each limb leaves and arrives, as shares of the duration. It leaves sooner, or arrives
    /// later, where it could not reach. One that is given no time is left as it is.
    pub limbs: [[f32; 2]; 4],
    /// How loose each limb goes in mid-way, from 0 to 1.
    pub slack: [f32; 4],
    pub accents: Accents,
    /// How far the hands are thrown off their straight way, in arm lengths.
    pub throw: Vec3,
    /// How loose legs trail in mid-way.
    pub trail: Vec3,
    /// Shapes the way across and the way up, each by itself.
    pub corrections: Option<[Correction; 2]>,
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
        if self.elapsed < (2.0 * self.spec.duration).max(self.spec.accents.end()) {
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
        let mut goal = self.glide(to, later);
        self.spec.accents.apply(&mut goal, self.elapsed + later);
        goal
    }

    /// `wish`, cut to the time in which `limb` reaches neither the contact that it is on nor the next.
    pub fn limb_clock(
        &self,
        cx: &BodyContext,
        to: &PostureGoal,
        limb: Limb,
        [last, next]: [Option<Contact>; 2],
        wish: Clock,
    ) -> Clock {
        const STEP: f32 = 1.0 / 60.0;
        // A shoulder lifts toward its hold.
        let span: Range<f32> =
            if limb.is_hand() { 0.45..1.0 + cx.dims.shrug_gain(limb) } else { 0.3..0.97 };
        let stretch = |contact: Contact, time: f32| {
            foothold::stretch(cx, limb, self.place(to, time).hips, &contact.goal)
        };
        let (mut leaves, mut arrives) = (wish.remaining() - wish.duration(), wish.remaining());
        if let Some(last) = last {
            // A wind-up hangs on arms that are straight already.
            let longest = span.end.max(stretch(last, self.spec.wait) + 0.05);
            let times = (1..).map(|step: u16| self.spec.wait + f32::from(step) * STEP);
            let mut times = times.take_while(|&time| time < leaves).take(240);
            leaves = times
                .find(|&time| !(span.start..longest).contains(&stretch(last, time)))
                .map_or(leaves, |time| time - STEP);
        }
        while next.is_some_and(|next| stretch(next, arrives) > span.end - 0.03)
            && arrives < self.remaining()
        {
            arrives += STEP;
        }
        Clock::start(leaves, arrives - leaves)
    }

    fn glide(&self, to: &PostureGoal, later: f32) -> PostureGoal {
        let (t, spec) = (self.progress(later), &self.spec);
        if t >= 1.0 {
            return *to;
        }
        let eased = smooth(t) + spec.landing * t * t * (t - 1.0);
        let coast = spec.momentum * spec.duration * t * (1.0 - t).powi(2);
        let from = self.from.moved(spec.run * spec.duration * t);
        let mut goal = from.lerp(to, self.turn, eased).moved(spec.bow.at(eased) + coast);
        goal.room += spec.bow.at(eased).dot(goal.pivot.z()).max(0.0);
        if let Some(corrections) = &spec.corrections {
            let [across, up] = corrections.each_ref().map(|it| it.at(t) - eased);
            let gain = Vec3::new(across, up, across);
            goal.hips.position += (to.hips.position - from.hips.position) * gain;
            goal.body.position += (to.body.position - from.body.position) * gain;
        }

        goal
    }
}
