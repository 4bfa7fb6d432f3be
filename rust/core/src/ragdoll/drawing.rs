//! From the simulated parts to the figure that is drawn, with its blends in and out.

use std::f32::consts::TAU;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::anatomy::{HEAD, PARTS, PELVIS, TORSO, chain};
use super::grasp::Grasp;
use super::stance::goal_of_end;
use crate::climb::{Context, Shot};
use crate::motion::ease::{approach, lerp, smooth};
use crate::motion::{Frame, direction_or, rotation_vector};
use crate::rig::{Figure, Limb, LimbGoal};
use crate::world::{SupportId, Supports};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Drawing {
    /// The last tick's figure and this one's.
    shots: [Shot; 2],
    /// How far it has blended in over the clip, and from the figure that it took over.
    blend: f32,
    arrival: f32,
    inherited: Option<Shot>,
    curls: [f32; 4],
    swivels: [f32; 4],
}

impl Drawing {
    const BLEND_TIME: f32 = 0.45;

    pub fn is_posing(&self) -> bool {
        self.shots.iter().any(|shot| shot.weight > 0.0)
    }

    pub fn is_planted(&self, limb: Limb) -> bool {
        self.shots.iter().all(|shot| shot.planted[limb.index()])
    }

    /// In the space of `origin`, with its weight over the clip.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(Figure, f32)> {
        Shot::between(&self.shots, &[], supports, origin, between)
    }

    /// Begins from `last`, a figure in world space with its weight, or else from the clip.
    pub(super) fn begin(&mut self, cx: &Context, last: Option<(Figure, f32)>, support: SupportId) {
        let last = last.or_else(|| {
            self.figure(cx.world, Frame::IDENTITY, 1.0)
                .map(|(figure, weight)| (figure.seen_from(cx.body.figure.inverse()), weight))
        });
        let inherited = last
            .map(|(figure, weight)| Shot::new(cx.world, figure, [support; 5], weight, [false; 4]));
        *self = Self { inherited, ..Self::default() };
    }

    pub(super) fn take_shot(
        &mut self,
        cx: &Context,
        frames: &[Frame; PARTS],
        grasps: &[Grasp; 4],
        support: SupportId,
        delta: f32,
    ) {
        self.blend = approach(self.blend, 1.0, delta / cx.timed(Self::BLEND_TIME));
        self.arrival = approach(self.arrival, 1.0, delta / cx.timed(Self::BLEND_TIME));
        let (mut riding, mut planted) = ([support; 5], [false; 4]);
        for (index, grasp) in grasps.iter().enumerate() {
            let curl = grasp.tether().map_or(0.35, |goal| goal.bend);
            self.curls[index] = approach(self.curls[index], curl, 9.0 * delta);
            if grasp.holds() {
                riding[index] = grasp.grip.anchor.support;
                planted[index] = self.curls[index] == curl && self.blend >= 1.0;
            }
        }
        let (mut figure, mut weight) = (self.trace(cx, frames, grasps), smooth(self.blend));
        self.inherited.take_if(|_| self.arrival >= 1.0);
        if let Some(last) = &self.inherited {
            figure = last.seen_from(cx.world, Frame::IDENTITY).lerp(&figure, smooth(self.arrival));
            weight = lerp(last.weight, 1.0, weight);
        }
        let shot = Shot::new(cx.world, figure, riding, weight, planted);
        self.shots = [if delta > 0.0 { self.shots[1] } else { shot }, shot];
    }

    /// Bones are solved anew from the ends, which hides the joints' small gaps.
    fn trace(&mut self, cx: &Context, frames: &[Frame; PARTS], grasps: &[Grasp; 4]) -> Figure {
        let turn =
            |from: usize, to: usize| rotation_vector(frames[from].local(frames[to]).rotation);
        let limbs = grasps.map(|grasp| {
            let (limb, held) = (grasp.limb, grasp.grip.goal);
            let end = if grasp.holds() {
                held.end(limb, cx.build.limb(limb))
            } else {
                frames[chain(limb)[2]]
            };
            let bend = self.curls[limb.index()];
            let goal = LimbGoal { bend, pull: 1.0, relax: 0.0, wall_gap: 0.0, ..held };
            goal_of_end(cx.build, limb, goal, end)
        });
        let mut figure = Figure {
            hips: frames[PELVIS],
            spine: turn(PELVIS, TORSO),
            head: turn(TORSO, HEAD),
            out: frames[PELVIS].z(),
            room: cx.sized(0.05),
            limbs,
            ..Figure::default()
        };
        let ends = figure.ends(cx.build);
        for (index, socket) in figure.sockets(cx.build, &ends).sockets.iter().enumerate() {
            let direction = direction_or(ends[index].position - socket.frame.position, Vec3::NEG_Y);
            let hinge =
                frames[chain(socket.limb)[0]].rotation * cx.build.limbs[index].bones.hinge();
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
        self.shots[1].let_go(supports, origin);
        for goal in &mut self.shots[1].figure.limbs {
            goal.swivel -= TAU * (goal.swivel / TAU).round();
        }
        self.shots[0] = self.shots[1];
    }

    pub fn fade(&mut self, delta: f32) {
        self.blend = approach(self.blend, 0.0, delta / Self::BLEND_TIME);
        self.shots[0] = self.shots[1];
        self.shots[1].weight = smooth(self.blend).min(self.shots[1].weight);
    }
}
