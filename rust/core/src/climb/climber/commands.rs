//! What a game can ask a climber to do.

use glam::{Vec2, Vec3};

use super::{Climber, Motion, Press};
use crate::climb::activity::{Activity, Change, Entry};
use crate::climb::ledge::find_grab;
use crate::climb::shot::Shot;
use crate::climb::{Context, MantleStatus, Oscillator, Refusal, Release, mantle, wall};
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
        find_grab(cx, &mut self.nearby).or_else(|refusal| match cx.walls {
            Some(_) => wall::from_feet(cx)
                .map_err(|other| if refusal == Refusal::NoHold { other } else { refusal }),
            None => Err(refusal),
        })
    }

    /// Gets onto what is ahead, or over it. During a move the mantle waits its turn.
    pub fn try_mantle(&mut self, cx: &Context) -> bool {
        let entry = match &self.activity {
            Some(activity) => activity.mantle(cx, &self.limbs),
            None => mantle::from_feet(cx, self.mantles, self.hands_left_up(cx)),
        };
        if entry.is_ok() && self.is_moving() {
            (self.buffered, self.refusal) = (Some(Press::Mantle), Refusal::None);
            return true;
        }
        self.mantles = self.mantles.wrapping_add(entry.is_ok().into());
        self.commit(cx, entry)
    }

    /// The height of the higher hand of a figure that has only just let go, or been handed over.
    fn hands_left_up(&self, cx: &Context) -> Option<f32> {
        let Shot { figure, weight, .. } = &self.shots[1];
        let [left, right] =
            [0, 1].map(|hand| cx.body.figure.point(figure.limbs[hand].pad.position).y);
        (*weight >= 1.0).then_some(left.max(right))
    }

    /// Runs up the wall ahead.
    pub fn try_wall_run(&mut self, cx: &Context) -> bool {
        let entry = if self.is_climbing() { Err(Refusal::Busy) } else { wall::run_up(cx) };
        self.commit(cx, entry)
    }

    /// Starts a climb where the input has pushed into a wall for a moment.
    pub(super) fn push_to_climb(&mut self, cx: &Context, input: Vec2, delta: f32) {
        let pushes = input.y > 0.5 && cx.settings.wall_push_to_climb && cx.walls.is_some();
        self.pushed = if pushes || self.pushed < 0.0 { self.pushed + delta } else { 0.0 };
        if pushes && self.pushed > 0.12 {
            self.pushed = 0.0;
            if let Ok(entry) = wall::from_feet(cx) {
                self.enter(cx, entry);
            }
        }
    }

    /// Goes down over the nearest edge into a hang.
    pub fn try_lower(&mut self, cx: &Context) -> bool {
        if self.is_climbing() {
            return self.refuse(Refusal::Busy);
        }
        let entry = mantle::find_lowering(cx, &mut self.nearby);
        self.commit(cx, entry)
    }

    pub fn mantle_status(&self, cx: &Context) -> Option<MantleStatus> {
        match &self.activity {
            Some(Activity::Mantle(mantle)) => mantle.status(cx),
            _ => None,
        }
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
            _ if self.is_moving() => self.buffered = Some(Press::Jump(input)),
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
