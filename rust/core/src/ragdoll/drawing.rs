//! From the simulated parts to the figure that is drawn, with its blends in and out.

use std::f32::consts::TAU;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::anatomy::{HEAD, PARTS, PELVIS, TORSO, chain};
use super::grasp::Grasp;
use super::stance::goal_of_end;
use crate::climb::Context;
use crate::humanoid::{PoseHistory, PoseSnapshot};
use crate::motion::ease::{approach, lerp, smooth};
use crate::motion::{Frame, direction_or, rotation_vector};
use crate::rig::{Limb, LimbGoal, PoseGoals};
use crate::state::v1;
use crate::world::{SupportId, Supports};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Drawing {
    history: PoseHistory,
    /// How far it has blended in from the figure that it took over.
    arrival: f32,
    inherited: Option<PoseSnapshot>,
    curls: [f32; 4],
    swivels: [f32; 4],
}

impl Drawing {
    const BLEND_TIME: f32 = 0.45;

    pub fn is_posing(&self) -> bool {
        self.history.is_posing()
    }

    pub fn is_planted(&self, limb: Limb) -> bool {
        self.history.is_planted(limb)
    }

    /// In the space of `origin`, with its weight over the clip.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(PoseGoals, f32)> {
        self.history.figure(supports, origin, between)
    }

    /// Begins from `last`, a figure in world space with its weight, or else from the clip.
    pub(super) fn begin(
        &mut self,
        cx: &Context,
        last: Option<(PoseGoals, f32)>,
        support: SupportId,
    ) {
        let last = last.or_else(|| {
            self.figure(cx.world, Frame::IDENTITY, 1.0)
                .map(|(figure, weight)| (figure.seen_from(cx.body.figure.inverse()), weight))
        });
        let inherited = last.map(|(figure, weight)| {
            PoseSnapshot::new(cx.world, figure, [support; 5], weight, [false; 4])
        });
        *self = Self { inherited, ..Self::default() };
    }

    pub(super) fn update_pose(
        &mut self,
        cx: &Context,
        frames: &[Frame; PARTS],
        grasps: &[Grasp; 4],
        support: SupportId,
        delta: f32,
    ) {
        self.history.blend_in(delta / cx.timed(Self::BLEND_TIME));
        self.arrival = approach(self.arrival, 1.0, delta / cx.timed(Self::BLEND_TIME));
        let (mut riding, mut planted) = ([support; 5], [false; 4]);
        for (index, grasp) in grasps.iter().enumerate() {
            let curl = Self::curl(grasp);
            self.curls[index] = approach(self.curls[index], curl, 9.0 * delta);
            if grasp.holds() {
                riding[index] = grasp.grip.anchor.support;
                planted[index] = self.curls[index] == curl && self.history.blend >= 1.0;
            }
        }
        let (mut figure, mut weight) = (self.trace(cx, frames, grasps), smooth(self.history.blend));
        self.inherited.take_if(|_| self.arrival >= 1.0);
        if let Some(last) = &self.inherited {
            figure = last.seen_from(cx.world, Frame::IDENTITY).lerp(&figure, smooth(self.arrival));
            weight = lerp(last.weight, 1.0, weight);
        }
        let snapshot = PoseSnapshot::new(cx.world, figure, riding, weight, planted);
        if delta <= 0.0 {
            self.history.push(snapshot);
        }
        self.history.push(snapshot);
    }

    /// Draws a ragdoll whose saved pose could not be read.
    pub(super) fn rebuild(
        &mut self,
        cx: &Context,
        frames: &[Frame; PARTS],
        grasps: &[Grasp; 4],
        support: SupportId,
    ) {
        *self = Self { curls: grasps.map(|grasp| Self::curl(&grasp)), ..Self::default() };
        self.history.blend = 1.0;
        self.update_pose(cx, frames, grasps, support, 0.0);
    }

    fn curl(grasp: &Grasp) -> f32 {
        grasp.tether().map_or(0.35, |goal| goal.bend)
    }

    /// Bones are solved anew from the ends, which hides the joints' small gaps.
    fn trace(&mut self, cx: &Context, frames: &[Frame; PARTS], grasps: &[Grasp; 4]) -> PoseGoals {
        let turn =
            |from: usize, to: usize| rotation_vector(frames[from].local(frames[to]).rotation);
        let limbs = grasps.map(|grasp| {
            let (limb, held) = (grasp.limb, grasp.grip.goal);
            let end = if grasp.holds() {
                held.end(limb, cx.dims.limb(limb))
            } else {
                frames[chain(limb)[2]]
            };
            let bend = self.curls[limb.index()];
            let goal = LimbGoal { bend, pull: 1.0, relax: 0.0, wall_gap: 0.0, ..held };
            goal_of_end(cx.dims, limb, goal, end)
        });
        let mut figure = PoseGoals {
            hips: frames[PELVIS],
            spine: turn(PELVIS, TORSO),
            head: turn(TORSO, HEAD),
            out: frames[PELVIS].z(),
            room: cx.sized(0.05),
            limbs,
            ..PoseGoals::default()
        };
        let ends = figure.ends(cx.dims);
        for (index, socket) in figure.sockets(cx.dims, &ends).sockets.iter().enumerate() {
            let direction = direction_or(ends[index].position - socket.frame.position, Vec3::NEG_Y);
            let hinge = frames[chain(socket.limb)[0]].rotation * cx.dims.limbs[index].bones.hinge();
            let (pole, (natural, aside)) = (direction.cross(hinge), socket.pole_axes(direction));
            let swivel = pole.dot(aside).atan2(pole.dot(natural));
            // Frames between two ticks blend the angle, so it must not wrap.
            self.swivels[index] = swivel + TAU * ((self.swivels[index] - swivel) / TAU).round();
            figure.limbs[index].swivel = self.swivels[index];
        }
        figure
    }

    /// Makes the figure ride the body, whose figure space is at `origin`, while it fades.
    pub(super) fn let_go(&mut self, supports: &dyn Supports, origin: Frame) {
        for goal in &mut self.history.let_go(supports, origin).limbs {
            goal.swivel -= TAU * (goal.swivel / TAU).round();
        }
        self.history.push(*self.history.latest());
    }

    pub fn fade(&mut self, delta: f32) {
        self.history.fade_out(delta / Self::BLEND_TIME);
    }
}

impl From<v1::Drawing> for Drawing {
    fn from(old: v1::Drawing) -> Self {
        let v1::Drawing { snapshots, blend, arrival, inherited, curls, swivels } = old;
        let history = PoseHistory::new(snapshots.map(Into::into), blend);
        Self { history, arrival, inherited: inherited.map(Into::into), curls, swivels }
    }
}
