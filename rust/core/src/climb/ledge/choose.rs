//! Chooses which hand goes where.

use arrayvec::ArrayVec;
use glam::{Vec2, Vec3, Vec3Swizzles};

use super::grip::{Grip, slide};
use super::stance::hang_space;
use crate::climb::Context;
use crate::holds::{Hold, HoldJoint};
use crate::motion::{Frame, upright};
use crate::rig::Limb;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub hand: Limb,
    pub hold: Hold,
    pub lip: Frame,
    pub score: f32,
}

/// The best few candidates, best first. Only these are worth the cost of casts.
#[derive(Default)]
pub struct Shortlist(ArrayVec<Candidate, 10>);

impl Shortlist {
    pub fn offer(&mut self, candidate: Candidate) {
        let place = self.0.partition_point(|listed| listed.score >= candidate.score);
        if place < self.0.capacity() {
            self.0.truncate(self.0.capacity() - 1);
            self.0.insert(place, candidate);
        }
    }

    pub fn as_slice(&self) -> &[Candidate] {
        &self.0
    }
}

/// The distances between the hands that this rig climbs with.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub least: f32,
    pub easy: f32,
    pub most: f32,
}

impl Spread {
    pub fn of(cx: &Context) -> Self {
        let (shoulders, arm) = (cx.dims.shoulder_width(), cx.dims.arm());
        Self {
            least: (1.3 * cx.dims.hand()).max(shoulders - 0.7 * arm),
            easy: shoulders + 0.14 * arm,
            most: shoulders + cx.settings.hand_spread * arm,
        }
    }

    /// Whether `hand` can be at `lip` while the other is at `other`, uncrossed.
    pub fn allows(&self, hand: Limb, lip: Frame, other: Frame) -> bool {
        let apart = hang_space([lip, other]).rotation.inverse() * (lip.position - other.position);
        apart.x * hand.outward() >= self.least
            && apart.length() <= self.most
            && turn(lip, other) < 1.9
    }
}

/// The angle between two holds' walls, seen from above.
pub fn turn(a: Frame, b: Frame) -> f32 {
    let [a, b] = [a, b].map(|frame| frame.z().xz());
    a.perp_dot(b).atan2(a.dot(b)).abs()
}

/// Whether its ledge is too short for both hands, as the end of a sill is. No one turns onto that.
fn is_stub(hold: &Hold, spread: &Spread) -> bool {
    !hold.joints.contains(&HoldJoint::Smooth) && hold.span[0] + hold.span[1] < spread.easy
}

/// Scores moves toward `direction`, which is of unit length, with X along the wall and Y up.
/// `stride` is how far a hand would like to go.
pub fn toward(
    cx: &Context,
    grips: &[Grip; 2],
    direction: Vec2,
    stride: f32,
    holds: &[Hold],
) -> Shortlist {
    let (spread, arm) = (Spread::of(cx), cx.dims.arm());
    let mut shortlist = Shortlist::default();
    for hand in Limb::HANDS {
        let [own, other] = [hand, hand.twin()].map(|hand| grips[hand.side()].lip.frame);
        let gap = spread.easy
            + 0.2 * arm * direction.x.abs()
            + hand.outward() * direction.x * stride / 2.0;
        for hold in holds {
            let bend = turn(hold.frame, other);
            if bend > 0.9 && is_stub(hold, &spread) {
                continue;
            }
            // Round a corner the arms wrap the wall, so the hands stay closer.
            let gap = (gap * (1.0 - 0.25 * bend)).min(0.98 * spread.most).max(1.1 * spread.least);
            let wish = Vec3::new(hand.outward() * gap, 0.85 * arm * direction.y, 0.0);
            let ideal = other.position + hang_space([hold.frame, other]).rotation * wish;
            let lip = slide(cx, hold, ideal);
            let travel = hang_space([lip, own]).rotation.inverse() * (lip.position - own.position);
            let progress = travel.truncate().dot(direction);
            let agreement = progress / travel.length().max(1e-6);
            if progress < 0.08 * arm
                || agreement < 0.6
                || travel.length() > 2.1 * arm
                || !spread.allows(hand, lip, other)
            {
                continue;
            }
            let miss = lip.position.distance(ideal) / arm;
            let score =
                agreement + 1.2 * (progress / stride).min(1.0) - 0.9 * miss - 0.2 * turn(lip, own);
            shortlist.offer(Candidate { hand, hold: *hold, lip, score });
        }
    }
    shortlist
}

/// Scores places for `hand` at an easy distance beside `other`. The score is minus the distance
/// from the ideal place, in arm lengths.
pub fn beside(cx: &Context, hand: Limb, other: Frame, holds: &[Hold]) -> Shortlist {
    let spread = Spread::of(cx);
    let ideal = other.position + upright(other.z()) * Vec3::X * hand.outward() * spread.easy;
    let mut shortlist = Shortlist::default();
    for hold in holds {
        let lip = slide(cx, hold, ideal);
        if spread.allows(hand, lip, other) && !(turn(lip, other) > 0.9 && is_stub(hold, &spread)) {
            shortlist.offer(Candidate {
                hand,
                hold: *hold,
                lip,
                score: -lip.position.distance(ideal) / cx.dims.arm(),
            });
        }
    }
    shortlist
}

/// Replaces `holds` with those whose spans may come within `radius` of `center`.
pub fn gather(cx: &Context, center: Vec3, radius: f32, holds: &mut Vec<Hold>) {
    /// Half the greatest `spacing` of holds.
    const SPAN: f32 = 0.25;
    holds.clear();
    cx.holds.holds_near(cx.world, center, radius + SPAN, holds);
}
