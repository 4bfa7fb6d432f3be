//! From what a move holds and intends to a pose: posture, secondary motion, limits and history.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::limits::{JointAvoidance, Limits, Restraints};
use super::posture::PostureSolver;
use super::secondary::{Dangle, Sway};
use super::{BodyContext, Contacts, Effector, Flight, PoseHistory, PoseSnapshot, PostureGoal};
use crate::motion::Frame;
use crate::motion::ease::{lerp, smooth};
use crate::rig::{Limb, PoseGoals};
use crate::world::SupportId;

/// All of a humanoid's pose state. It can be rebuilt from the move and the contacts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PosePipeline {
    posture: PostureSolver,
    pub sway: Sway,
    dangle: Dangle,
    avoidance: JointAvoidance,
    limits: Limits,

    /// See [`PoseGoals::starts_from_clip`].
    starts_from_clip: bool,
    /// What carried the body at the last tick.
    support: SupportId,
    pub history: PoseHistory,
}

/// What one tick's pose is made from, beside the contacts.
pub struct PoseJob<'a> {
    pub goal: &'a PostureGoal,
    /// What carries the body.
    pub support: SupportId,
    /// Where the character wants to go: to its right, and up.
    pub intent: Vec2,
    pub flight: Flight<'a>,
}

impl PosePipeline {
    /// The longest step of the limits, in seconds.
    const STEP: f32 = 1.0 / 60.0;

    /// The share of their speed that joints have as the pose starts to blend in, and as it ends.
    const BLENDING_HASTE: [f32; 2] = [0.4, 0.85];

    /// How long a foot that comes off takes to hang loose, in seconds.
    const COMING_OFF: f32 = 0.25;

    /// Starts afresh at `goal`, and keeps only the poses that are still drawn.
    pub fn restart(&mut self, goal: &PostureGoal) {
        let avoidance = JointAvoidance::at(goal.swivels.into());
        let starts_from_clip =
            self.history.latest().weight <= 0.0 || self.history.latest().figure.starts_from_clip;
        *self = Self {
            avoidance,
            starts_from_clip,
            history: std::mem::take(&mut self.history),
            ..Self::default()
        };
    }

    /// Makes this tick's pose.
    pub fn update(&mut self, cx: &BodyContext, job: &PoseJob, contacts: &mut Contacts, delta: f32) {
        if std::mem::replace(&mut self.support, job.support) != job.support {
            self.limits.penetration.change_support();
        }
        let mut figure = self.posture.solve(cx, job.goal, job.intent, contacts, delta);

        self.sway.step(cx, job.goal, delta);
        self.sway.apply(cx, job.goal, &mut figure);

        figure.starts_from_clip = self.starts_from_clip && self.history.latest().weight < 1.0;
        self.dangle.step(cx, job.goal, contacts, self.sway.jolt, delta);
        self.limits.follow_hands(cx, contacts, figure.hips, delta);
        let drawn = figure.hips.moved(self.limits.trunk_offset());
        figure.limbs = contacts.goals(cx, job.goal, drawn, &job.flight, self.dangle.offsets());

        let base = cx.world.frame_of(job.support).unwrap_or_default();
        self.avoidance.step(cx, &mut figure, base, delta);
        let mut snapshot = self.limit(cx, &figure, contacts, base, delta);
        // The hands have the last word, so a foot that the trunk has been taken away from comes off.
        for foot in Limb::FEET {
            let effector = &mut contacts.effectors[foot.index()];
            if self.limits.falls_short(foot) && effector.planted().is_some() {
                effector.come_off(cx.world, cx.timed(Self::COMING_OFF));
                snapshot.planted[foot.index()] = false;
            }
        }

        self.history.push(snapshot);
    }

    /// Goes from the last pose toward `wish`. A long tick is taken in steps, each with a snapshot
    /// of its own, or the frames drawn within it would cut corners.
    fn limit(
        &mut self,
        cx: &BodyContext,
        wish: &PoseGoals,
        contacts: &Contacts,
        base: Frame,
        delta: f32,
    ) -> PoseSnapshot {
        let most = self.history.midway.capacity() + 1;
        let steps = ((delta / Self::STEP).round() as usize).clamp(1, most);
        let (mut snapshot, delta) = (*self.history.latest(), delta / steps as f32);
        let were_planted = snapshot.planted;
        let freedom = contacts.effectors.each_ref().map(Effector::freedom);
        let held = [0, 1, 2, 3].map(|limb| were_planted[limb] && freedom[limb] == 0.0);
        self.history.midway.clear();
        for step in 1..=steps {
            let last = || snapshot.seen_from(cx.world, Frame::IDENTITY);
            let (mut figure, mut freedom) = (*wish, freedom);
            self.limits.linger(&mut figure, freedom, delta);
            if step < steps {
                figure = last().lerp(&figure, 1.0 / (steps - step + 1) as f32);
                for (freedom, was_planted) in freedom.iter_mut().zip(were_planted) {
                    *freedom = lerp(f32::from(!was_planted), *freedom, step as f32 / steps as f32);
                }
            }
            let restraints = Restraints { freedom, held, base };
            // While it blends in, that adds a turn of its own to each bone.
            let haste = match self.history.latest().weight {
                1.0.. => 1.0,
                weight if self.starts_from_clip => {
                    lerp(Self::BLENDING_HASTE[0], Self::BLENDING_HASTE[1], weight)
                }
                weight => lerp(Self::BLENDING_HASTE[0], Self::BLENDING_HASTE[1], weight.powi(6)),
            };
            let lags = self.limits.apply(cx, &mut figure, &last, restraints, haste * delta);
            snapshot = self.pin(cx, figure, contacts, lags);
            if step < steps {
                self.history.midway.push(snapshot);
            }
        }
        snapshot
    }

    /// `lags` says which limbs have fallen short of their goals.
    fn pin(
        &self,
        cx: &BodyContext,
        figure: PoseGoals,
        contacts: &Contacts,
        lags: [bool; 4],
    ) -> PoseSnapshot {
        let (mut riding, mut planted) = ([self.support; 5], [false; 4]);
        let blend = self.history.blend;
        for (index, effector) in contacts.effectors.iter().enumerate() {
            if let Some(contact) =
                effector.planted().filter(|_| !lags[index] && effector.away == 0.0)
            {
                (riding[index], planted[index]) = (contact.anchor.support, blend >= 1.0);
            }
        }
        // The two drift apart once they are under way, so the change is made early.
        let early = if self.starts_from_clip { blend * (1.45 - 0.45 * blend) } else { blend };
        PoseSnapshot::new(cx.world, figure, riding, smooth(early), planted)
    }
}
