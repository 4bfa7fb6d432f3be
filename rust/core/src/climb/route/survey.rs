//! Every hold that a route leads to from one place, found a little at a time.

use rustc_hash::FxHashSet;

use super::explore::{Explorer, Progress};
use super::goal::Goal;
use crate::climb::ledge::{Perch, Spread, find_grab, gather};
use crate::climb::{Context, Refusal};
use crate::holds::{Hold, HoldId};

/// The level must keep still while it runs.
pub struct Survey {
    explorer: Explorer,
    reached: FxHashSet<HoldId>,
    is_done: bool,
    holds: Vec<Hold>,
}

impl Survey {
    /// Starts from the ledge that the context's body would grab.
    pub fn new(cx: &Context) -> Result<Self, Refusal> {
        let mut holds = Vec::new();
        let from = Perch::of(&find_grab(cx, &mut holds)?.activity).ok_or(Refusal::NoHold)?;
        let explorer = Explorer::new(cx, from, None);
        let mut survey = Self { explorer, reached: FxHashSet::default(), is_done: false, holds };
        survey.note(cx, &from);
        Ok(survey)
    }

    /// Tries one more move.
    pub fn advance(&mut self, cx: &Context) {
        match self.explorer.advance(cx) {
            Progress::Reached(perch) => self.note(cx, &perch),
            Progress::Nothing => {}
            Progress::Exhausted => self.is_done = true,
        }
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// The holds found so far, in no order.
    pub fn reached(&self) -> &FxHashSet<HoldId> {
        &self.reached
    }

    fn note(&mut self, cx: &Context, perch: &Perch) {
        let radius = Spread::of(cx).most / 2.0 + Goal::slack(cx);
        gather(cx, perch.space().position, radius, &mut self.holds);
        for hold in &self.holds {
            if !self.reached.contains(&hold.id)
                && Goal::on(cx, hold, hold.frame.position).is_met(cx, perch)
            {
                self.reached.insert(hold.id);
            }
        }
    }
}
