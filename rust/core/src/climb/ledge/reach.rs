//! One hand's move: which are worth trying, and whether one can be made.

use glam::{Vec2, Vec3};

use super::choose::{self, Candidate, Shortlist, Spread};
use super::grip::Grip;
use super::stance::{HangStance, hang_space};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::humanoid::clear_arc;
use crate::rig::Limb;

/// A move that is checked and ready to start.
pub struct Reach {
    pub hand: Limb,
    pub grip: Grip,
    pub arc: Vec3,
    pub stance: HangStance,
    /// How far the root swings out on the way.
    pub bulge: f32,
}

impl Reach {
    /// `body` is where the body's centre is, in the hang's space.
    pub fn check(
        cx: &Context,
        grips: &[Grip; 2],
        body: Vec3,
        candidate: &Candidate,
    ) -> Result<Self, Refusal> {
        let hand = candidate.hand;
        let last = &grips[hand.side()];
        let grip = Grip::fit(cx, hand, &candidate.hold, candidate.lip)?;
        let out = hang_space([last.lip.frame, candidate.lip]).z();
        let lift = (out + 0.42 * Vec3::Y) * cx.settings.hand_arc * cx.dims.arm();
        let arc = clear_arc(cx, hand, &last.contact.goal, &grip.contact.goal, lift)
            .ok_or(Refusal::Blocked)?;
        let mut next = *grips;
        next[hand.side()] = grip;
        let stance = HangStance::plan(cx, &next)?;
        let space = hang_space(grips.map(|grip| grip.lip.frame));
        let halfway = space.lerp(stance.space, 0.5);
        let is_clear = |&bulge: &f32| {
            let middle = halfway.point(body.midpoint(stance.body) + Vec3::Z * bulge);
            cx.can_enter(&[space.point(body), middle, stance.body_center()])
        };
        let turn = choose::turn(last.lip.frame, candidate.lip).min(1.6);
        let bulges = [0.0, 0.12, 0.28].map(|out| cx.sized(out + 0.06 * turn));
        let bulge = bulges.into_iter().find(is_clear).ok_or(Refusal::Blocked)?;
        Ok(Self { hand, grip, arc, stance, bulge })
    }
}

/// Moves toward `direction`, which is of unit length. `brace` is 1 with feet on the wall.
pub fn onward(
    cx: &Context,
    grips: &[Grip; 2],
    direction: Vec2,
    brace: f32,
    holds: &mut Vec<Hold>,
) -> Shortlist {
    let [left, right] = grips.map(|grip| grip.position());
    let middle = left.midpoint(right);
    choose::gather(cx, middle, Spread::of(cx).most + left.distance(middle), holds);
    let stride = cx.settings.stride * cx.dims.arm() * (0.8 + 0.2 * brace);
    let easy = choose::toward(cx, grips, direction, stride, holds);
    // At a gap, one hand goes as far as it can so that the other has room to follow.
    if easy.as_slice().is_empty() {
        choose::toward(cx, grips, direction, 3.0 * stride, holds)
    } else {
        easy
    }
}

/// Moves that bring `hand`, which was left behind, up beside the other.
pub fn closing(cx: &Context, grips: &[Grip; 2], hand: Limb, holds: &mut Vec<Hold>) -> Shortlist {
    let mut shortlist = Shortlist::default();
    let [own, other] = [hand, hand.twin()].map(|hand| grips[hand.side()].lip.frame);
    let ideal = other.point(Vec3::X * hand.outward() * Spread::of(cx).easy);
    let unease = own.position.distance(ideal) / cx.dims.arm();
    if unease > 0.3 {
        choose::gather(cx, ideal, 0.5 * cx.dims.arm(), holds);
        let places = choose::beside(cx, hand, other, holds);
        let better = places.as_slice().iter().filter(|it| -it.score < (unease - 0.2).min(0.5));
        better.for_each(|&place| shortlist.offer(place));
    }
    shortlist
}
