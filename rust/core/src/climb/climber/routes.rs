//! Finding a route, and handing the climber to its follower.

use glam::{Vec2, Vec3};

use super::Climber;
use crate::climb::moves::AnyMove;
use crate::climb::route::{Follower, HangState, Route, RouteProgress};
use crate::climb::transitions::{Change, Entry, Trigger};
use crate::climb::{Context, Event, Refusal};

impl Climber {
    /// Searches from the present hang, or from the ledge that a grab would take. A route that is
    /// being followed goes on.
    pub fn find_route(&mut self, cx: &Context, target: Vec3) -> Option<&Route> {
        let found = self.within(cx, |this, cx| {
            Route::find(cx, this.first_hang(cx)?, this.space.0.local_point(target))
        });
        self.refusal = found.as_ref().err().copied().unwrap_or_default();
        self.route = found.ok();
        self.route.as_ref()
    }

    /// Climbs the last route found, in place of any that is being followed.
    pub fn follow_route(&mut self, cx: &Context) -> bool {
        let Some(route) = self.route.clone() else { return self.refuse(Refusal::NoRoute) };
        let hangs = |this: &mut Self, cx: &Context| {
            matches!(this.current, Some(AnyMove::Hang(_))) || this.start(cx, Trigger::Grab)
        };
        if !self.within(cx, hangs) {
            return false;
        }
        (self.follower, self.buffered) = (Some(Follower::new(route)), None);
        self.refusal = Refusal::None;
        true
    }

    pub fn stop_route(&mut self) {
        self.give_up_route(Refusal::None);
    }

    pub fn is_following_route(&self) -> bool {
        self.follower.is_some()
    }

    fn first_hang(&mut self, cx: &Context) -> Result<HangState, Refusal> {
        if let Some(AnyMove::Hang(hang)) = &self.current {
            return Ok(HangState::of(hang));
        }
        match self.plan(cx, Trigger::Grab, Vec2::ZERO)? {
            Change::Enter(Entry { next: AnyMove::Hang(hang), .. }) => Ok(HangState::of(&hang)),
            _ => Err(Refusal::Busy),
        }
    }

    /// Lets the follower decide in the input's place.
    pub(super) fn follow(&mut self, cx: &Context, delta: f32) -> Option<Change> {
        let outcome = match (&mut self.follower, &mut self.current) {
            (Some(follower), Some(AnyMove::Hang(hang))) => {
                follower.decide(cx, hang, &mut self.contacts, &mut self.nearby, delta)
            }
            _ => Err(Refusal::Busy),
        };
        match outcome {
            Ok(RouteProgress::Going(change)) => return change,
            Ok(RouteProgress::Arrived) => self.end_route(true, Refusal::None),
            Err(refusal) => {
                self.refusal = refusal;
                self.give_up_route(refusal);
            }
        }
        None
    }

    pub(super) fn give_up_route(&mut self, refusal: Refusal) {
        self.end_route(false, refusal);
    }

    fn end_route(&mut self, arrived: bool, refusal: Refusal) {
        if self.follower.take().is_some() {
            self.tell(Event::RouteFinished { arrived, refusal });
        }
    }
}
