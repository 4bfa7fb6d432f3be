//! Keeps a limb that is on its way somewhere within what its joints allow.

use glam::Vec3;

use crate::humanoid::BodyContext;
use crate::humanoid::foothold::{drop, stretch};
use crate::motion::Frame;
use crate::rig::{Limb, LimbGoal};

/// Holds a travelling foot down, as the hips may lag and the knee cannot pass the chest. At
/// `upright` 1 it may come as high as the hip, if it is not too near.
pub fn keep_below(
    cx: &BodyContext,
    foot: Limb,
    hips: Frame,
    goal: &mut LimbGoal,
    upright: f32,
    firmness: f32,
) {
    const LEAST: f32 = 0.3;
    let drop = drop(cx, foot, hips, goal);
    let beside = (stretch(cx, foot, hips, goal).powi(2) - drop * drop).max(0.0);
    let least = LEAST - upright * (0.7 * beside).min(LEAST);
    goal.pad.position.y -= firmness * (least - drop).max(0.0) * cx.dims.leg();
}

/// Keeps a travelling wrist or ankle off its own shoulder or hip, where the limb would flip over.
pub fn keep_open(cx: &BodyContext, limb: Limb, hips: Frame, goal: &mut LimbGoal, firmness: f32) {
    let dims = cx.dims.limb(limb);
    let span = goal.end(limb, dims).position - cx.dims.limb_start(limb, hips);
    let lack = 0.42 * dims.length() - span.length();
    if lack > 0.0 {
        let way =
            if limb.is_hand() { Vec3::new(0.6 * limb.outward(), 0.0, -0.8) } else { Vec3::NEG_Y };
        let open = (span + hips.rotation * way * lack).normalize_or_zero() * (span.length() + lack);
        goal.pad.position += (open - span) * firmness;
    }
}
