//! Where the tip goes, and what it pulls.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::GrappleSettings;
use crate::motion::{Frame, direction_or, ease};
use crate::world::{Anchor, Hit, SupportId, Supports, World};

/// A pull that makes less than this share of its way for `PATIENCE` seconds is blocked.
const LEAST_HEADWAY: f32 = 0.2;
const PATIENCE: f32 = 0.12;
/// It tears loose at this many times its greatest length.
const MOST_STRETCH: f32 = 1.5;
/// A pull aims this share of `stop_distance` from the tip, so that rounding cannot hold it off.
const OVERREACH: f32 = 0.98;

/// The numbers are Godot's constants, so only ever append.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum GrappleState {
    #[default]
    Idle,
    Reaching,
    PullingOwner,
    PullingTarget,
    Returning,
}

/// Why it let go. The numbers are Godot's constants, so only ever append.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Release {
    Arrived,
    Blocked,
    TargetGone,
    TooFar,
    Asked,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GrappleEvent {
    Attached {
        on: Hit,
        pulls_target: bool,
    },
    Missed,
    /// `parting` is the velocity to leave the pulled body with, where one was being pulled.
    Released {
        reason: Release,
        target: SupportId,
        parting: Option<Haul>,
    },
    Retracted,
}

/// A body, and the velocity that it should move at for a tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Haul {
    pub body: SupportId,
    pub velocity: Vec3,
}

