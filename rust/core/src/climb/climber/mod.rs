//! The climber's state, and what a game can read of it.

mod commands;
mod cue;
mod enter;
mod leave;
mod pose;
mod resume;
mod routes;
mod steering;
mod tick;
mod weigh;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use self::leave::open_place;
use self::steering::Steering;
use super::load::Load;
use super::moves::AnyMove;
use super::route::{Follower, Route};
use super::saved::{ClimbRecord, Press};
use super::space::Space;
use super::transitions::Transition;
use super::{ClimbState, Context, Event, Refusal};
use crate::holds::Hold;
use crate::humanoid::{Contacts, FollowThrough, PosePipeline, PostureGoal};
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::Pin;

/// What the game's body must do at this tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Motion {
    /// For [`CollisionBody::frame`](super::CollisionBody::frame).
    pub frame: Frame,
    pub velocity: Vec3,
}

/// Its public methods take and give world space. All that it keeps is in `space`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Climber {
    space: Space,
    current: Option<AnyMove>,
    /// A climb that was loaded, and has yet to be planned again.
    resuming: Option<ClimbRecord>,
    contacts: Contacts,
    transition: Transition,
    pose: PosePipeline,
    blend_time: f32,
    /// Whether the present transition is the grab that began the climb.
    is_grabbing: bool,
    /// How much faster than usual the figure fades after a climb, and what it does meanwhile.
    fade_haste: f32,
    follow_through: FollowThrough,
    /// Where the body was at the last tick of that, in world space.
    left_at: Vec3,
    steering: Steering,
    /// How many mantles it has made.
    mantles: u32,
    /// How long the input has pushed forward on foot; negative just after a climb.
    pushed: f32,
    /// Where the body and the trunk were last put.
    goal: PostureGoal,
    /// The goal's pivot on its support, and the support's velocity there.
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
        self.current.is_some() || self.resuming.is_some()
    }

    /// Whether it still poses the figure, as it does for a moment after letting go.
    pub fn is_posing(&self) -> bool {
        self.is_climbing() || self.pose.history.is_posing()
    }

    /// Whether a hand, or the whole body, is on its way somewhere.
    pub fn is_moving(&self) -> bool {
        self.current
            .as_ref()
            .is_some_and(|it| !self.transition.is_done() || it.is_busy(&self.contacts))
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
        self.pose.history.is_planted(limb)
    }

    /// Whether `hand` cannot be spared yet, since the other one is on its way to a hold.
    pub fn needs(&self, hand: Limb) -> bool {
        let [own, other] = [hand, hand.twin()].map(|it| &self.contacts.effectors[it.index()]);
        self.is_climbing() && own.is_needed_by(other)
    }

    /// Where the palm or the ball of the foot is, while climbing.
    pub fn limb_position(&self, limb: Limb) -> Option<Vec3> {
        let pad = self.contacts.effectors[limb.index()].goal.pad;
        self.current.as_ref().map(|_| self.space.to_world(pad).position)
    }

    /// The oldest event that the game has not been told.
    pub fn next_event(&mut self) -> Option<Event> {
        (!self.events.is_empty()).then(|| self.events.remove(0))
    }

    /// Runs `act` in the climber's own space. Each public method that takes a context starts here.
    fn within<T>(&mut self, cx: &Context, act: impl FnOnce(&mut Self, &Context) -> T) -> T {
        if !self.is_climbing() {
            self.space = Space::with_up(cx.body.frame.y());
        }
        self.space.enter(cx, |cx| {
            self.resume(cx);
            act(self, cx)
        })
    }

    fn tell(&mut self, event: Event) {
        self.events.push(self.space.to_world(event));
    }

    fn publish_state(&mut self) {
        let state = match &self.current {
            Some(current) => self.transition.state().unwrap_or(current.state()),
            None => ClimbState::None,
        };
        let previous = std::mem::replace(&mut self.state, state);
        if previous != state {
            self.tell(Event::StateChanged { state, previous });
        }
    }
}
