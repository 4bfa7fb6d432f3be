//! Climbs a route. Each move is checked again as it starts, since the level may have changed.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::goal::Goal;
use super::{HangState, Route, Step};
use crate::climb::ledge::{Candidate, gather, turn};
use crate::climb::moves::hang::{self, Hang};
use crate::climb::transitions::Change;
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::humanoid::Contacts;
use crate::motion::Clock;
use crate::rig::Limb;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Follower {
    route: Route,
    /// How many of its steps have been started.
    taken: usize,
    replans: u8,
    heading: Vec2,
    /// Until the body has recovered from a leap.
    rest: Clock,
}

#[expect(clippy::large_enum_variant, reason = "a box would allocate at each move")]
pub enum Progress {
    Going(Option<Change>),
    Arrived,
}

impl Follower {
    /// A level that keeps changing must not keep a climber busy for ever.
    const MOST_REPLANS: u8 = 12;
    const REST_AFTER_LEAP: f32 = 0.4;

    pub fn new(route: Route) -> Self {
        Self { route, taken: 0, replans: 0, heading: Vec2::ZERO, rest: Clock::default() }
    }

    /// The route, and how many of its steps have been started.
    pub fn record(&self) -> (Route, usize) {
        (self.route.clone(), self.taken)
    }

    pub fn resume((route, taken): (Route, usize)) -> Self {
        Self { taken, ..Self::new(route) }
    }

    /// What a player's stick would say. It leads the head and the spine.
    pub fn heading(&self) -> Vec2 {
        self.heading
    }

    /// Starts the next move once the hang is ready for it.
    pub fn decide(
        &mut self,
        cx: &Context,
        hang: &mut Hang,
        contacts: &mut Contacts,
        holds: &mut Vec<Hold>,
        delta: f32,
    ) -> Result<Progress, Refusal> {
        self.rest.tick(delta);
        if !hang.tend(cx, contacts) || !self.rest.is_done() {
            return Ok(Progress::Going(None));
        }
        let hang_state = HangState::of(hang);
        let lip = self.route.end.frame(cx.world).ok_or(Refusal::NoRoute)?;
        let goal = Goal { lip, support: self.route.end.support };
        let refusal = match self.route.steps.get(self.taken).copied() {
            Some(step) => match self.take(cx, step, hang, contacts, holds) {
                Ok(change) => return Ok(Progress::Going(change)),
                Err(refusal) => refusal,
            },
            None if goal.is_met(cx, &hang_state) => return Ok(Progress::Arrived),
            None => Refusal::NoRoute,
        };
        if self.replans == Self::MOST_REPLANS {
            return Err(refusal);
        }
        *self =
            Self { replans: self.replans + 1, ..Self::new(Route::search(cx, hang_state, goal)?) };
        Ok(Progress::Going(None))
    }

    fn take(
        &mut self,
        cx: &Context,
        step: Step,
        hang: &mut Hang,
        contacts: &mut Contacts,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        let (hang_state, lip) =
            (HangState::of(hang), step.lip.frame(cx.world).ok_or(Refusal::NoHold)?);
        // Moves that overlap cut corners, and leave the path that was checked.
        let is_tight = hang_state.is_crowded(cx)
            || hang_state.lips().iter().any(|&held| turn(held, lip) > 0.5);
        let must_wait = |hand| (is_tight || step.hand == Some(hand)) && !hang.is_free(hand);
        if Limb::HANDS.into_iter().any(must_wait) {
            return Ok(None);
        }
        // Looked for, and not looked up, so that a game's veto applies.
        gather(cx, lip.position, cx.dims.arm(), holds);
        let hold = *holds.iter().find(|hold| hold.id == step.hold).ok_or(Refusal::NoHold)?;
        let to = Candidate { hand: step.hand.unwrap_or(Limb::LeftHand), hold, lip, score: 0.0 };
        let change = if step.hand.is_some() {
            hang.start(cx, &hang_state.reach(cx, &to)?, contacts, 1.0);
            None
        } else {
            let leap = hang_state.leap(cx, &to, holds)?;
            self.rest = Clock::start(0.0, cx.timed(Self::REST_AFTER_LEAP));
            Some(Change::Enter(hang::arrive(cx, &leap.landing, leap.spec)))
        };
        // Hands take turns, so the way to the place after next is the steadier one.
        let ahead = self.route.steps.get(self.taken + 1).filter(|_| step.hand.is_some());
        let ahead = ahead.unwrap_or(&step).place.position(cx.world).unwrap_or(lip.position);
        let way = hang_state.space().local_point(ahead);
        // Round a corner the stick is still pushed all the way.
        self.heading = if step.hand.is_some() {
            way.truncate().normalize_or_zero()
        } else {
            way.normalize_or_zero().truncate()
        };
        self.taken += 1;
        Ok(change)
    }
}
