//! What a game can ask a climber to do.

use glam::{Vec2, Vec3};

use super::{Climber, Motion};
use crate::climb::moves::Departure;
use crate::climb::saved::Press;
use crate::climb::transitions::{Attempt, Change, Trigger, direction_of};
use crate::climb::{ClimbState, Context, Oscillator, Refusal, Release, Target};

impl Climber {
    pub fn try_grab(&mut self, cx: &Context) -> bool {
        self.within(cx, |this, cx| this.start(cx, Trigger::Grab))
    }

    /// Runs up the wall ahead.
    pub fn try_wall_run(&mut self, cx: &Context) -> bool {
        self.within(cx, |this, cx| this.start(cx, Trigger::WallRun))
    }

    /// Goes down over the nearest edge into a hang.
    pub fn try_lower(&mut self, cx: &Context) -> bool {
        self.within(cx, |this, cx| this.start(cx, Trigger::Lower))
    }

    /// Gets onto what is ahead, or over it. During a move the mantle waits its turn.
    pub fn try_mantle(&mut self, cx: &Context) -> bool {
        self.within(cx, |this, cx| this.press_now(cx, Press::Mantle)).0
    }

    /// Leaps along `input`, or away from the wall with none. During a move the jump waits its
    /// turn, and the answer is for where that move ends.
    pub fn jump(&mut self, cx: &Context, input: Vec2) -> (bool, Option<Motion>) {
        let (is_made, motion) = self.within(cx, |this, cx| this.press_now(cx, Press::Jump(input)));
        (is_made, self.space.to_world(motion))
    }

    /// What [`Self::try_grab`] would take.
    pub fn peek_grab(&mut self, cx: &Context) -> Option<Target> {
        self.peek(cx, Trigger::Grab, Vec2::ZERO)
    }

    /// The ledge that [`Self::jump`] would land on.
    pub fn peek_jump(&mut self, cx: &Context, input: Vec2) -> Option<Target> {
        self.peek(cx, Trigger::Jump, input)
    }

    /// Lets go. The body is left clear of the level, at the place returned.
    pub fn release(&mut self, cx: &Context, reason: Release) -> Option<Motion> {
        let motion = self.within(cx, |this, cx| this.leave(cx, reason, Vec3::ZERO));
        self.space.to_world(motion)
    }

    /// Adds to one spring's speed.
    pub fn kick_spring(&mut self, oscillator: Oscillator, speed: f32) {
        self.pose.sway.kick(oscillator, speed);
    }

    /// Shoves the figure by a velocity, as a blow does.
    pub fn kick(&mut self, velocity: Vec3) {
        self.pose.sway.shove(self.goal.pivot.rotation, self.space.0.rotation.inverse() * velocity);
    }

    /// Puts `triggers` to the transition table. It changes nothing.
    pub(super) fn attempt(
        &mut self,
        cx: &Context,
        triggers: &[Trigger],
        input: Vec2,
    ) -> Result<Change, Option<Refusal>> {
        if triggers.is_empty() || self.resuming.is_some() {
            return Err(None);
        }
        let (state, from) = match &self.current {
            Some(current) => (current.state(), current.departure(cx, &self.contacts)),
            None => (ClimbState::None, Departure::on_foot(cx, self.hands_left_up(cx))),
        };
        let (direction, mantles) = (direction_of(input), self.mantles);
        Attempt {
            cx,
            state,
            from,
            direction,
            carried: self.support_velocity,
            mantles,
            holds: &mut self.nearby,
        }
        .make(triggers)
    }

    /// [`Self::attempt`] for a game's command, which is always given a reason.
    pub(super) fn plan(
        &mut self,
        cx: &Context,
        trigger: Trigger,
        input: Vec2,
    ) -> Result<Change, Refusal> {
        let no_rule = if self.is_climbing() { Refusal::Busy } else { Refusal::NotClimbing };
        self.attempt(cx, &[trigger], input).map_err(|refusal| refusal.unwrap_or(no_rule))
    }

    pub(super) fn plan_press(&mut self, cx: &Context, press: Press) -> Result<Change, Refusal> {
        match press {
            Press::Jump(input) => self.plan(cx, Trigger::Jump, input),
            Press::Mantle => self.plan(cx, Trigger::Mantle, Vec2::ZERO),
        }
    }

    /// Starts a climb.
    pub(super) fn start(&mut self, cx: &Context, trigger: Trigger) -> bool {
        match self.plan(cx, trigger, Vec2::ZERO) {
            Ok(change) => self.commit(cx, change),
            Err(refusal) => return self.refuse(refusal),
        };
        true
    }

    /// Makes the move, or keeps it for when the present one ends.
    fn press_now(&mut self, cx: &Context, press: Press) -> (bool, Option<Motion>) {
        if self.keeps_presses() {
            (self.buffered, self.refusal) = (Some(press), Refusal::None);
            return (true, None);
        }
        let change = match self.plan_press(cx, press) {
            Ok(change) => change,
            Err(refusal) => return (self.refuse(refusal), None),
        };
        self.give_up_route(Refusal::Busy);
        if self.is_moving() {
            (self.buffered, self.refusal) = (Some(press), Refusal::None);
            return (true, None);
        }
        (true, self.commit(cx, change))
    }

    pub(super) fn keeps_presses(&self) -> bool {
        self.current.as_ref().is_some_and(|current| current.keeps_presses())
    }

    fn commit(&mut self, cx: &Context, change: Change) -> Option<Motion> {
        self.refusal = Refusal::None;
        match change {
            Change::Enter(entry) => self.enter(cx, entry),
            Change::Leave(reason, push) => return self.leave(cx, reason, push),
        }
        None
    }

    fn peek(&mut self, cx: &Context, trigger: Trigger, input: Vec2) -> Option<Target> {
        match self.within(cx, |this, cx| this.plan(cx, trigger, input)) {
            Ok(Change::Enter(entry)) => self.space.to_world(entry.next.target()),
            Ok(Change::Leave(..)) | Err(_) => None,
        }
    }

    /// The height of the higher hand of a figure that has only just let go, or been handed over.
    fn hands_left_up(&self, cx: &Context) -> Option<f32> {
        let snapshot = self.pose.history.latest();
        let height = |hand: usize| cx.body.figure.point(snapshot.figure.limbs[hand].pad.position).y;
        (snapshot.weight >= 1.0).then(|| height(0).max(height(1)))
    }
}
