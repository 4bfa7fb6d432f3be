//! The moves that a search considers, and their prices.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use super::HangState;
use crate::climb::Context;
use crate::climb::ledge::{Candidate, Shortlist, Spread, turn};
use crate::holds::{Hold, HoldJoint};
use crate::rig::Limb;

/// What a player could ask for. The number is in eighths of a turn from the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RouteAction {
    Reach(u8),
    /// The side of the hand that comes up beside the other.
    Close(usize),
    Leap(u8),
    /// A leap where the hands seem able to go the same way.
    Hop(u8),
    LeapBehind,
}

fn direction(eighth: u8) -> Vec2 {
    Vec2::from_angle(TAU * f32::from(eighth) / 8.0)
}

impl RouteAction {
    pub fn all() -> impl Iterator<Item = Self> {
        let others = [Self::Close(0), Self::Close(1), Self::LeapBehind];
        (0..8).flat_map(|eighth| [Self::Reach(eighth), Self::Leap(eighth)]).chain(others)
    }

    /// About how far it takes the climber, in the hang's space.
    pub fn guess(self, cx: &Context) -> Vec3 {
        match self {
            Self::Reach(eighth) => direction(eighth).extend(0.0) * 0.4 * cx.dims.arm(),
            Self::Close(_) => Vec3::ZERO,
            Self::Leap(eighth) | Self::Hop(eighth) => {
                direction(eighth).extend(0.0) * 0.7 * cx.dims.height
            }
            Self::LeapBehind => Vec3::Z * cx.dims.height,
        }
    }

    pub fn is_leap(self) -> bool {
        matches!(self, Self::Leap(_) | Self::Hop(_) | Self::LeapBehind)
    }

    /// In metres. Hops are quick, but are priced high so that no one hops along a good ledge.
    pub fn cost(self, cx: &Context, distance: f32) -> f32 {
        match self {
            Self::Reach(_) | Self::Close(_) => distance + 0.12 * cx.dims.arm(),
            Self::Leap(_) | Self::LeapBehind => distance + 0.4 * cx.dims.height,
            Self::Hop(_) => 3.0 * distance + cx.dims.height,
        }
    }

    /// The hop that this leap turns out to be.
    pub fn as_hop(self, cx: &Context, from: &HangState, holds: &mut Vec<Hold>) -> Option<Self> {
        let Self::Leap(eighth) = self else { return None };
        let (way, to_space) = (direction(eighth), from.space().rotation.inverse());
        let agrees = |to: &Candidate| {
            let travel = to_space * (to.lip.position - from.lips()[to.hand.side()].position);
            travel.truncate().normalize_or_zero().dot(way) > 0.75
        };
        from.reaches(cx, way, holds).as_slice().iter().any(agrees).then_some(Self::Hop(eighth))
    }

    /// The places that input would try for it, best first.
    pub fn places(self, cx: &Context, from: &HangState, holds: &mut Vec<Hold>) -> Shortlist {
        match self {
            Self::Reach(eighth) => from.reaches(cx, direction(eighth), holds),
            Self::Close(side) => from.closings(cx, Limb::HANDS[side], holds),
            Self::Leap(eighth) | Self::Hop(eighth) => {
                from.launch().places_toward(cx, direction(eighth), holds)
            }
            Self::LeapBehind => from.launch().places_behind(cx, holds),
        }
    }
}

/// The price of taking a hand round a corner. Legs tangle with a small block, and arms that wrap a
/// corner widely pull the head onto it, so those are last resorts.
pub fn turning_cost(cx: &Context, from: &HangState, to: &Candidate) -> f32 {
    let other = from.lips()[to.hand.twin().side()];
    let angle = turn(other, to.lip);
    if angle < 0.5 {
        return 0.0;
    }
    let run = |end: usize| {
        let next = |hold: &Hold| {
            let id = hold.neighbours[end].filter(|_| hold.joints[end] == HoldJoint::Smooth)?;
            cx.holds.hold(cx.world, id)
        };
        let holds = std::iter::successors(Some(to.hold), next).take(16);
        holds.map(|hold| hold.span[0] + hold.span[1]).sum::<f32>()
    };
    let length = run(0) + run(1) - to.hold.span[0] - to.hold.span[1];
    let is_wide = other.position.distance(to.lip.position) > 0.7 * Spread::of(cx).most;
    let price = if length < 0.55 * cx.dims.height {
        1.5
    } else if is_wide {
        0.5
    } else {
        0.0
    };
    price * cx.dims.height * angle
}
