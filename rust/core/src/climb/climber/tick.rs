//! One physics tick.

use arrayvec::ArrayVec;
use glam::{Vec2, Vec3};

use super::{Climber, Motion};
use crate::climb::moves::Outcome;
use crate::climb::route::Follower;
use crate::climb::saved::Press;
use crate::climb::transitions::{Change, Trigger};
use crate::climb::{Context, Release};

/// How long the input must push into a wall to start a climb, in seconds.
const PUSH_TIME: f32 = 0.12;

impl Climber {
    /// `input` is along the wall to the right, and up.
    pub fn step(&mut self, cx: &Context, input: Vec2, delta: f32) -> Option<Motion> {
        if delta <= 0.0 {
            return None;
        }
        let last = self.current.as_ref().map(|_| self.space.to_world(self.goal.body).position);
        if last.is_some() {
            self.space.turn_toward(cx.body.frame.y(), self.goal.pivot.position, delta);
        }
        let motion = self.within(cx, |this, cx| {
            if this.current.is_some() {
                let was_at =
                    last.map_or(this.goal.body.position, |last| this.space.0.local_point(last));
                return this.climb(cx, input, was_at, delta);
            }
            if this.resuming.is_some() {
                return this.leave(cx, Release::HoldLost, Vec3::ZERO);
            }
            this.fade(cx, delta);
            this.start_unasked(cx, input, delta);
            None
        });
        self.space.to_world(motion)
    }

    /// `was_at` is where the body was put at the last tick.
    fn climb(&mut self, cx: &Context, input: Vec2, was_at: Vec3, delta: f32) -> Option<Motion> {
        self.ride(cx, delta);
        let (here, carried_to) = (cx.body.frame.position, self.goal.body.position);
        if here.distance(was_at).min(here.distance(carried_to)) > cx.body.height() / 2.0 {
            return self.leave(cx, Release::Teleported, Vec3::ZERO);
        }
        let input = self.follower.as_ref().map_or(input, Follower::heading).clamp_length_max(1.0);
        match self.advance(cx, input, delta) {
            Some(Change::Leave(reason, push)) if reason.ends_standing() => {
                self.update_pose(cx, input, delta);
                return self.stand(cx, reason, push);
            }
            Some(Change::Leave(reason, push)) => return self.leave(cx, reason, push),
            Some(Change::Enter(entry)) => self.enter(cx, entry),
            None => {}
        }
        self.update_pose(cx, input, delta);
        let frame = self.goal.body;
        self.own_velocity = (frame.position - carried_to) / delta;
        self.shift_weight();
        Some(Motion { frame, velocity: (frame.position - was_at) / delta })
    }

    /// Takes the last goal along with its support.
    fn ride(&mut self, cx: &Context, delta: f32) {
        let before = self.pivot.frame;
        if self.pivot.follow(cx.world) {
            self.support_velocity = (self.pivot.frame.position - before.position) / delta;
            self.goal = self.goal.carried_to(self.pivot.frame);
        }
    }

    fn advance(&mut self, cx: &Context, input: Vec2, delta: f32) -> Option<Change> {
        let was_arriving = !self.transition.is_done();
        self.transition.step(cx.world, delta);
        self.pose.history.blend_in(delta / cx.timed(self.blend_time));
        self.contacts.advance(cx, cx.timed(cx.settings.foot_time), delta);
        let is_one_handed = self.contacts.is_one_handed(cx);
        let steering = if was_arriving || is_one_handed { Vec2::ZERO } else { input };
        if let Err(reason) = self.current.as_mut()?.advance(cx, steering, &mut self.contacts, delta)
        {
            return Some(Change::Leave(reason, Vec3::ZERO));
        }
        if !was_arriving {
            return self.decide(cx, input, delta);
        }
        if self.transition.is_done() {
            self.is_grabbing = false;
            self.pose.sway.land(self.transition.spec.impact);
        }
        None
    }

    /// A press that has waited comes first, then a route, and then the input.
    fn decide(&mut self, cx: &Context, input: Vec2, delta: f32) -> Option<Change> {
        let is_moving = self.is_moving() || self.keeps_presses();
        if let Some(press) = self.buffered.take_if(|_| !is_moving) {
            return self.plan_press(cx, press).map_err(|refusal| self.refuse(refusal)).ok();
        }
        if self.follower.is_some() {
            return self.follow(cx, delta);
        }
        let outcome =
            match self.current.as_mut()?.decide(cx, input, &mut self.contacts, &mut self.nearby) {
                Outcome::Offers(triggers) => match self.attempt(cx, &triggers, input) {
                    Ok(change) => return Some(change),
                    Err(refusal) => self.current.as_mut()?.stay(cx, input, refusal),
                },
                outcome => outcome,
            };
        match outcome {
            Outcome::Ends(reason, push) => return Some(Change::Leave(reason, push)),
            Outcome::IsStopped(refusal) => self.refusal = refusal,
            Outcome::Continues | Outcome::Offers(_) => {}
        }
        None
    }

    /// Makes a mantle that was kept, catches a ledge, or takes a wall that the input pushes into.
    fn start_unasked(&mut self, cx: &Context, input: Vec2, delta: f32) {
        let pushes = input.y > 0.5 && cx.settings.wall_push_to_climb && cx.walls.is_some();
        self.pushed = if pushes || self.pushed < 0.0 { self.pushed + delta } else { 0.0 };
        if self.buffered.take() == Some(Press::Mantle) && self.start(cx, Trigger::Mantle) {
            return;
        }
        let mut triggers = ArrayVec::<Trigger, 2>::new();
        if cx.auto_grab && self.pushed >= 0.0 && !cx.is_grounded() {
            triggers.push(Trigger::Catch);
        }
        if pushes && self.pushed > PUSH_TIME {
            self.pushed = 0.0;
            triggers.push(Trigger::Push);
        }
        if let Ok(Change::Enter(entry)) = self.attempt(cx, &triggers, input) {
            self.enter(cx, entry);
        }
    }
}
