//! Legs that have come to rest, and do no more than wait for the next look at their footing.

use super::foot::Phase;
use super::{Gait, GaitInput};
use crate::rig::BoneTransform;
use crate::world::Supports;

/// As shares of a leg: a foot that has moved less than the first against the body is where it was,
/// and a body that moves less than the second in a second is still.
const UNMOVED: f32 = 1e-4;
const STILL: f32 = 1e-3;

impl Gait {
    /// Whether its last tick found every foot down and nothing moving.
    pub fn is_at_rest(&self) -> bool {
        self.is_at_rest
    }

    pub(super) fn has_come_to_rest(&self, input: &GaitInput) -> bool {
        let (size, delay) = (input.rig.size, input.style.settle_delay);
        self.still_for > 0.0
            && self.held_back == 0
            && self.carriage.is_slower(STILL * size * input.body.scale.abs(), STILL)
            && self.trunk.is_slower(STILL * size, STILL)
            && self.feet.iter().all(|foot| {
                let is_tidy = foot.is_settled || delay == 0.0;
                foot.phase == Phase::Planted
                    && foot.previous == foot.place
                    && is_tidy
                    && foot.pinch.is_none()
            })
    }

    /// Lets a tick pass, if it would change nothing. Answers whether it did.
    pub(super) fn doze(&mut self, input: &GaitInput, supports: &impl Supports) -> bool {
        if !self.is_at_rest || !input.can_plant || self.feet.len() != input.rig.legs.len() {
            return false;
        }
        let body = input.body * BoneTransform::new(self.trunk.shift, 1.0);
        let rounding = 4.0 * f32::EPSILON * body.position.abs().max_element();
        let tolerance = UNMOVED * input.rig.size * body.scale.abs() + rounding;
        let is_undisturbed = self.feet.iter().all(|foot| {
            let places = foot.place.frame(supports, body).zip(foot.fallback.frame(supports, body));
            foot.wait > input.delta
                && places
                    .is_some_and(|(now, then)| now.position.abs_diff_eq(then.position, tolerance))
        });
        if is_undisturbed {
            self.feet.iter_mut().for_each(|foot| foot.wait -= input.delta);
            self.trunk.previous = self.trunk.shift;
        }
        is_undisturbed
    }
}
