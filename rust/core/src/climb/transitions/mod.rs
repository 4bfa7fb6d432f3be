//! How one move leads to the next: the table says which, and a blend carries the body there.

mod accents;
mod blend;
mod table;

use glam::{Vec2, Vec3};

pub use self::accents::{Accent, Accents};
pub use self::blend::{Bow, Correction, Transition, TransitionSpec};
use super::moves::{AnyMove, Departure};
use super::{ClimbState, Context, Refusal, Release};
use crate::holds::Hold;
use crate::humanoid::Contact;

/// A game's command, or something that a move has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Grab,
    Jump,
    Mantle,
    Lower,
    WallRun,
    /// It is in the air, and catches ledges by itself.
    Catch,
    /// The input has pushed into a wall for a moment.
    Push,
    /// The move cannot go the way that the input points.
    DeadEnd,
    NearGround,
    NearTop,
    /// A wall has rounded off into ground.
    LevelsOut,
    /// The input pulls back from a move that has only just begun.
    Retreat,
    /// The move has used up its speed.
    Spent,
    Finished,
}

/// A move that is about to begin, and the way into it.
pub struct Entry {
    pub next: AnyMove,
    /// Where each limb goes. One that is there already stays, and one with `None` hangs loose.
    pub contacts: [Option<Contact>; 4],
    pub spec: TransitionSpec,
}

#[expect(clippy::large_enum_variant, reason = "a box would allocate at each move")]
pub enum Change {
    Enter(Entry),
    /// The game gets the body back, with this velocity on top of its support's.
    Leave(Release, Vec3),
}

/// All that a rule of the table is given.
pub struct Attempt<'a> {
    pub cx: &'a Context<'a>,
    /// The present move's.
    pub state: ClimbState,
    pub from: Departure,
    /// See [`direction_of`].
    pub direction: Vec2,
    /// The velocity of what carries the body.
    pub carried: Vec3,
    /// How many mantles the climber has made.
    pub mantles: u32,
    /// Scratch space.
    pub holds: &'a mut Vec<Hold>,
}

impl Attempt<'_> {
    /// The first rule that works. Failing that it gives the most telling refusal, or `None` where
    /// no rule applies.
    pub fn make(&mut self, triggers: &[Trigger]) -> Result<Change, Option<Refusal>> {
        let mut told = None;
        for &trigger in triggers {
            for rule in table::RULES {
                if rule.on == trigger && rule.from.contains(&self.state) && (rule.when)(self) {
                    match (rule.to)(self) {
                        Ok(change) => return Ok(change),
                        Err(refusal) => {
                            told = told.filter(|&it| it != Refusal::NoHold).or(Some(refusal))
                        }
                    }
                }
            }
        }
        Err(told)
    }
}

/// The way that `input` points, or zero where it is slack.
pub fn direction_of(input: Vec2) -> Vec2 {
    if input.length() > 0.2 { input.normalize() } else { Vec2::ZERO }
}
