//! The ways into a hang.

use glam::{Vec2, Vec3};

use super::{Hang, style};
use crate::climb::ledge::{self, HangStance, Landing};
use crate::climb::moves::{AnyMove, Departure};
use crate::climb::transitions::{Accent, Accents, Bow, Entry, TransitionSpec};
use crate::climb::{Context, Refusal};
use crate::holds::Hold;
use crate::motion::ease::smoothstep;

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
    Ok(grab(cx, &ledge::find_ahead(cx, holds)?))
}

/// The same, unasked. It leaves alone a ledge that the body is going away from, or will clear.
pub fn catch(cx: &Context, holds: &mut Vec<Hold>) -> Result<Entry, Refusal> {
    /// The most speed away from the wall, in m/s.
    const LEAVING: f32 = 1.0;
    let (landing, velocity) = (ledge::find_ahead(cx, holds)?, cx.body.velocity);
    let (lip, rise) = (landing.stance.space, velocity.y.max(0.0).powi(2) / (2.0 * cx.gravity));
    let is_wanted = velocity.dot(lip.z()) < LEAVING && cx.body.feet().y + rise < lip.position.y;
    is_wanted.then(|| grab(cx, &landing)).ok_or(Refusal::NoHold)
}

fn grab(cx: &Context, landing: &Landing) -> Entry {
    let (time, here) = (cx.timed(cx.settings.blend_in_time), cx.body.frame.position);
    let rise = Vec3::Y * cx.body.velocity.y.clamp(-cx.sized(3.0), cx.sized(3.0));
    let momentum = if cx.can_enter(&[here, here + rise * 0.2 * time]) { rise } else { Vec3::ZERO };
    // From the ground it dips first, while the arms go up.
    let wait = if momentum.length() < cx.sized(0.5) && cx.is_grounded() { 0.3 * time } else { 0.0 };
    let impact = Vec3::new(0.0, 0.1 * momentum.y.min(0.0) - cx.sized(0.25), -cx.sized(0.15));
    let (duration, hardness) = (time - 0.6 * wait, 0.5 - momentum.y.min(0.0) / cx.sized(4.0));
    let [caught, sunk] =
        [style::CATCH, style::CATCH_SINK].map(|key| Accent::NONE.plus(key, hardness, 1.0));
    let [low, settled] = style::CATCH_TIMES.map(|seconds| duration + cx.timed(seconds));
    let times =
        [-wait, 0.1 * duration, 0.6 * duration, duration, low, low.midpoint(settled), settled];
    let dip = Accent::NONE.plus(
        style::DIP,
        smoothstep(0.0, 0.5 * cx.dims.arm(), landing.stance.body_center().y - here.y)
            * f32::from(wait > 0.0),
        1.0,
    );
    let keys = [
        Accent::NONE,
        dip,
        Accent::NONE.plus(caught, 0.7, 1.0),
        caught,
        sunk,
        Accent::NONE.plus(sunk, 0.3, -1.0),
        Accent::NONE,
    ];
    let (accents, limbs) = (Accents::new(cx, times, keys), style::CATCH_LIMBS);
    arrive(
        cx,
        landing,
        TransitionSpec {
            wait,
            duration,
            momentum,
            impact,
            accents,
            limbs,
            slack: [0.0, 0.0, 0.6, 1.0],
            ..TransitionSpec::default()
        },
    )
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
    let drop = from.hips.position.distance(landing.stance.hips().position) / cx.dims.arm();
    let spec = TransitionSpec {
        duration: cx.timed(0.18 + 0.14 * drop),
        impact: Vec3::NEG_Y * cx.sized(0.4),
        limbs: [[0.0, 0.9], [0.0, 1.0], [0.0, 1.3], [0.0, 1.55]],
        ..TransitionSpec::default()
    };
    Ok(arrive(cx, &landing, spec))
}
