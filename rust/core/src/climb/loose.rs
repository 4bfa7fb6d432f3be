//! Where a limb hangs with nothing to hold.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};

use super::Context;
use crate::motion::ease::arch;
use crate::motion::{Frame, aim, upright};
use crate::rig::{Limb, LimbGoal};

/// A foot that dangles from `hips`, with its ankle along `down` and no lower than `floor`.
pub fn foot(cx: &Context, foot: Limb, hips: Frame, down: Vec3, floor: f32) -> LimbGoal {
    let build = cx.build.limb(foot);
    // One knee hangs a little more bent, as two alike look like a doll's.
    let [length, back] = [[0.972, 0.0], [0.935, 0.1]][foot.side()];
    let direction =
        (down + hips.rotation * Vec3::new(0.07 * foot.outward(), 0.0, back)).normalize_or(down);
    let mut ankle = cx.build.limb_start(foot, hips) + direction * length * build.length();
    ankle.y = ankle.y.max(floor + 1.2 * build.extremity_length());
    relaxed(Frame::new(ankle, hips.rotation) * build.pad.moved(-build.end), hips, build.length())
}

/// A hand that is held up and open, ready to catch something, or at `lowered` 1 hangs at the side.
pub fn hand(cx: &Context, hand: Limb, hips: Frame, lowered: f32) -> LimbGoal {
    let build = cx.build.limb(hand);
    let reach = Vec3::new(0.4 * hand.outward(), 0.45, -0.34) * build.length();
    let raised = Frame::new(build.start - cx.build.hips + reach, Quat::from_rotation_x(FRAC_PI_2));
    // The fingers point a little ahead, so that the hand turns that way as it rises.
    let wrist = Vec3::Y + 0.7 * hips.x().cross(Vec3::Y);
    let hanging = Frame::new(below(cx, hand, hips), aim(wrist, hips.x() * hand.outward()));
    let mut palm = (hips * raised).lerp(hanging, lowered);
    palm.position += hips.x() * hand.outward() * 0.25 * build.length() * arch(lowered);
    LimbGoal { bend: 0.3, ..relaxed(palm, hips, build.length()) }
}

/// About where a hanging limb's pad is.
pub fn below(cx: &Context, limb: Limb, hips: Frame) -> Vec3 {
    let build = cx.build.limb(limb);
    let ahead =
        if limb.is_hand() { Vec3::new(0.2 * limb.outward(), 0.0, -0.15) } else { Vec3::ZERO };
    let way = upright(hips.x().cross(Vec3::Y)) * (ahead - Vec3::Y * 0.86);
    cx.build.limb_start(limb, hips) + way * build.length()
        - Vec3::Y * 0.6 * build.extremity_length()
}

/// Keeps a travelling wrist or ankle off its own shoulder or hip, where the limb would flip over.
pub fn keep_open(cx: &Context, limb: Limb, hips: Frame, goal: &mut LimbGoal, firmness: f32) {
    let build = cx.build.limb(limb);
    let span = goal.end(limb, build).position - cx.build.limb_start(limb, hips);
    let lack = 0.42 * build.length() - span.length();
    if lack > 0.0 {
        let way =
            if limb.is_hand() { Vec3::new(0.6 * limb.outward(), 0.0, -0.8) } else { Vec3::NEG_Y };
        let open = (span + hips.rotation * way * lack).normalize_or_zero() * (span.length() + lack);
        goal.pad.position += (open - span) * firmness;
    }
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
