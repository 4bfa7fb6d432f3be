//! What a climber can be doing. Each folder is one move, and none of them knows another.

mod departure;
pub mod hang;
pub mod leap;
pub mod mantle;
pub mod step_off;
pub mod wall;

use arrayvec::ArrayVec;
use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

pub use self::departure::Departure;
use super::transitions::Trigger;
use super::{ClimbState, Context, Refusal, Release, Target};
use crate::holds::Hold;
use crate::humanoid::{Contacts, PostureGoal};
use crate::world::SupportId;

/// Declares each move with its saved form. Saved states number them in this order: only append.
macro_rules! moves {
    ($($folder:ident::{$name:ident, $record:ident},)+) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[expect(clippy::large_enum_variant, reason = "a box would allocate at each move")]
        pub enum AnyMove {
            $($name($folder::$name),)+
        }

        /// A move as it is saved.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum MoveRecord {
            $($name($folder::$record),)+
        }

        impl AnyMove {
            pub fn record(&self) -> MoveRecord {
                match self {
                    $(Self::$name(it) => MoveRecord::$name(it.record()),)+
                }
            }
        }

        impl MoveRecord {
            /// Plans the move again. `None` if what it held is gone.
            pub fn resume(&self, cx: &Context, contacts: &Contacts) -> Option<AnyMove> {
                match self {
                    $(Self::$name(it) => it.resume(cx, contacts).map(AnyMove::$name),)+
                }
            }
        }

        impl std::ops::Deref for AnyMove {
            type Target = dyn Move;

            fn deref(&self) -> &Self::Target {
                match self {
                    $(Self::$name(it) => it,)+
                }
            }
        }

        impl std::ops::DerefMut for AnyMove {
            fn deref_mut(&mut self) -> &mut Self::Target {
                match self {
                    $(Self::$name(it) => it,)+
                }
            }
        }
    };
}

moves! {
    hang::{Hang, HangRecord},
    step_off::{StepOff, StepOffRecord},
    mantle::{Mantle, MantleRecord},
    wall::{Wall, WallRecord},
}

/// A move sends the limbs, and says what it intends. `input` is to the right, and up.
pub trait Move {
    fn state(&self) -> ClimbState;

    /// What carries the body.
    fn support(&self) -> SupportId;

    /// Rides the supports and advances what is under way. It also runs during the transition into
    /// the move, with no input.
    fn advance(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &mut Contacts,
        delta: f32,
    ) -> Result<(), Release>;

    /// Starts what comes next, once the transition is over. `holds` is scratch space.
    fn decide(
        &mut self,
        cx: &Context,
        input: Vec2,
        contacts: &mut Contacts,
        holds: &mut Vec<Hold>,
    ) -> Outcome;

    /// Nothing came of [`Outcome::Offers`]. `refusal` says why, if anything was tried.
    fn stay(&mut self, _cx: &Context, _input: Vec2, _refusal: Option<Refusal>) -> Outcome {
        Outcome::Continues
    }

    fn posture(&self, cx: &Context) -> PostureGoal;

    /// How the climber will be once the limbs that are on their way have landed.
    fn departure(&self, cx: &Context, contacts: &Contacts) -> Departure {
        Departure::from_posture(&self.posture(cx), contacts)
    }

    /// Whether a command has to wait for a limb.
    fn is_busy(&self, contacts: &Contacts) -> bool {
        contacts.is_reaching()
    }

    /// Whether a jump or a mantle that is asked for now is kept for when this move ends.
    fn keeps_presses(&self) -> bool {
        false
    }

    /// The way that the character wants to go, which leads its head and its chest.
    fn intent(&self, input: Vec2) -> Vec2 {
        input
    }

    /// Sideways and upward at full input, in m/s.
    fn full_speed(&self, cx: &Context) -> Vec2 {
        Vec2::splat(cx.sized(1.0))
    }

    /// The baked hold that it is on.
    fn target(&self) -> Option<Target> {
        None
    }
}

pub enum Outcome {
    Continues,
    /// It goes on, but cannot go the way that the input points.
    IsStopped(Refusal),
    /// It has come to where another move may take over. The first trigger is tried first.
    Offers(ArrayVec<Trigger, 4>),
    /// The game gets the body back, with this velocity on top of its support's.
    Ends(Release, Vec3),
}

impl Outcome {
    pub fn offer(trigger: Trigger) -> Self {
        Self::Offers([trigger].into_iter().collect())
    }
}
