//! The last two ticks' poses, and how much of them shows over the game's own animation.

use arrayvec::ArrayVec;

use serde::{Deserialize, Serialize};

use super::{BodyContext, PoseSnapshot};
use crate::motion::Frame;
use crate::motion::ease::{approach, smooth};
use crate::rig::{Limb, PoseGoals};
use crate::world::Supports;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PoseHistory {
    /// The last tick's and this one's.
    pub snapshots: [PoseSnapshot; 2],
    /// Evenly spaced between those two, where a tick is long.
    pub(super) midway: ArrayVec<PoseSnapshot, 5>,
    /// How far the pose has blended in, before easing.
    pub blend: f32,
}

impl PoseHistory {
    pub fn new(snapshots: [PoseSnapshot; 2], blend: f32) -> Self {
        Self { snapshots, midway: ArrayVec::new(), blend }
    }

    /// A pose in figure space that something else has made, to fade out or to go on from.
    pub fn inherited(figure: PoseGoals, weight: f32) -> Self {
        Self::new([PoseSnapshot { figure, weight, ..PoseSnapshot::default() }; 2], weight)
    }

    pub fn latest(&self) -> &PoseSnapshot {
        &self.snapshots[1]
    }

    pub fn is_posing(&self) -> bool {
        self.snapshots.iter().any(|snapshot| snapshot.weight > 0.0)
    }

    /// True only once every drawn frame shows the limb on its contact.
    pub fn is_planted(&self, limb: Limb) -> bool {
        self.snapshots.iter().all(|snapshot| snapshot.planted[limb.index()])
    }

    /// The pose to draw, in the space of `origin`, and its weight over the animation. `between` is
    /// how far the frame lies from the last tick to this one.
    pub fn figure(
        &self,
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(PoseGoals, f32)> {
        PoseSnapshot::between(&self.snapshots, &self.midway, supports, origin, between)
    }

    pub fn push(&mut self, snapshot: PoseSnapshot) {
        self.snapshots = [self.snapshots[1], snapshot];
    }

    /// Makes the last tick's pose the same as this one's, for a start.
    pub fn hold_still(&mut self) {
        self.midway.clear();
        self.snapshots[0] = PoseSnapshot { weight: self.snapshots[0].weight, ..self.snapshots[1] };
    }

    /// `step` is the share of a whole blend that has passed.
    pub fn blend_in(&mut self, step: f32) {
        self.blend = approach(self.blend, 1.0, step);
    }

    /// Makes the pose ride the body, whose figure space is at `origin`, and gives it.
    pub fn let_go(&mut self, supports: &dyn Supports, origin: Frame) -> &mut PoseGoals {
        self.snapshots[1].let_go(supports, origin);
        &mut self.snapshots[1].figure
    }

    /// `step` is the share of a whole blend that has passed.
    pub fn fade_out(&mut self, step: f32) {
        self.blend = approach(self.blend, 0.0, step);
        let weight = smooth(self.blend).min(self.latest().weight);
        self.push(PoseSnapshot { weight, ..self.snapshots[1] });
    }

    /// The feet of a fading pose hang lower than the body does, so they meet the ground first.
    pub fn stay_above_ground(&mut self, cx: &BodyContext) {
        let sunk = -self.latest().lowest_foot();
        if self.blend > 0.0 && sunk > 0.0 {
            let (center, soles) = (cx.body.frame.position, cx.body.figure.position.y);
            if let Some(ground) = cx.world.ray(center, center.with_y(soles - sunk)) {
                self.snapshots[1].lift(sunk - (soles - ground.point.y).max(0.0));
            }
        }
    }
}
