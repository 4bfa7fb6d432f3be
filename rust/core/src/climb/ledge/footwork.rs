//! When the feet step.

use glam::Vec3;

use super::stance::{Stance, clear_swivel};
use crate::climb::effector::{Contact, Effector, clear_arc};
use crate::climb::{Context, foothold};
use crate::motion::{Clock, Frame};
use crate::rig::Limb;

/// Sends the feet that `stance` needs moved, the neediest after `delay` and the other after it.
pub fn follow_stance(cx: &Context, stance: &Stance, limbs: &mut [Effector; 4], delay: f32) {
    let mut needs = Limb::FEET.map(|foot| (foot, need(cx, stance, foot, limbs[foot.index()].next)));
    needs.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut delay = delay;
    // The second foot puts up with more, since its turn comes with the next hand.
    for ((foot, need), tolerance) in needs.into_iter().zip([0.14, 0.42]) {
        if need > tolerance {
            let next = stance.feet[foot.side()];
            let effector = &mut limbs[foot.index()];
            let is_in_flight = !effector.clock.is_done() && !effector.clock.is_waiting();
            let wait = if is_in_flight || effector.next.is_none() { 0.0 } else { delay };
            send(cx, effector, next, wait, stance.space.z());
            delay += 0.8 * cx.timed(cx.settings.foot_time);
        }
    }
}

/// How far a foot is from where it should be, in leg lengths; 1 or more if it cannot stay.
fn need(cx: &Context, stance: &Stance, foot: Limb, now: Option<Contact>) -> f32 {
    let hips = stance.hips();
    match (now, stance.feet[foot.side()]) {
        (None, None) => 0.0,
        (Some(now), Some(next)) => {
            let distance = now.position().distance(next.position()) / cx.build.leg();
            let can_stay = distance < 0.02
                || (foothold::stretch(cx, foot, hips, &now.goal) < foothold::EASY_LEG[1] + 0.03
                    && clear_swivel(cx, foot, hips, &now.goal)
                        .is_some_and(|swivel| swivel <= stance.swivels[foot.index()]));
            distance + f32::from(!can_stay)
        }
        _ => 1.0,
    }
}

fn send(cx: &Context, effector: &mut Effector, next: Option<Contact>, delay: f32, out: Vec3) {
    let lift = (out + 0.35 * Vec3::Y) * cx.settings.foot_arc * cx.build.leg();
    let arc = next.and_then(|next| clear_arc(cx, &effector.goal, &next.goal, lift)).unwrap_or(lift);
    let swings = next.is_none() || effector.next.is_none();
    let duration = cx.timed(cx.settings.foot_time) * if swings { 1.4 } else { 1.0 };
    effector.send(cx.world, next, Clock::start(delay, duration), arc);
}

/// Lifts a foot that the hips have left behind, before it is dragged. Says whether one had no
/// step coming, and so now dangles.
pub fn lift_strained(cx: &Context, hips: Frame, limbs: &mut [Effector; 4]) -> bool {
    let mut slipped = false;
    for foot in Limb::FEET {
        let effector = &mut limbs[foot.index()];
        let Some(contact) = effector.planted() else { continue };
        let stretch = foothold::stretch(cx, foot, hips, &contact.goal);
        if effector.clock.is_waiting() && stretch > 0.9 {
            effector.hurry();
        } else if stretch > 1.05 {
            send(cx, effector, None, 0.0, hips.z());
            slipped = true;
        }
    }
    slipped
}
