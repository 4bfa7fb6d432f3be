//! Which part of a mantle's clip plays at each moment of the mantle.

use glam::Vec2;

use crate::climb::MantleKind;
use crate::motion::ease::lerp;

/// The parts of a clip, from 0 to 1, in which a hand goes to the lip and then a foot to the top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Windows {
    pub(super) hand: Vec2,
    pub(super) foot: Vec2,
}

impl Windows {
    /// `None` unless each runs forward within the clip, and the hand's ends first.
    pub fn new(hand: Vec2, foot: Vec2) -> Option<Self> {
        let is_sound = |window: Vec2| 0.0 <= window.x && window.x <= window.y && window.y <= 1.0;
        (is_sound(hand) && is_sound(foot) && hand.y < foot.y).then_some(Self { hand, foot })
    }

    /// How far through its clip a mantle is at `moment`; below 0 before the clip starts.
    ///
    /// A high mantle's moment 0 is the hang, which its clip comes to as the hand arrives. The
    /// other clips start on the ground, as the tallest of their mantles does at about that moment.
    pub fn progress(&self, kind: MantleKind, moment: f32) -> f32 {
        let first = if kind == MantleKind::High { self.hand.y } else { 0.0 };
        lerp(first, 1.0, moment).min(1.0)
    }

    /// Progress for each moment.
    pub fn slope(&self, kind: MantleKind) -> f32 {
        1.0 - self.progress(kind, 0.0)
    }
}

/// What to tell a player that is at `position`, so that it keeps to a clock. Times are in seconds
/// of the clip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pacing {
    pub seek: Option<f32>,
    pub time_scale: f32,
}

impl Pacing {
    /// A seek skips the clip's sounds and calls, so a small lag is made up by pace instead.
    const MOST_LAG: f32 = 0.08;
    /// The share of a lag that is made up each second.
    const CATCH_UP: f32 = 8.0;

    /// The time scale that keeps a loop of `length` in step with a [`Cue::cycle`](super::Cue::cycle).
    /// A loop is never sought, so it never jumps.
    pub fn for_loop((phase, rate): (f32, f32), position: f32, length: f32) -> f32 {
        let lag = (phase - position / length + 0.5).rem_euclid(1.0) - 0.5;
        (rate + Self::CATCH_UP * lag).clamp(0.0, 3.0 * rate) * length
    }

    /// `position` is `None` until the clip plays. Without `can_scale` only seeks keep time.
    pub fn new(wanted: f32, rate: f32, position: Option<f32>, can_scale: bool) -> Self {
        let rate = if wanted < 0.0 { 0.0 } else { rate };
        let lag = position.map(|position| wanted.max(0.0) - position);
        let is_near = can_scale && lag.is_some_and(|lag| lag.abs() < Self::MOST_LAG);
        Self {
            seek: (!is_near).then_some(wanted.max(0.0)),
            time_scale: (rate + Self::CATCH_UP * lag.unwrap_or(0.0)).clamp(0.0, 3.0 * rate),
        }
    }
}
