//! What a bake tells of itself: how far it has come, what it passed over, and why it failed.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use glam::Vec3;

/// The most triangles that one bake takes.
pub const MOST_TRIANGLES: usize = 20_000_000;
/// The most holds that one bake makes.
pub const MOST_HOLDS: usize = 20_000_000;

/// Why an edge that faces up has no holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Sharper than `max_edge_angle`.
    TooSharp,
    /// Something stands where the fingers would lie.
    NoFingerRoom,
    /// Something stands in front, or the top goes on.
    NoRoomInFront,
    /// The ground is too near, or the wall too gentle.
    NoDrop,
    /// There is too little top to lay a finger on.
    TooThin,
    /// It lies inside another piece.
    Buried,
    /// Another edge serves the same lip.
    Doubled,
    /// Shorter than `min_length`.
    TooShort,
    /// It lies in a zone that is not to be climbed.
    InZone,
}

/// A stretch of edge that got no holds, in its part's rigid frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rejected {
    pub ends: [Vec3; 2],
    pub reason: Reason,
}

/// The count of what a bake read, and of what it passed over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BakeReport {
    pub triangles: usize,
    /// With a corner that is NaN, infinite or absurdly far off.
    pub invalid_triangles: usize,
    /// With no area.
    pub degenerate_triangles: usize,
    pub duplicate_triangles: usize,
    /// Shared by more than two triangles, or by two that face opposite ways. Their triangles are
    /// not paired there, and the clearance checks alone say whether a ledge is.
    pub non_manifold_edges: usize,
    /// Scaled flat, or with a place or width that is not finite.
    pub invalid_markers: usize,
}

/// Why a bake gave no set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BakeError {
    Cancelled,
    TooManyTriangles(usize),
    TooManyHolds,
}

impl fmt::Display for BakeError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Cancelled => write!(out, "The bake was cancelled."),
            Self::TooManyTriangles(count) => write!(
                out,
                "`source` has {count} triangles, and the limit is {MOST_TRIANGLES}. Split the \
                 level among several bakers, or set the profile's `geometry` to Colliders."
            ),
            Self::TooManyHolds => write!(
                out,
                "The ledges need more than the limit of {MOST_HOLDS} holds. Raise the profile's \
                 `spacing`, or split the level among several bakers."
            ),
        }
    }
}

impl std::error::Error for BakeError {}

/// Shared between a bake and whoever waits for it.
#[derive(Debug, Default)]
pub struct Progress {
    /// The bits of an `f32`.
    done: AtomicU32,
    cancelled: AtomicBool,
}

impl Progress {
    /// From 0 to 1. It never falls.
    pub fn fraction(&self) -> f32 {
        f32::from_bits(self.done.load(Relaxed))
    }

    /// Makes the bake stop soon, with [`BakeError::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// Counts another `share` of the whole bake as done.
    pub(super) fn advance(&self, share: f32) -> Result<(), BakeError> {
        let add = |bits| Some((f32::from_bits(bits) + share).min(1.0).to_bits());
        // Cannot fail: `add` always gives a value.
        let _ = self.done.fetch_update(Relaxed, Relaxed, add);
        if self.is_cancelled() { Err(BakeError::Cancelled) } else { Ok(()) }
    }
}
