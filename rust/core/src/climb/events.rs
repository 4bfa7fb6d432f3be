//! What a climber tells the game. The numbers are public constants: only ever append.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::MantleStatus;
use crate::holds::HoldId;
use crate::motion::Frame;
use crate::rig::Limb;
use crate::world::SupportId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ClimbState {
    #[default]
    None = 0,
    /// Hanging from holds with a foot on the wall.
    Braced = 1,
    /// Hanging from holds by the hands alone.
    Free = 2,
    /// Winding up for a leap or a drop to another hold, or in its flight.
    Leaping = 3,
    SteppingOff = 4,
    /// Getting onto a top, or vaulting.
    Mantling = 5,
    /// Going down over an edge into a hang.
    Lowering = 6,
    /// Climbing a wall that has no holds.
    Wall = 7,
    WallRunning = 8,
}

/// Why a move was not made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Refusal {
    #[default]
    None = 0,
    /// The climber is switched off or not set up.
    Disabled = 1,
    /// It is already doing something that this move cannot interrupt.
    Busy = 2,
    NoHold = 3,
    /// The body or a hand would not fit there.
    NoRoom = 4,
    /// Something is in the way.
    Blocked = 5,
    /// The arms are too short for it.
    OutOfReach = 6,
    NotClimbing = 7,
    /// No chain of moves leads there.
    NoRoute = 8,
    /// The search for a route used up its effort.
    SearchLimit = 9,
    /// There is nothing ahead to get over.
    NoLedge = 10,
    TooHigh = 11,
    /// The top slopes too much to stand on.
    TooSteep = 12,
    /// Something is overhead.
    Ceiling = 13,
    /// No wall that can be climbed is at both the head and the knees.
    NoWall = 14,
}

/// Why a climb ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    Requested = 0,
    /// What was held is freed, or has lost its collision.
    HoldLost = 1,
    /// The game moved the body elsewhere.
    Teleported = 2,
    Jumped = 3,
    SteppedOff = 4,
    /// The hold turned too far to be held.
    HoldTipped = 5,
    /// The hands' holds moved apart.
    OutOfReach = 6,
    /// The body was pressed against something.
    Crushed = 7,
    Mantled = 8,
    /// A wall run found nothing to hold.
    Fell = 9,
}

impl Release {
    pub fn ends_standing(self) -> bool {
        matches!(self, Self::SteppedOff | Self::Mantled)
    }
}

/// The place on a ledge that a move would take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    pub hold: HoldId,
    /// Midway between the hands, turned as a hold is.
    pub lip: Frame,
    pub support: SupportId,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    StateChanged {
        state: ClimbState,
        previous: ClimbState,
    },
    Grabbed {
        position: Vec3,
        normal: Vec3,
        support: SupportId,
    },
    Released(Release),
    RouteFinished {
        arrived: bool,
        refusal: Refusal,
    },
    MantleStarted(MantleStatus),
    /// Whether it was played to its end.
    MantleFinished(bool),
    Leapt {
        position: Vec3,
        normal: Vec3,
        support: SupportId,
    },
    LimbPlanted {
        limb: Limb,
        position: Vec3,
        normal: Vec3,
        support: SupportId,
    },
}
