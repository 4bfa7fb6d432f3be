//! What a climber tells whatever plays clips for it.

use glam::{Vec2, Vec3};

use crate::climb::{ClimbState, MantleStatus};
use crate::world::Anchor;

/// As of the last tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cue {
    pub state: ClimbState,
    /// The body's velocity over its support, to its right and up, as a share of full speed.
    pub pace: Vec2,
    /// For each limb that is on a contact or bound for one, how much of its way it has come.
    pub arrivals: [Option<f32>; 4],
    /// While a hand is on its way: how far the climb is through one move of the left hand and one of
    /// the right, from 0 to 1, and how much of that passes in a second.
    pub cycle: Option<(f32, f32)>,
    /// Whether the hands are still on their way up from the game's own pose. A loop has to wait.
    pub is_starting: bool,
    /// Where the procedural hips are, in the world.
    pub hips: Vec3,
    pub mantle: Option<MantleCue>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MantleCue {
    pub status: MantleStatus,
    /// The status's lip, on its support.
    pub lip: Anchor,
    /// Like the status's, but below 0 on the way to a hang.
    pub moment: f32,
    /// Moments a second.
    pub rate: f32,
    /// The height of the ground before the wall, from the lip.
    pub floor: f32,
}
