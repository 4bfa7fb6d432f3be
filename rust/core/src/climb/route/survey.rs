//! Every hold that a route leads to from one place, found a little at a time.

use rustc_hash::FxHashSet;

use super::HangState;
use super::explore::{Explorer, Progress};
use super::goal::Goal;
use crate::climb::ledge::{Spread, find_ahead, gather};
use crate::climb::space::Space;
use crate::climb::{Context, Refusal};
use crate::holds::{Hold, HoldId};

/// The level must keep still while it runs.
pub struct Survey {
    space: Space,
    explorer: Explorer,
    reached: FxHashSet<HoldId>,
    is_done: bool,
    holds: Vec<Hold>,
}

impl Survey {
    /// Starts from the ledge that the context's body would grab.
    pub fn new(cx: &Context) -> Result<Self, Refusal> {
        let (space, mut holds) = (Space::with_up(cx.body.frame.y()), Vec::new());
        space.enter(cx, |cx| {
            let from = HangState::on(&find_ahead(cx, &mut holds)?);
            let (explorer, reached) = (Explorer::new(cx, from, None), FxHashSet::default());
            let mut survey = Self { space, explorer, reached, is_done: false, holds };
            survey.note(cx, &from);
            Ok(survey)
        })
    }

    /// Tries one more move.
    pub fn advance(&mut self, cx: &Context) {
        self.space.enter(cx, |cx| match self.explorer.advance(cx) {
            Progress::Reached(hang_state) => self.note(cx, &hang_state),
            Progress::Nothing => {}
            Progress::Exhausted => self.is_done = true,
        });
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// The holds found so far, in no order.
    pub fn reached(&self) -> &FxHashSet<HoldId> {
        &self.reached
    }

    fn note(&mut self, cx: &Context, hang_state: &HangState) {
        let radius = Spread::of(cx).most / 2.0 + Goal::slack(cx);
        gather(cx, hang_state.space().position, radius, &mut self.holds);
        for hold in &self.holds {
            if !self.reached.contains(&hold.id)
                && Goal::on(cx, hold, hold.frame.position).is_met(cx, hang_state)
            {
                self.reached.insert(hold.id);
            }
        }
    }
}
