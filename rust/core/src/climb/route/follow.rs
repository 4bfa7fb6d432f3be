//! Climbs a route. Each move is checked again as it starts, since the level may have changed.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::goal::Goal;
use super::{Route, Step};
use crate::climb::activity::{Change, Limbs};
use crate::climb::ledge::{Candidate, Hang, gather, turn};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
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
pub enum Outcome {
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

    /// What a player's stick would say. It leads the head and the spine.
    pub fn heading(&self) -> Vec2 {
        self.heading
    }

    /// Starts the next move once the hang is ready for it.
    pub fn decide(
        &mut self,
        cx: &Context,
        hang: &mut Hang,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
        delta: f32,
    ) -> Result<Outcome, Refusal> {
        self.rest.tick(delta);
        if !hang.tend(cx, limbs) || !self.rest.is_done() {
            return Ok(Outcome::Going(None));
        }
        let perch = hang.perch();
        let lip = self.route.end.frame(cx.world).ok_or(Refusal::NoRoute)?;
        let goal = Goal { lip, support: self.route.end.support };
        let refusal = match self.route.steps.get(self.taken).copied() {
            Some(step) => match self.take(cx, step, hang, limbs, holds) {
                Ok(change) => return Ok(Outcome::Going(change)),
                Err(refusal) => refusal,
            },
            None if goal.is_met(cx, &perch) => return Ok(Outcome::Arrived),
            None => Refusal::NoRoute,
        };
        if self.replans == Self::MOST_REPLANS {
            return Err(refusal);
        }
        *self = Self { replans: self.replans + 1, ..Self::new(Route::search(cx, perch, goal)?) };
        Ok(Outcome::Going(None))
    }

    fn take(
        &mut self,
        cx: &Context,
        step: Step,
        hang: &mut Hang,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal> {
        let (perch, lip) = (hang.perch(), step.lip.frame(cx.world).ok_or(Refusal::NoHold)?);
        // Moves that overlap cut corners, and leave the path that was checked.
        let is_tight =
            perch.is_crowded(cx) || perch.lips().iter().any(|&held| turn(held, lip) > 0.5);
        let must_wait = |hand| (is_tight || step.hand == Some(hand)) && !hang.is_free(hand);
        if Limb::HANDS.into_iter().any(must_wait) {
            return Ok(None);
        }
        // Looked for, and not looked up, so that a game's veto applies.
        gather(cx, lip.position, cx.build.arm(), holds);
        let hold = *holds.iter().find(|hold| hold.id == step.hold).ok_or(Refusal::NoHold)?;
        let to = Candidate { hand: step.hand.unwrap_or(Limb::LeftHand), hold, lip, score: 0.0 };
        let change = if step.hand.is_some() {
            hang.start(cx, &perch.reach(cx, &to)?, limbs, 1.0);
            None
        } else {
            let entry = perch.leap(cx, &to, holds)?;
            self.rest = Clock::start(0.0, cx.timed(Self::REST_AFTER_LEAP));
            Some(Change::Enter(entry))
        };
        // Hands take turns, so the way to the place after next is the steadier one.
        let ahead = self.route.steps.get(self.taken + 1).filter(|_| step.hand.is_some());
        let ahead = ahead.unwrap_or(&step).place.position(cx.world).unwrap_or(lip.position);
        let way = perch.space().local_point(ahead);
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