/// What one tick brings, in world space.
#[derive(Clone, Copy)]
pub struct GrappleInput<'a> {
    pub settings: &'a GrappleSettings,
    pub hand: Vec3,
    /// The body that a wall pulls. With none, it only holds on to a wall.
    pub owner: Option<SupportId>,
    pub max_length: f32,
    /// Whether something that the tip has met comes to the owner.
    pub is_prey: &'a dyn Fn(SupportId) -> bool,
    pub delta: f32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grapple {
    state: GrappleState,
    /// The tip now and a tick ago: in world space while it reaches, and else from the hand.
    tips: [Vec3; 2],
    /// The way that it was shot, and how far it has flown.
    heading: Vec3,
    flown: f32,
    grip: Anchor,
    pull: Pull,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Pull {
    body: Option<SupportId>,
    speed: f32,
    /// Where the body was on the last tick, and the velocity that was asked of it.
    from: Vec3,
    velocity: Vec3,
    stuck_for: f32,
}

impl Grapple {
    pub fn state(&self) -> GrappleState {
        self.state
    }

    /// What the tip holds.
    pub fn target(&self) -> Option<SupportId> {
        let holds = matches!(self.state, GrappleState::PullingOwner | GrappleState::PullingTarget);
        holds.then_some(self.grip.support)
    }

    /// What to move after this tick's [`Self::step`]. The next step sees how far it got.
    pub fn haul(&self) -> Option<Haul> {
        Some(Haul { body: self.pull.body?, velocity: self.pull.velocity })
    }

    /// The tip, at `fraction` of the way from the tick before last to the last.
    pub fn tip(&self, supports: &impl Supports, hand: Vec3, fraction: f32) -> Vec3 {
        let between = self.tips[1].lerp(self.tips[0], fraction);
        match self.state {
            GrappleState::Idle => hand,
            GrappleState::Reaching => between,
            GrappleState::Returning => hand + between,
            _ => self.grip.position(supports).unwrap_or(hand + between),
        }
    }

    /// Answers false unless it is idle. `direction` is of unit length.
    pub fn shoot(&mut self, hand: Vec3, direction: Vec3) -> bool {
        let is_idle = self.state == GrappleState::Idle;
        if is_idle {
            let state = GrappleState::Reaching;
            *self = Self { state, tips: [hand; 2], heading: direction, ..Self::default() };
        }
        is_idle
    }

    /// Lets go, or gives up a shot, and starts back.
    pub fn retract(&mut self, settings: &GrappleSettings, hand: Vec3) -> Option<GrappleEvent> {
        if self.state == GrappleState::Reaching {
            self.turn_back(hand);
        }
        self.target().map(|_| self.release(settings, Release::Asked))
    }

    pub fn step(&mut self, input: &GrappleInput, world: &impl World) -> Option<GrappleEvent> {
        if input.delta <= 0.0 || !input.hand.is_finite() {
            return None;
        }
        self.tips[1] = self.tips[0];
        match self.state {
            GrappleState::Idle => None,
            GrappleState::Reaching => self.reach(input, world),
            GrappleState::Returning => self.come_back(input),
            _ => self.hold(input, world).err().map(|reason| self.release(input.settings, reason)),
        }
    }

    fn reach(&mut self, input: &GrappleInput, world: &impl World) -> Option<GrappleEvent> {
        let left = input.max_length - self.flown;
        if left <= 0.0 || self.tips[0].distance(input.hand) > MOST_STRETCH * input.max_length {
            self.turn_back(input.hand);
            self.tips = self.tips.map(|tip| tip.clamp_length_max(MOST_STRETCH * input.max_length));
            return Some(GrappleEvent::Missed);
        }
        let stride = (input.settings.reach_speed * input.delta).min(left);
        let (from, to) = (self.tips[0], self.tips[0] + self.heading * stride);
        // Rays overlap, so that a body which comes to meet the tip cannot slip between two.
        let back = self.heading * self.flown.min(stride);
        let hit = self.wall_at_hand(input, world).or_else(|| world.ray(from - back, to));
        self.flown = if stride < left { self.flown + stride } else { input.max_length };
        self.tips[0] = to;
        let on = hit?;
        let pulls_target = (input.is_prey)(on.support);
        self.state =
            if pulls_target { GrappleState::PullingTarget } else { GrappleState::PullingOwner };
        self.grip = Anchor::pin(world, on.support, Frame::at(on.point));
        self.tips = [on.point - input.hand; 2];
        Some(GrappleEvent::Attached { on, pulls_target })
    }

    /// A hand can poke into a wall or a ceiling by the body, and must not shoot from beyond it.
    fn wall_at_hand(&self, input: &GrappleInput, world: &impl World) -> Option<Hit> {
        let owner = world.frame_of(input.owner.filter(|_| self.flown == 0.0)?)?;
        let hand = self.tips[0];
        let ahead = (hand - owner.position).dot(self.heading.with_y(0.0));
        let level = owner.position.with_y(hand.y);
        let is_faced = |hit: &Hit| hit.normal.dot(self.heading) < 0.0;
        (world.ray(hand - self.heading * ahead.max(0.0), hand))
            .or_else(|| world.ray(owner.position.midpoint(level), level).filter(is_faced))
    }

    fn hold(&mut self, input: &GrappleInput, world: &impl World) -> Result<(), Release> {
        let settings = input.settings;
        let span = self.grip.position(world).ok_or(Release::TargetGone)? - input.hand;
        if span.length() > MOST_STRETCH * input.max_length {
            return Err(Release::TooFar);
        }
        self.tips[0] = span;
        let (body, way) = match self.state {
            GrappleState::PullingTarget => (Some(self.grip.support), -span),
            _ => (input.owner, span),
        };
        let body = body.filter(|_| settings.pull_speed > 0.0);
        let Some(at) = body.and_then(|body| world.frame_of(body)) else {
            self.pull = Pull::default();
            return Ok(());
        };
        let pull = &mut self.pull;
        let asked = pull.velocity * input.delta;
        let is_stuck =
            (at.position - pull.from).dot(asked) < LEAST_HEADWAY * asked.length_squared();
        pull.stuck_for = if is_stuck { pull.stuck_for + input.delta } else { 0.0 };
        // An end that moves on in each tick would stay just out of reach for ever.
        let last_way =
            if self.state == GrappleState::PullingTarget { -self.tips[1] } else { self.tips[1] };
        let last_gap = pull.body.map(|_| last_way.distance(at.position - pull.from));
        let gap = last_gap.map_or(way.length(), |gap| gap.min(way.length()));
        if settings.auto_release && gap <= settings.stop_distance {
            // A catch stops at the hand, where it would otherwise fly on into the owner.
            pull.speed *= f32::from(self.state == GrappleState::PullingOwner);
            return Err(Release::Arrived);
        }
        if settings.auto_release && pull.stuck_for >= PATIENCE {
            pull.speed = 0.0;
            return Err(Release::Blocked);
        }
        let gain = settings.pull_speed * input.delta / settings.pull_ramp.max(input.delta);
        pull.speed = ease::approach(pull.speed, settings.pull_speed, gain);
        let left = (way.length() - OVERREACH * settings.stop_distance).max(0.0);
        pull.velocity = way.normalize_or_zero() * pull.speed.min(left / input.delta);
        if !settings.auto_release && left < pull.speed * input.delta {
            pull.speed = pull.speed.min(pull.velocity.length() + gain);
        }
        (pull.body, pull.from) = (body, at.position);
        Ok(())
    }

    fn release(&mut self, settings: &GrappleSettings, reason: Release) -> GrappleEvent {
        let pull = std::mem::take(&mut self.pull);
        let velocity = direction_or(pull.velocity, Vec3::ZERO) * pull.speed * settings.momentum;
        self.state = GrappleState::Returning;
        let parting = pull.body.map(|body| Haul { body, velocity });
        GrappleEvent::Released { reason, target: self.grip.support, parting }
    }

    fn turn_back(&mut self, hand: Vec3) {
        self.state = GrappleState::Returning;
        self.tips = self.tips.map(|tip| tip - hand);
    }

    fn come_back(&mut self, input: &GrappleInput) -> Option<GrappleEvent> {
        if self.tips[0] == Vec3::ZERO {
            *self = Self::default();
            return Some(GrappleEvent::Retracted);
        }
        let stride = input.settings.return_speed * input.delta;
        self.tips[0] = self.tips[0].move_towards(Vec3::ZERO, stride);
        None
    }
}
