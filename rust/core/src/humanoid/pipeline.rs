//! From what a move holds and intends to a pose: posture, secondary motion, limits and history.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::limits::{JointAvoidance, Limits, Restraints};
use super::posture::PostureSolver;
use super::secondary::Sway;
use super::{BodyContext, Contacts, Effector, Flight, PoseHistory, PoseSnapshot, PostureGoal};
use crate::motion::Frame;
use crate::motion::ease::{lerp, smooth};
use crate::rig::{ArmClearance, PoseGoals};
use crate::world::SupportId;

/// All of a humanoid's pose state. It can be rebuilt from the move and the contacts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PosePipeline {
    posture: PostureSolver,
    pub sway: Sway,
    avoidance: JointAvoidance,
    limits: Limits,
    /// Measured as the pose starts to blend in.
    pub arm_clearance: ArmClearance,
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

    /// Starts afresh at `goal`, and keeps only the poses that are still drawn.
    pub fn restart(&mut self, goal: &PostureGoal) {
        let avoidance = JointAvoidance::at(goal.swivels.into());
        *self = Self { avoidance, history: std::mem::take(&mut self.history), ..Self::default() };
    }

    /// Makes this tick's pose.
    pub fn update(&mut self, cx: &BodyContext, job: &PoseJob, contacts: &mut Contacts, delta: f32) {
        if std::mem::replace(&mut self.support, job.support) != job.support {
            self.limits.penetration.change_support();
        }
        let mut figure = self.posture.solve(cx, job.goal, job.intent, contacts, delta);

        self.sway.step(cx, job.goal, delta);
        self.sway.apply(cx, job.goal, &mut figure);

        figure.arm_clearance = self.arm_clearance;
        figure.limbs = contacts.goals(cx, job.goal, figure.hips, &job.flight);

        let base = cx.world.frame_of(job.support).unwrap_or_default();
        self.avoidance.step(cx, &mut figure, base, delta);
        let snapshot = self.limit(cx, &figure, contacts, base, delta);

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
            self.limits.penetration.linger(&mut figure, freedom, delta);
            if step < steps {
                figure = last().lerp(&figure, 1.0 / (steps - step + 1) as f32);
                for (freedom, was_planted) in freedom.iter_mut().zip(were_planted) {
                    *freedom = lerp(f32::from(!was_planted), *freedom, step as f32 / steps as f32);
                }
            }
            let restraints = Restraints { freedom, held, base };
            let lags = self.limits.apply(cx, &mut figure, &last, restraints, delta);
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
            if let Some(contact) = effector.planted().filter(|_| !lags[index]) {
                (riding[index], planted[index]) = (contact.anchor.support, blend >= 1.0);
            }
        }
        PoseSnapshot::new(cx.world, figure, riding, smooth(blend), planted)
    }
}
