//! What a game can ask a climber to do.

use glam::{Vec2, Vec3};

use super::{Climber, Motion};
use crate::climb::activity::{Activity, Change, Entry};
use crate::climb::ledge::find_grab;
use crate::climb::{Context, Oscillator, Refusal, Release};
use crate::holds::HoldId;
use crate::motion::Frame;
use crate::world::SupportId;

/// The place on a ledge that a move would take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub hold: HoldId,
    /// Midway between the hands, turned as a hold is.
    pub lip: Frame,
    pub support: SupportId,
}

fn target_of(entry: &Entry) -> Option<Target> {
    match &entry.activity {
        Activity::Hang(hang) => Some(hang.target()),
        _ => None,
    }
}

impl Climber {
    pub fn try_grab(&mut self, cx: &Context) -> bool {
        let entry = self.plan_grab(cx);
        self.commit(cx, entry)
    }

    /// What [`Self::try_grab`] would take.
    pub fn peek_grab(&mut self, cx: &Context) -> Option<Target> {
        target_of(&self.plan_grab(cx).ok()?)
    }

    pub(super) fn plan_grab(&mut self, cx: &Context) -> Result<Entry, Refusal> {
        if self.is_climbing() {
            return Err(Refusal::Busy);
        }
        find_grab(cx, &mut self.nearby)
    }

    fn commit(&mut self, cx: &Context, entry: Result<Entry, Refusal>) -> bool {
        self.refusal = entry.map(|entry| self.enter(cx, entry)).err().unwrap_or_default();
        self.refusal == Refusal::None
    }

    /// Leaps along `input`, or away from the wall with none. During a move the jump waits its
    /// turn, and the answer is for where that move ends.
    pub fn jump(&mut self, cx: &Context, input: Vec2) -> (bool, Option<Motion>) {
        let change = match self.plan_jump(cx, input) {
            Ok(change) => change,
            Err(refusal) => return (self.refuse(refusal), None),
        };
        self.refusal = Refusal::None;
        self.give_up_route(Refusal::Busy);
        match change {
            _ if self.is_moving() => self.buffered_jump = Some(input),
            Change::Enter(entry) => self.enter(cx, entry),
            Change::Leave(reason, push) => return (true, self.leave(cx, reason, push)),
        }
        (true, None)
    }

    /// The ledge that [`Self::jump`] would land on.
    pub fn peek_jump(&mut self, cx: &Context, input: Vec2) -> Option<Target> {
        match self.plan_jump(cx, input).ok()? {
            Change::Enter(entry) => target_of(&entry),
            Change::Leave(..) => None,
        }
    }

    fn plan_jump(&mut self, cx: &Context, input: Vec2) -> Result<Change, Refusal> {
        self.activity.as_ref().ok_or(Refusal::NotClimbing)?.jump(cx, input, &mut self.nearby)
    }

    /// Lets go. The body is left clear of the level, at the place returned.
    pub fn release(&mut self, cx: &Context, reason: Release) -> Option<Motion> {
        self.leave(cx, reason, Vec3::ZERO)
    }

    /// Adds to one spring's speed.
    pub fn kick_spring(&mut self, oscillator: Oscillator, speed: f32) {
        self.limbs.sway.kick(oscillator, speed);
    }

    /// Shoves the figure, as a blow does, by a velocity in world space.
    pub fn kick(&mut self, velocity: Vec3) {
        self.limbs.sway.shove(self.placement.pivot.rotation, velocity);
    }
}
