//! What a climber tells the game. The numbers are public constants: only ever append.

use glam::Vec3;
use serde::{Deserialize, Serialize};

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
}

/// Why a climb ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Release {
    Requested = 0,
    /// The hold was freed, or is no longer baked.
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
}

impl Release {
    pub fn ends_standing(self) -> bool {
        self == Self::SteppedOff
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    StateChanged { state: ClimbState, previous: ClimbState },
    Grabbed { position: Vec3, normal: Vec3, support: SupportId },
    Released(Release),
    RouteFinished { arrived: bool, refusal: Refusal },
    Leapt { position: Vec3, normal: Vec3 },
    LimbPlanted { limb: Limb, position: Vec3, normal: Vec3, support: SupportId },
}
