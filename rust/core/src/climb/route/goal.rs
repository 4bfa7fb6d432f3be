//! Where a route ends.

use glam::Vec3;

use super::HangState;
use crate::climb::Context;
use crate::climb::ledge::{Spread, gather, slide};
use crate::holds::Hold;
use crate::motion::Frame;
use crate::world::SupportId;

#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub lip: Frame,
    pub support: SupportId,
}

impl Goal {
    /// The nearest place on a ledge, if one is within the character's height of `target`.
    pub fn near(cx: &Context, target: Vec3) -> Option<Self> {
        let mut holds = Vec::new();
        gather(cx, target.is_finite().then_some(target)?, cx.dims.height, &mut holds);
        let miss = |goal: &Self| goal.lip.position.distance(target);
        let goals = holds.iter().map(|hold| Self::on(cx, hold, target));
        goals.min_by(|a, b| miss(a).total_cmp(&miss(b))).filter(|it| miss(it) <= cx.dims.height)
    }

    pub fn on(cx: &Context, hold: &Hold, target: Vec3) -> Self {
        Self { lip: slide(cx, hold, target), support: hold.support }
    }

    /// How near the nearer hand must come.
    pub fn slack(cx: &Context) -> f32 {
        0.5 * Spread::of(cx).easy + cx.sized(0.15)
    }

    /// Whether both hands are at its ledge's height, and one is beside it with nothing between.
    pub fn is_met(&self, cx: &Context, hang_state: &HangState) -> bool {
        let above = |lip: Frame| lip.point(Vec3::new(0.0, 1.0, 1.0) * cx.sized(0.04));
        let is_level = |lip: &Frame| self.lip.local_point(lip.position).y.abs() < cx.sized(0.12);
        let is_beside = |lip: &Frame| {
            lip.position.distance(self.lip.position) < Self::slack(cx)
                && cx.sees(above(*lip), above(self.lip))
        };
        let lips = hang_state.lips();
        lips.iter().all(is_level) && lips.iter().any(is_beside)
    }
}
