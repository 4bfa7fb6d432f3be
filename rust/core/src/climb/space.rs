//! The space that a climber runs in. Its +Y is the body's up, so no move knows of world axes.

use std::f32::consts::PI;

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::{CollisionBody, Context, Event, MantleStatus, Motion, Target};
use crate::holds::{Hold, HoldId, HoldSource};
use crate::humanoid::BodyContext;
use crate::motion::{Frame, turn_between, turn_toward, upright};
use crate::world::{InSpace, SupportId, Supports};

/// In world space. While up is +Y it is world space itself, and costs nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Space(pub Frame);

impl Space {
    /// The fastest that it follows a changing up, in radians a second.
    const FASTEST_TURN: f32 = PI;

    pub fn with_up(up: Vec3) -> Self {
        let is_plain = up.abs_diff_eq(Vec3::Y, 1e-5);
        Self(if is_plain {
            Frame::IDENTITY
        } else {
            Frame::new(Vec3::ZERO, turn_between(Vec3::Y, up))
        })
    }

    /// Turns toward `up` about `pivot`, which is in this space. To the climber the level then
    /// seems to turn, as any support may.
    pub fn turn_toward(&mut self, up: Vec3, pivot: Vec3, delta: f32) {
        if !up.abs_diff_eq(self.0.y(), 1e-5) {
            let wanted = turn_between(self.0.y(), up);
            let turn = turn_toward(Quat::IDENTITY, wanted, Self::FASTEST_TURN * delta);
            let rotation = (turn * self.0.rotation).normalize();
            self.0 = Frame::new(self.0.point(pivot) - rotation * pivot, rotation);
        }
    }

    /// Runs `act` with `cx`, which is in world space, as seen from this space.
    pub fn enter<T>(self, cx: &Context, act: impl FnOnce(&Context) -> T) -> T {
        let space = self.0;
        if space == Frame::IDENTITY {
            return act(cx);
        }
        let frame = space.local(cx.body.frame);
        let body = CollisionBody {
            frame: Frame::new(frame.position, upright(frame.z())),
            figure: space.local(cx.body.figure),
            velocity: space.rotation.inverse() * cx.body.velocity,
            ..cx.body
        };
        let world = &InSpace { inner: cx.world, space };
        let holds = &HoldsInSpace { holds: cx.holds, supports: cx.world, space };
        act(&Context { humanoid: BodyContext { world, body, ..cx.humanoid }, holds, ..*cx })
    }

    /// Takes something out of this space.
    pub fn to_world<T: ToWorld>(self, value: T) -> T {
        if self.0 == Frame::IDENTITY { value } else { value.to_world(self.0) }
    }
}

/// What a climber tells the game, which is always in world space.
pub trait ToWorld {
    fn to_world(self, space: Frame) -> Self;
}

impl<T: ToWorld> ToWorld for Option<T> {
    fn to_world(self, space: Frame) -> Self {
        self.map(|value| value.to_world(space))
    }
}

impl ToWorld for Frame {
    fn to_world(self, space: Frame) -> Self {
        space * self
    }
}

impl ToWorld for Motion {
    fn to_world(self, space: Frame) -> Self {
        Self { frame: space * self.frame, velocity: space.rotation * self.velocity }
    }
}

impl ToWorld for Target {
    fn to_world(self, space: Frame) -> Self {
        Self { lip: space * self.lip, ..self }
    }
}

impl ToWorld for MantleStatus {
    fn to_world(self, space: Frame) -> Self {
        Self { lip: space * self.lip, stand: space.point(self.stand), ..self }
    }
}

impl ToWorld for Event {
    fn to_world(mut self, space: Frame) -> Self {
        match &mut self {
            Self::Grabbed { position, normal, .. }
            | Self::Leapt { position, normal, .. }
            | Self::LimbPlanted { position, normal, .. } => {
                (*position, *normal) = (space.point(*position), space.rotation * *normal);
            }
            Self::MantleStarted(status) => *status = status.to_world(space),
            Self::StateChanged { .. }
            | Self::Released(_)
            | Self::RouteFinished { .. }
            | Self::MantleFinished(_) => {}
        }
        self
    }
}

/// Holds are looked up, and put to a game's filter, in world space.
struct HoldsInSpace<'a> {
    holds: &'a dyn HoldSource,
    supports: &'a dyn Supports,
    space: Frame,
}

impl Supports for HoldsInSpace<'_> {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        self.supports.frame_of(support)
    }

    fn is_switched_off(&self, support: SupportId) -> bool {
        self.supports.is_switched_off(support)
    }

    fn up(&self) -> Vec3 {
        self.space.y()
    }
}

impl HoldSource for HoldsInSpace<'_> {
    fn holds_near(&self, _: &dyn Supports, center: Vec3, radius: f32, found: &mut Vec<Hold>) {
        let first = found.len();
        self.holds.holds_near(self, self.space.point(center), radius, found);
        found[first..].iter_mut().for_each(|hold| hold.frame = self.space.local(hold.frame));
    }

    fn hold(&self, _: &dyn Supports, id: HoldId) -> Option<Hold> {
        self.holds.hold(self, id).map(|hold| Hold { frame: self.space.local(hold.frame), ..hold })
    }
}
