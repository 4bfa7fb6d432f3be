//! Chains of the player's own moves: finding one, climbing it, and all that they can reach.

mod action;
mod explore;
mod follow;
mod goal;
mod hang_state;
mod island;
mod survey;

use glam::Vec3;
use serde::{Deserialize, Serialize};

use self::explore::{Explorer, Progress};
pub use self::follow::{Follower, Progress as RouteProgress};
use self::goal::Goal;
pub use self::hang_state::HangState;
pub use self::survey::Survey;
use super::{Context, Refusal};
use crate::holds::HoldId;
use crate::rig::Limb;
use crate::world::{Anchor, Supports};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Step {
    /// `None` for a leap.
    hand: Option<Limb>,
    hold: HoldId,
    /// Where on the hold the move aims.
    lip: Anchor,
    /// Midway between the hands once it is made.
    place: Anchor,
}

/// The moves from one hang to another. It rides the supports that it crosses.
///
/// It is saved as it is, so a change to it or to [`Step`] needs a new version of the format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Route {
    start: Anchor,
    steps: Vec<Step>,
    /// The place on a lip that it leads to.
    end: Anchor,
}

impl Route {
    /// A way to the ledge nearest `target`.
    pub(super) fn find(cx: &Context, from: HangState, target: Vec3) -> Result<Self, Refusal> {
        Self::search(cx, from, Goal::near(cx, target).ok_or(Refusal::NoRoute)?)
    }

    fn search(cx: &Context, from: HangState, goal: Goal) -> Result<Self, Refusal> {
        if island::is_cut_off(cx, &from, &goal) {
            return Err(Refusal::NoRoute);
        }
        let mut explorer = Explorer::new(cx, from, Some(goal.lip.position));
        let mut latest = Some(from);
        while !latest.is_some_and(|hang_state| goal.is_met(cx, &hang_state)) {
            if explorer.effort() >= cx.settings.route_effort {
                return Err(Refusal::SearchLimit);
            }
            latest = match explorer.advance(cx) {
                Progress::Reached(hang_state) => Some(hang_state),
                Progress::Nothing => None,
                Progress::Exhausted => return Err(Refusal::NoRoute),
            };
        }
        let end = Anchor::pin(cx.world, goal.support, goal.lip);
        Ok(Self { start: place_of(cx, &from), steps: explorer.way_to_latest(), end })
    }

    /// Midway between the hands, at the start and after each move.
    pub fn places(&self, supports: &dyn Supports) -> impl Iterator<Item = Vec3> {
        let places = std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.place));
        places.filter_map(|place| place.position(supports))
    }
}

fn place_of(cx: &Context, hang_state: &HangState) -> Anchor {
    Anchor::pin(cx.world, hang_state.grips[0].lip.support(), hang_state.space())
}
