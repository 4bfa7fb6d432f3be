//! A climber as it is saved.
//!
//! The play state is what the format promises: the move, its phase, the contacts, the body and the
//! input. A change to it, or to a move's record, needs a new version of the format. All else is a
//! cache, which makes a replay exact and can be rebuilt.

mod limbs;
pub mod v1;

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

pub(super) use self::limbs::{GripRecord, LimbRecord};
use super::moves::MoveRecord;
use super::{ClimbState, Climber, Refusal, Route};
use crate::humanoid::PoseHistory;
use crate::motion::{Frame, upright};
use crate::state::Cache;
use crate::world::{Anchor, Pin, Supports};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedClimber {
    pub(super) play: PlayState,
    pub(super) cache: Cache<Climber>,
    /// The pose that an older format had, to ease in from.
    #[serde(skip)]
    pub(super) drawn: Option<PoseHistory>,
}

impl SavedClimber {
    /// As a later release reads it, whose cache has another layout.
    pub fn without_cache(self) -> Self {
        Self { cache: Cache(None), ..self }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct PlayState {
    /// The climber's space, in the world.
    pub space: Frame,
    pub climb: Option<ClimbRecord>,
    /// The last route found.
    pub route: Option<Route>,
    /// The route that is being climbed, and how many of its steps have been started.
    pub followed: Option<(Route, usize)>,
    pub buffered: Option<Press>,
    pub mantles: u32,
    pub pushed: f32,
    pub state: ClimbState,
    pub refusal: Refusal,
}

/// A command that waits for a move to end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Press {
    Jump(Vec2),
    Mantle,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ClimbRecord {
    pub current: MoveRecord,
    pub limbs: [LimbRecord; 4],
    pub stance: Stance,
    pub arrival: Arrival,
    /// How far the figure has blended in over the game's clip, and how long all of that takes.
    pub blend: f32,
    pub blend_time: f32,
    pub support_velocity: Vec3,
}

/// Where the body and the hips are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Stance {
    pub pivot: Anchor,
    /// In the pivot's space.
    body: Frame,
    hips: Frame,
}

impl Stance {
    pub fn new(pivot: &Pin, body: Frame, hips: Frame) -> Self {
        Self { pivot: pivot.anchor, body: pivot.frame.local(body), hips: pivot.frame.local(hips) }
    }

    /// The pivot, the body and the hips, where their support is now.
    pub fn frames(&self, supports: &dyn Supports) -> Option<[Frame; 3]> {
        let pivot =
            self.pivot.frame(supports).map(|it| Frame::new(it.position, upright(it.z())))?;
        Some([pivot, pivot * self.body, pivot * self.hips])
    }
}

/// What is left of the way into the move, as of a leap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Arrival {
    /// What the game is told meanwhile.
    pub state: Option<ClimbState>,
    /// In seconds.
    pub left: f32,
    /// How far the middle of the rest lies off its straight line.
    pub bow: Vec3,
}
