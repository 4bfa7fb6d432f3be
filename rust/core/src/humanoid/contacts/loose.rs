//! Where a limb hangs with nothing to hold.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};

use crate::humanoid::BodyContext;
use crate::motion::ease::arch;
use crate::motion::{Frame, aim, upright};
use crate::rig::{Limb, LimbGoal};

/// A foot that dangles from `hips`, with its ankle along `down` and no lower than `floor`.
pub fn foot(cx: &BodyContext, foot: Limb, hips: Frame, down: Vec3, floor: f32) -> LimbGoal {
    let dims = cx.dims.limb(foot);
    // One knee hangs a little more bent, as two alike look like a doll's.
    let [length, back] = [[0.972, 0.0], [0.935, 0.1]][foot.side()];
    let direction =
        (down + hips.rotation * Vec3::new(0.07 * foot.outward(), 0.0, back)).normalize_or(down);
    let mut ankle = cx.dims.limb_start(foot, hips) + direction * length * dims.length();
    ankle.y = ankle.y.max(floor + 1.2 * dims.extremity_length());
    relaxed(Frame::new(ankle, hips.rotation) * dims.pad.moved(-dims.end), hips, dims.length())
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
    LimbGoal { bend: 0.3, ..relaxed(palm, hips, dims.length()) }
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
