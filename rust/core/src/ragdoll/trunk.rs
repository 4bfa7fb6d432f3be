//! Where the limbs that hold would have the trunk be.
//!
//! Each chain's target comes from this one place, so that no limb pulls against another. It is only
//! a wish: the body gets there by torques, or not at all.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::Strategy;
use super::grasp::Grasp;
use super::stance::RagdollStance;
use crate::climb::Context;
use crate::motion::ease::approach;
use crate::motion::{Frame, Spring, SpringTuning, aim, direction_or, turn_toward};
use crate::rig::{Limb, Tether, give_way};
use crate::world::Pin;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TrunkTarget {
    /// The wall's space.
    pub space: Pin,
    /// The way that it climbs, in that space, at unit length.
    pub heading: Vec2,
    speed: f32,
    /// The shift toward the limbs that hold, and the roll toward the higher foot.
    sway: Spring<Vec2>,
}

impl TrunkTarget {
    pub fn new(space: Pin) -> Self {
        Self { space, heading: Vec2::Y, speed: 0.0, sway: Spring::default() }
    }

    pub fn hips(&self, stance: &RagdollStance) -> Frame {
        let Vec2 { x: shift, y: roll } = self.sway.value;
        self.space.frame * Frame::new(Vec3::X * shift, Quat::from_rotation_z(roll)) * stance.hips
    }

    /// Whether either of the two leading limbs would find wall a little further on, with nothing in its way.
    pub fn has_wall_ahead(&self, cx: &Context, stance: &RagdollStance) -> bool {
        let mut places = Limb::ALL.map(|limb| stance.goal(limb, 0.4 * self.heading).pad.position);
        let lead = |place: &Vec3| place.truncate().dot(self.heading);
        places.sort_unstable_by(|a, b| lead(b).total_cmp(&lead(a)));
        let (space, out) = (self.space.frame, stance.hips.position.z);
        places[..2].iter().any(|place| {
            let [from, to] = [out, -out].map(|depth| space.point(place.with_z(depth)));
            cx.world.ray(from, to).is_some()
                && cx.world.ray(space.point(Vec3::Z * out), from).is_none()
        })
    }

    /// From the limb's home to where it holds, along the wall.
    fn offset(&self, stance: &RagdollStance, grasp: &Grasp) -> Option<Vec2> {
        let place = self.space.frame.local_point(grasp.tether()?.pad.position);
        Some((place - stance.homes[grasp.limb.index()].pad.position).truncate())
    }

    /// How far the trunk has to go before the limb is `reach` of the way to the end of its stroke.
    fn way_left(&self, stance: &RagdollStance, grasp: &Grasp, reach: f32) -> Option<f32> {
        let stroke = (self.heading * stance.stroke).dot(self.heading);
        Some(self.offset(stance, grasp)?.dot(self.heading) + reach * stroke)
    }

    /// How far a pull can still take it, before that limb or another is at its end.
    pub fn pull_left(
        &self,
        stance: &RagdollStance,
        grasps: &[Grasp],
        grasp: &Grasp,
        reach: f32,
    ) -> f32 {
        let room = grasps.iter().filter_map(|other| self.way_left(stance, other, 1.0));
        room.fold(self.way_left(stance, grasp, reach).unwrap_or(0.0), f32::min)
    }

    /// `delta` is in an adult's seconds, and `pace` scales the pull.
    pub fn step(
        &mut self,
        cx: &Context,
        stance: &RagdollStance,
        strategy: &Strategy,
        grasps: &[Grasp; 4],
        pace: f32,
        delta: f32,
    ) {
        let rules = grasps.iter().zip(&strategy.limbs);
        let wanted = rules.filter(|(grasp, _)| grasp.is_pulling()).map(|(grasp, rule)| {
            let left = self.pull_left(stance, grasps, grasp, rule.pull_reach);
            (2.4 * stance.stroke.y / rule.pull_time * pace).min(left / (0.1 + delta))
        });
        let wanted = wanted.fold(0.0, f32::max);
        self.speed = approach(
            self.speed,
            wanted,
            cx.sized(if wanted < self.speed { 9.0 } else { 3.5 }) * delta,
        );
        let ease = (4.0 * delta).min(1.0);
        let held = || grasps.iter().filter(|grasp| grasp.holds());
        let count = held().count().max(1) as f32;
        let astray = held().filter_map(|grasp| self.offset(stance, grasp)).sum::<Vec2>() / count;
        let along =
            self.heading * self.speed * delta + 0.5 * ease * astray.reject_from(self.heading);
        let frame = self.space.frame;
        let (middle, normal) = wall_plane(grasps);
        let rotation =
            turn_toward(frame.rotation, aim(normal, Vec3::Y + 0.2 * frame.y()), 0.8 * delta);
        let depth = (middle - frame.position).dot(normal) * ease;
        self.space.frame = Frame::new(frame.point(along.extend(depth)), rotation);
        let side = held().map(|grasp| stance.homes[grasp.limb.index()].pad.position.x).sum::<f32>();
        let rise =
            frame.y().dot(grasps[3].grip.goal.pad.position - grasps[2].grip.goal.pad.position);
        let sway = Vec2::new(0.35 * side / count, 0.16 * rise / cx.dims.leg());
        self.sway.step(sway, SpringTuning::new(1.3, 1.0), delta);
        let frame = self.space.frame.moved(self.shift_into_reach(cx, stance, grasps));
        let support = held().next().map_or(self.space.support(), |it| it.grip.anchor.support);
        self.space = Pin::new(cx.world, support, frame);
    }

    fn shift_into_reach(&self, cx: &Context, stance: &RagdollStance, grasps: &[Grasp; 4]) -> Vec3 {
        let hips = self.hips(stance);
        let tethers = grasps.map(|grasp| {
            let (limb, dims) = (grasp.limb, cx.dims.limb(grasp.limb));
            let start = cx.dims.limb_start(limb, hips);
            let span =
                grasp.tether().map_or(Vec3::ZERO, |goal| goal.end(limb, dims).position - start);
            Tether { span, least: 0.0, length: 0.965 * dims.length(), pull: 1.0 }
        });
        give_way(&tethers, self.space.frame.z(), 0.0)
    }
}

/// The middle of the four grips, and the normal of the wall that they lie on.
fn wall_plane(grasps: &[Grasp; 4]) -> (Vec3, Vec3) {
    let goals = grasps.map(|grasp| grasp.grip.goal);
    let [a, b, c, d] = goals.map(|goal| goal.pad.position - goals[0].pad.position);
    let felt = direction_or(goals.iter().map(|goal| goal.wall_normal).sum(), Vec3::Z);
    let spanned = direction_or((b - c).cross(a - d), felt);
    let normal = direction_or(felt + 2.0 * spanned * spanned.dot(felt), felt);
    (goals[0].pad.position + (a + b + c + d) / 4.0, normal)
}
