//! The ways into a hang.

use glam::{Vec2, Vec3};

use super::Hang;
use crate::climb::ledge::{self, HangStance, Landing};
use crate::climb::moves::{AnyMove, Departure};
use crate::climb::transitions::{Bow, Entry, TransitionSpec};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;

/// Onto `landing`, in the manner of `spec`.
pub fn arrive(cx: &Context, landing: &Landing, spec: TransitionSpec) -> Entry {
    let ([left, right], feet) = (landing.grips.map(|grip| Some(grip.contact)), landing.stance.feet);
    Entry {
        next: AnyMove::Hang(Hang::new(cx, landing.grips, &landing.stance)),
        contacts: [left, right, feet[0], feet[1]],
        spec: TransitionSpec { bow: landing.bow, ..spec },
    }
}

/// From the ground or the air, onto the best ledge ahead.
pub fn from_feet(cx: &Context, holds: &mut Vec<Hold>) -> Result<Entry, Refusal> {
    let landing = ledge::find_ahead(cx, holds)?;
    let (time, here) = (cx.timed(cx.settings.blend_in_time), cx.body.frame.position);
    let rise = Vec3::Y * cx.body.velocity.y.clamp(-cx.sized(3.0), cx.sized(3.0));
    let momentum = if cx.can_enter(&[here, here + rise * 0.2 * time]) { rise } else { Vec3::ZERO };
    // From a standstill the arms go up before the body does.
    let wait = if momentum.length() < cx.sized(0.5) { 0.25 * time } else { 0.0 };
    let impact = Vec3::new(0.0, 0.3 * momentum.y.min(0.0) - cx.sized(0.7), -cx.sized(0.3));
    let spec = TransitionSpec {
        wait,
        duration: time - wait,
        momentum,
        impact,
        ..TransitionSpec::default()
    };
    Ok(arrive(cx, &landing, spec))
}

/// Onto a ledge within reach of the hands, a little toward `direction`.
pub fn within_reach(
    cx: &Context,
    from: &Departure,
    direction: Vec2,
    holds: &mut Vec<Hold>,
) -> Result<Entry, Refusal> {
    let landing = ledge::find_near(cx, from.hands, from.body.position, direction, holds)?;
    let limbs = [[0.0, 0.6], [0.35, 0.95], [0.3, 1.1], [0.1, 0.9]];
    let spec = TransitionSpec { duration: cx.timed(0.55), limbs, ..TransitionSpec::default() };
    Ok(arrive(cx, &landing, spec))
}

/// For hands that are on a ledge already.
pub fn settle(cx: &Context, from: &Departure) -> Result<Entry, Refusal> {
    let mut grips = from.grips.ok_or(Refusal::NoHold)?;
    if !grips.iter_mut().all(|grip| grip.follow(cx.world)) {
        return Err(Refusal::NoHold);
    }
    let landing = Landing { grips, stance: HangStance::plan(cx, &grips)?, bow: Bow::default() };
    let mut spec = TransitionSpec {
        duration: cx.timed(0.2),
        impact: Vec3::NEG_Y * cx.sized(0.4),
        ..TransitionSpec::default()
    };
    spec.limbs[2..].fill([0.0, 1.5]);
    Ok(arrive(cx, &landing, spec))
}
