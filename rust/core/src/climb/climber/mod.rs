//! The climber's state, and its tick.

mod commands;
mod cue;
mod enter;
mod leave;
mod reseat;
mod routes;
mod shoot;
mod weigh;

use arrayvec::ArrayVec;
use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::activity::{Activity, Change, Limbs};
use super::load::Load;
use super::placement::Placement;
use super::route::{Follower, Route};
use super::shot::Shot;
use super::transit::Transit;
use super::{ClimbState, Context, Event, Refusal, Release};
use crate::holds::Hold;
use crate::motion::ease::approach;
use crate::motion::{Clock, Frame};
use crate::rig::Limb;
use crate::world::Pin;

pub use commands::Target;
pub use leave::open_place;

/// What the game's body must do at this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// For [`Body::frame`](super::Body::frame).
    pub frame: Frame,
    pub velocity: Vec3,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Press {
    Jump(Vec2),
    Mantle,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Climber {
    activity: Option<Activity>,
    limbs: Limbs,
    transit: Transit,
    /// How far the figure has blended in, before easing.
    blend: f32,
    blend_time: f32,
    /// How many mantles it has made.
    mantles: u32,
    /// How long the input has pushed forward on foot; negative just after a climb.
    pushed: f32,
    /// The last tick's figure and this one's.
    shots: [Shot; 2],
    /// Evenly spaced between those two, where a tick is long.
    midway: ArrayVec<Shot, 5>,
    /// Where the body and the trunk were last put.
    placement: Placement,
    /// The placement's pivot on its support, and the support's velocity there.
    pivot: Pin,
    support_velocity: Vec3,
    /// The body's velocity over that support.
    own_velocity: Vec3,
    load: Load,
    /// The last route found, and the one being climbed.
    route: Option<Route>,
    follower: Option<Follower>,
    /// What was pressed during a move, and waits for its end.
    buffered: Option<Press>,
    state: ClimbState,
    refusal: Refusal,
    #[serde(skip)]
    events: Vec<Event>,
    #[serde(skip)]
    nearby: Vec<Hold>,
}

impl Climber {
    pub fn state(&self) -> ClimbState {
        self.state
    }

    /// Whether it moves the body.
    pub fn is_climbing(&self) -> bool {
        self.activity.is_some()
    }

    /// Whether it still poses the figure, as it does for a moment after letting go.
    pub fn is_posing(&self) -> bool {
        self.is_climbing() || self.shots.iter().any(|shot| shot.weight > 0.0)
    }

    /// Whether a hand, or the whole body, is on its way somewhere.
    pub fn is_moving(&self) -> bool {
        let hands = &self.limbs.effectors[..2];
        // On bare wall some hand is always on its way, and nothing need wait for it.
        let reaches =
            self.state != ClimbState::Wall && hands.iter().any(|hand| !hand.clock.is_done());
        self.is_climbing() && (!self.transit.is_done() || reaches)
    }

    pub fn last_refusal(&self) -> Refusal {
        self.refusal
    }

    pub fn refuse(&mut self, refusal: Refusal) -> bool {
        self.refusal = refusal;
        false
    }

    /// True only once every drawn frame shows the limb on its contact.
    pub fn is_planted(&self, limb: Limb) -> bool {
        self.shots.iter().all(|shot| shot.planted[limb.index()])
    }

    /// Where the palm or the ball of the foot is, while climbing.
    pub fn limb_position(&self, limb: Limb) -> Option<Vec3> {
        self.is_climbing().then(|| self.limbs.effectors[limb.index()].goal.pad.position)
    }

    /// The oldest event that the game has not been told.
    pub fn next_event(&mut self) -> Option<Event> {
        (!self.events.is_empty()).then(|| self.events.remove(0))
    }

    /// One physics tick. `input` is along the wall to the right, and up.
    pub fn step(&mut self, cx: &Context, input: Vec2, delta: f32) -> Option<Motion> {
        if delta <= 0.0 {
            return None;
        }
        if !self.is_climbing() {
            self.fade(cx, delta);
            self.push_to_climb(cx, input, delta);
            return None;
        }
        let was_at = self.placement.body.position;
        self.ride(cx, delta);
        let (here, carried_to) = (cx.body.frame.position, self.placement.body.position);
        let strayed = here.distance(was_at).min(here.distance(carried_to));
        if strayed > cx.body.height() / 2.0 {
            return self.release(cx, Release::Teleported);
        }
        let input = self.follower.as_ref().map_or(input, Follower::heading);
        match self.advance(cx, input.clamp_length_max(1.0), delta) {
            Err(reason) => return self.release(cx, reason),
            Ok(Some(Change::Leave(reason, push))) => return self.leave(cx, reason, push),
            Ok(Some(Change::Enter(entry))) => self.enter(cx, entry),
            Ok(None) => {}
        }
        self.take_shot(cx, delta);
        let frame = self.placement.body;
        self.own_velocity = (frame.position - carried_to) / delta;
        self.shift_weight(self.own_velocity);
        Some(Motion { frame, velocity: (frame.position - was_at) / delta })
    }

    /// Takes the last placement along with its support.
    fn ride(&mut self, cx: &Context, delta: f32) {
        let before = self.pivot.frame;
        if self.pivot.follow(cx.world) {
            self.support_velocity = (self.pivot.frame.position - before.position) / delta;
            self.placement = self.placement.carried_to(self.pivot.frame);
        }
    }

    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        delta: f32,
    ) -> Result<Option<Change>, Release> {
        let was_arriving = !self.transit.is_done();
        self.transit.step(cx.world, delta);
        self.blend = approach(self.blend, 1.0, delta / cx.timed(self.blend_time));
        for effector in &mut self.limbs.effectors {
            if !effector.follow(cx.world) {
                let clock = Clock::start(0.0, cx.timed(cx.settings.foot_time));
                effector.send(cx.world, None, clock, Vec3::ZERO);
            }
            effector.clock.tick(delta);
        }
        self.limbs.has_arrived = !was_arriving;
        let is_moving = self.is_moving();
        let Some(activity) = &mut self.activity else { return Ok(None) };
        activity.advance(cx, input, &mut self.limbs, delta)?;
        if was_arriving {
            if self.transit.is_done() {
                self.limbs.sway.land(self.transit.passage.impact);
            }
            return Ok(None);
        }
        let outcome = match self.buffered.take_if(|_| !is_moving) {
            Some(Press::Jump(input)) => activity.jump(cx, input, &mut self.nearby).map(Some),
            Some(Press::Mantle) => activity.mantle(cx, &self.limbs).map(Change::Enter).map(Some),
            None if self.follower.is_some() => Ok(self.follow(cx, delta)),
            None => activity.decide(cx, input, &mut self.limbs, &mut self.nearby),
        };
        Ok(outcome.inspect_err(|&refusal| self.refusal = refusal).unwrap_or(None))
    }

    fn publish_state(&mut self) {
        let state = match &self.activity {
            Some(activity) => self.transit.state().unwrap_or(activity.state()),
            None => ClimbState::None,
        };
        let previous = std::mem::replace(&mut self.state, state);
        if previous != state {
            self.events.push(Event::StateChanged { state, previous });
        }
    }
}
