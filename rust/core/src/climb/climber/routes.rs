//! Finding a route, and handing the climber to its follower.

use glam::Vec3;

use super::Climber;
use crate::climb::activity::{Activity, Change};
use crate::climb::ledge::Perch;
use crate::climb::route::{Follower, Outcome, Route};
use crate::climb::{Context, Event, Refusal};

impl Climber {
    /// Searches from the present hang, or from the ledge that a grab would take. A route that is
    /// being followed goes on.
    pub fn find_route(&mut self, cx: &Context, target: Vec3) -> Option<&Route> {
        let found = self.first_perch(cx).and_then(|from| Route::find(cx, from, target));
        self.refusal = found.as_ref().err().copied().unwrap_or_default();
        self.route = found.ok();
        self.route.as_ref()
    }

    /// Climbs the last route found, in place of any that is being followed.
    pub fn follow_route(&mut self, cx: &Context) -> bool {
        let Some(route) = self.route.clone() else { return self.refuse(Refusal::NoRoute) };
        if !matches!(self.activity, Some(Activity::Hang(_))) && !self.try_grab(cx) {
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

    fn first_perch(&mut self, cx: &Context) -> Result<Perch, Refusal> {
        match &self.activity {
            Some(activity) => Perch::of(activity),
            None => Perch::of(&self.plan_grab(cx)?.activity),
        }
        .ok_or(Refusal::Busy)
    }

    /// Lets the follower decide in the input's place.
    pub(super) fn follow(&mut self, cx: &Context, delta: f32) -> Option<Change> {
        let outcome = match (&mut self.follower, &mut self.activity) {
            (Some(follower), Some(Activity::Hang(hang))) => {
                follower.decide(cx, hang, &mut self.limbs, &mut self.nearby, delta)
            }
            _ => Err(Refusal::Busy),
        };
        match outcome {
            Ok(Outcome::Going(change)) => return change,
            Ok(Outcome::Arrived) => self.end_route(true, Refusal::None),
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
            self.events.push(Event::RouteFinished { arrived, refusal });
        }
    }
}
