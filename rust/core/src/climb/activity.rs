//! What a climber can be doing, and how one thing hands over to the next.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::alight::Alight;
use super::bump::Bump;
use super::dodge::Dodge;
use super::effector::{Contact, Effector};
use super::ledge::Hang;
use super::mantle::Mantle;
use super::placement::Placement;
use super::restraint::Joints;
use super::sway::Sway;
use super::transit::Passage;
use super::wall::Wall;
use super::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::rig::Cramp;
use crate::world::SupportId;

/// What lasts from one activity to the next.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Limbs {
    pub effectors: [Effector; 4],
    pub sway: Sway,
    pub dodge: Dodge,
    pub bump: Bump,
    /// Whether the way into the present activity is over.
    pub has_arrived: bool,
    /// Measured as a climb starts.
    pub cramp: Cramp,
    /// The last tick's limbs.
    pub joints: Option<Joints>,
}

impl Limbs {
    /// Where each is, or is going.
    pub fn contacts(&self) -> [Option<Contact>; 4] {
        self.effectors.each_ref().map(|effector| effector.next)
    }
}

/// An activity says where the body and the trunk go, and sends the limbs. `input` is along the
/// wall to the right, and up. `holds` is scratch space.
pub trait Act {
    fn state(&self) -> ClimbState;

    /// What carries the body.
    fn support(&self) -> SupportId;

    /// Rides the supports and advances what is under way. It runs during the way in, too.
    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        delta: f32,
    ) -> Result<(), Release>;

    /// Starts the next move, once the way in is over.
    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        limbs: &mut Limbs,
        holds: &mut Vec<Hold>,
    ) -> Result<Option<Change>, Refusal>;

    /// Where a jump would lead from where the present move ends.
    fn jump(&self, _cx: &Context, _input: Vec2, _holds: &mut Vec<Hold>) -> Result<Change, Refusal> {
        Err(Refusal::Busy)
    }

    /// The way over the top from where the present move ends.
    fn mantle(&self, _cx: &Context, _limbs: &Limbs) -> Result<Entry, Refusal> {
        Err(Refusal::Busy)
    }

    fn place(&self, cx: &Context) -> Placement;
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "a box would allocate at each move")]
pub enum Activity {
    Hang(Hang),
    Alight(Alight),
    Mantle(Mantle),
    Wall(Wall),
}

impl std::ops::Deref for Activity {
    type Target = dyn Act;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Hang(hang) => hang,
            Self::Alight(alight) => alight,
            Self::Mantle(mantle) => mantle,
            Self::Wall(wall) => wall,
        }
    }
}

impl std::ops::DerefMut for Activity {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Hang(hang) => hang,
            Self::Alight(alight) => alight,
            Self::Mantle(mantle) => mantle,
            Self::Wall(wall) => wall,
        }
    }
}

/// An activity that is about to begin, and the way into it.
pub struct Entry {
    pub activity: Activity,
    /// Where each limb goes. One that is there already stays, and one with `None` hangs loose.
    pub contacts: [Option<Contact>; 4],
    pub passage: Passage,
}

#[expect(clippy::large_enum_variant, reason = "a box would allocate at each move")]
pub enum Change {
    Enter(Entry),
    /// The game gets the body back, with this velocity on top of its support's.
    Leave(Release, Vec3),
}
