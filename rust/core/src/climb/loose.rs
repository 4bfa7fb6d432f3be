//! Where a limb hangs with nothing to hold.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};

use super::Context;
use super::foothold::hip_joint;
use crate::motion::Frame;
use crate::rig::{Limb, LimbGoal};

/// A foot that dangles from `hips`, with its ankle along `down` and no lower than `floor`.
pub fn foot(cx: &Context, foot: Limb, hips: Frame, down: Vec3, floor: f32) -> LimbGoal {
    let build = cx.build.limb(foot);
    // One knee hangs a little more bent, as two alike look like a doll's.
    let [length, back] = [[0.972, 0.0], [0.935, 0.1]][foot.side()];
    let direction =
        (down + hips.rotation * Vec3::new(0.07 * foot.outward(), 0.0, back)).normalize_or(down);
    let mut ankle = hip_joint(cx, foot, hips) + direction * length * build.length();
    ankle.y = ankle.y.max(floor + 1.2 * build.extremity_length());
    relaxed(Frame::new(ankle, hips.rotation) * build.pad.moved(-build.end), hips, build.length())
}

/// A hand that is held up and open, ready to catch something.
pub fn hand(cx: &Context, hand: Limb, hips: Frame) -> LimbGoal {
    let build = cx.build.limb(hand);
    let reach = Vec3::new(0.4 * hand.outward(), 0.45, -0.45) * build.length();
    let palm = Frame::new(build.start - cx.build.hips + reach, Quat::from_rotation_x(FRAC_PI_2));
    LimbGoal { bend: 0.3, ..relaxed(hips * palm, hips, build.length()) }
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
