//! Where a limb hangs with nothing to hold.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};

use crate::humanoid::{BodyContext, PostureGoal};
use crate::motion::ease::{arch, lerp};
use crate::motion::{Frame, aim, turn_between, upright};
use crate::rig::{Limb, LimbGoal};

/// A foot that dangles from `hips` along `down`. `swing` moves its ankle, in leg lengths.
pub fn foot(cx: &BodyContext, foot: Limb, hips: Frame, down: Vec3, swing: Vec3) -> LimbGoal {
    /// Each leg's span and how far back it hangs, in its length. Two alike look like a doll's.
    const HANG: [[f32; 2]; 2] = [[0.972, 0.0], [0.935, 0.1]];
    let (dims, [length, back]) = (cx.dims.limb(foot), HANG[foot.side()]);
    let direction =
        (down + hips.rotation * Vec3::new(0.05 * foot.outward(), 0.0, back)).normalize_or(down);
    let span = (direction * length + swing).clamp_length_max(LONGEST) * dims.length();
    let ankle = cx.dims.limb_start(foot, hips) + span;
    relaxed(Frame::new(ankle, hips.rotation) * dims.pad.moved(-dims.end), hips, dims.length())
}

/// The share of its length that a loose limb spans at most.
const LONGEST: f32 = 0.975;

/// Takes a limb that hangs at `hanging` to where the move wants it, and keeps a foot off the floor.
pub fn reaching(
    cx: &BodyContext,
    limb: Limb,
    hips: Frame,
    hanging: LimbGoal,
    posture: &PostureGoal,
) -> LimbGoal {
    let (dims, wish) = (cx.dims.limb(limb), posture.loose[limb.index()]);
    let mut goal = hanging;
    if wish.w > 0.0 {
        let (start, end) = (cx.dims.limb_start(limb, hips), hanging.end(limb, dims).position);
        let wanted = posture.pivot.rotation
            * wish
                .truncate()
                .clamp_length_max(LONGEST + cx.dims.shrug_gain(limb) * wish.y.clamp(0.0, 1.0))
            * dims.length();
        // It swings there, and does not fold on the way.
        let (from, weight) = (end - start, wish.w.min(1.0));
        let turn = Quat::IDENTITY.slerp(turn_between(from, wanted), weight);
        let span = turn * from.normalize_or_zero() * lerp(from.length(), wanted.length(), weight);
        goal.pad = Frame::new(start + span, turn) * hanging.pad.moved(-end);
    }
    if !limb.is_hand() {
        let sunk = posture.floor + 1.2 * dims.extremity_length() - goal.end(limb, dims).position.y;
        goal.pad.position.y += sunk.max(0.0);
    }
    goal
}

/// A hand that is held up and open, ready to catch something, or at `lowered` 1 hangs at the side.
pub fn hand(cx: &BodyContext, hand: Limb, hips: Frame, lowered: f32) -> LimbGoal {
    let dims = cx.dims.limb(hand);
    let reach = Vec3::new(0.4 * hand.outward(), 0.45, -0.34) * dims.length();
    let raised = Frame::new(dims.start - cx.dims.hips + reach, Quat::from_rotation_x(FRAC_PI_2));
    // The fingers point a little ahead, so that the hand turns that way as it rises.
    let wrist = Vec3::Y + 0.7 * hips.x().cross(Vec3::Y);
    let hanging = Frame::new(below(cx, hand, hips), aim(wrist, hips.x() * hand.outward()));
    let mut palm = (hips * raised).lerp(hanging, lowered);
    palm.position += hips.x() * hand.outward() * 0.25 * dims.length() * arch(lowered);
    LimbGoal { bend: lerp(0.4, 0.85, lowered), ..relaxed(palm, hips, dims.length()) }
}

/// About where a hanging limb's pad is.
pub fn below(cx: &BodyContext, limb: Limb, hips: Frame) -> Vec3 {
    let dims = cx.dims.limb(limb);
    let ahead =
        if limb.is_hand() { Vec3::new(0.2 * limb.outward(), 0.0, -0.15) } else { Vec3::ZERO };
    let way = upright(hips.x().cross(Vec3::Y)) * (ahead - Vec3::Y * 0.86);
    cx.dims.limb_start(limb, hips) + way * dims.length() - Vec3::Y * 0.6 * dims.extremity_length()
}

fn relaxed(pad: Frame, hips: Frame, length: f32) -> LimbGoal {
    LimbGoal {
        pad,
        relax: 1.0,
        wall_normal: hips.z(),
        wall_gap: 0.5 * length,
        ..Default::default()
    }
}
