//! Where the head looks.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::PostureGoal;
use crate::humanoid::{BodyContext, Contacts};
use crate::motion::ease::smoothstep;
use crate::motion::{Frame, Spring, SpringTuning, rotation_vector};
use crate::rig::PoseGoals;

/// How far the head turns toward where the character wants to go: sideways, and up or down.
pub const GLANCE: Vec2 = Vec2::new(0.8, 0.55);
/// Above this the eyes turn, and not the head.
const HIGHEST_GLANCE: f32 = 0.42;
/// How much farther it peers at a dead end.
const PEER: f32 = 0.3;
/// The most that it turns on the chest: up, sideways, and in a roll. All are in radians.
const RANGE: Vec3 = Vec3::new(0.7, 1.15, 0.6);
/// The share of the chest's pitch, turn and roll that the neck undoes.
const STEADINESS: Vec3 = Vec3::new(0.85, 0.9, 0.6);
/// In hertz. The head is quicker than the trunk, and so leads it.
const FREQUENCY: f32 = 2.6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gaze {
    /// From the goal's own look: to the right, and up.
    attention: Spring<Vec2>,
}

impl Gaze {
    /// The head's turn on the chest of `figure`, as a rotation vector. `wish` is where it looks
    /// when no hand draws its eye.
    pub fn step(
        &mut self,
        cx: &BodyContext,
        goal: &PostureGoal,
        figure: &PoseGoals,
        [intent, wish]: [Vec2; 2],
        contacts: &Contacts,
        delta: f32,
    ) -> Vec3 {
        let mut wanted = wish + Vec2::X * PEER * goal.strain.x;
        let eyes = figure.hips.point(cx.dims.head.center - cx.dims.hips);
        for hand in contacts.effectors[..2].iter().filter(|hand| !hand.clock.is_done()) {
            let Some(next) = hand.next else { continue };
            let way = goal.pivot.rotation.inverse() * (next.position() - eyes);
            let ahead = (-way.z).max(0.5 * cx.dims.arm());
            let seen = Vec2::new(way.x.atan2(ahead), way.y.atan2(way.x.hypot(ahead)) - goal.look.x);
            // The eyes have moved on by the time that the hand lands. A hand that only catches up
            // with the body needs no look.
            let leads = smoothstep(-0.4, 0.0, seen.x * intent.x);
            let interest = smoothstep(1.0, 0.7, hand.clock.progress()) * leads;
            wanted = wanted.lerp(seen, goal.style.watch * interest);
        }
        wanted.y = wanted.y.min(HIGHEST_GLANCE);
        let tuning = SpringTuning::new(FREQUENCY / cx.timed(1.0), 1.0);
        let Vec2 { x: right, y: up } = self.attention.step(wanted, tuning, delta);
        let head = goal.look + Vec3::new(up, -right, 0.0) - steadying(goal.pivot, figure);
        head.with_x(head.x.max(goal.head_tilt)).clamp(-RANGE, RANGE)
    }
}

/// The part of the chest's turn from `pivot` that the neck undoes.
pub fn steadying(pivot: Frame, figure: &PoseGoals) -> Vec3 {
    (rotation_vector(pivot.local(figure.hips).rotation) + figure.spine) * STEADINESS
}
