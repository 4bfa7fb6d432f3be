//! Works through a shortlist one candidate a tick, so that no tick bears the cost of them all.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use crate::climb::Refusal;
use crate::climb::ledge::{Candidate, Shortlist};
use crate::motion::Clock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Search {
    direction: Vec2,
    /// How many candidates have failed, and why the best did.
    tried: usize,
    refusal: Option<Refusal>,
    /// Until it is worth looking again.
    rest: Clock,
}

impl Search {
    const REST_AFTER_FAILURE: f32 = 0.4;

    pub fn tick(&mut self, delta: f32) {
        self.rest.tick(delta);
    }

    /// A new direction starts a new search at once.
    pub fn is_due(&mut self, direction: Vec2) -> bool {
        if self.direction.distance(direction) > 0.3 {
            *self = Self { direction, ..Self::default() };
        }
        self.rest.is_done()
    }

    /// Tries the next candidate, or rests for as long as `waits` says that its hand is not free.
    /// Fails once none is left.
    pub fn next<T>(
        &mut self,
        shortlist: &Shortlist,
        waits: [f32; 2],
        attempt: impl FnOnce(&Candidate) -> Result<T, Refusal>,
    ) -> Result<Option<T>, Refusal> {
        let Some(candidate) = shortlist.as_slice().get(self.tried) else {
            (self.tried, self.rest) = (0, Clock::start(0.0, Self::REST_AFTER_FAILURE));
            return Err(self.refusal.take().unwrap_or(Refusal::NoHold));
        };
        let wait = waits[candidate.hand.side()];
        if wait > 0.0 {
            self.rest = Clock::start(0.0, wait);
            return Ok(None);
        }
        let outcome = attempt(candidate);
        (self.tried, self.refusal) = match outcome {
            Ok(_) => (0, None),
            Err(refusal) => (self.tried + 1, self.refusal.or(Some(refusal))),
        };
        Ok(outcome.ok())
    }
}
