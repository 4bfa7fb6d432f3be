//! One tick's figure, kept so that drawn frames can be posed between two ticks.

use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::motion::ease::{lerp, smooth};
use crate::rig::PoseGoals;
use crate::world::{Anchor, SupportId, Supports};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct PoseSnapshot {
    /// In world space while it has `anchors`, and in figure space after letting go.
    pub figure: PoseGoals,
    /// The limbs' pads, then the hips.
    pub anchors: Option<[Anchor; 5]>,
    /// How much of it shows over the clip.
    pub weight: f32,
    pub planted: [bool; 4],
}

impl PoseSnapshot {
    /// Pins each limb, and then the hips, to its own one of `riding`.
    pub fn new(
        supports: &dyn Supports,
        figure: PoseGoals,
        riding: [SupportId; 5],
        weight: f32,
        planted: [bool; 4],
    ) -> Self {
        let anchors = std::array::from_fn(|part| {
            Anchor::pin(
                supports,
                riding[part],
                figure.limbs.get(part).map_or(figure.hips, |goal| goal.pad),
            )
        });
        Self { figure, anchors: Some(anchors), weight, planted }
    }

    /// The figure `between` two ticks in the space of `origin`, and its weight over the clip.
    /// `midway` are any snapshots that were taken on the way.
    pub fn between(
        [last, now]: &[Self; 2],
        midway: &[Self],
        supports: &dyn Supports,
        origin: Frame,
        between: f32,
    ) -> Option<(PoseGoals, f32)> {
        let weight = weight_between(last.weight, now.weight, between);
        (weight > 0.0).then(|| {
            let along = between.min(1.0) * (midway.len() + 1) as f32;
            let step = (along as usize).min(midway.len());
            let from = step.checked_sub(1).map_or(last, |step| &midway[step]);
            let mut figure = midway.get(step).unwrap_or(now).seen_from(supports, origin);
            if between < 1.0 {
                figure = from.seen_from(supports, origin).lerp(&figure, along - step as f32);
            }
            (figure, weight)
        })
    }

    /// Makes the figure ride the body, whose figure space is at `origin`.
    pub fn let_go(&mut self, supports: &dyn Supports, origin: Frame) {
        self.figure = self.seen_from(supports, origin);
        (self.anchors, self.planted) = (None, [false; 4]);
    }

    pub fn lowest_foot(&self) -> f32 {
        self.figure.limbs[2].pad.position.y.min(self.figure.limbs[3].pad.position.y)
    }

    /// Raises the feet by `height`, and the rest by less, so that the knees give.
    pub fn lift(&mut self, height: f32) {
        self.figure.hips.position.y += 0.7 * height;
        for (goal, share) in self.figure.limbs.iter_mut().zip([0.7, 0.7, 1.0, 1.0]) {
            goal.pad.position.y += share * height;
        }
    }

    /// The figure in the space of `origin`, with its supports where they are now.
    pub fn seen_from(&self, supports: &dyn Supports, origin: Frame) -> PoseGoals {
        let Some(anchors) = &self.anchors else { return self.figure };
        let mut figure = self.figure;
        for (goal, anchor) in figure.limbs.iter_mut().zip(anchors) {
            *goal = goal.moved_to(anchor.frame(supports).unwrap_or(goal.pad));
        }
        figure.hips = anchors[4].frame(supports).unwrap_or(figure.hips);
        figure.seen_from(origin)
    }
}

/// Weights are eased, and follow that curve within a tick too. In a long one, a straight line
/// would start the blend with a jerk.
fn weight_between(last: f32, now: f32, between: f32) -> f32 {
    if last == now || between >= 1.0 {
        return now;
    }
    let uneased = |weight: f32| 0.5 - ((1.0 - 2.0 * weight).clamp(-1.0, 1.0).asin() / 3.0).sin();
    smooth(lerp(uneased(last), uneased(now), between))
}
