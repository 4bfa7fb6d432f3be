//! When the feet step.

use glam::Vec3;

use crate::climb::Context;
use crate::climb::ledge::{HangStance, clear_swivel};
use crate::humanoid::{Contact, Effector, clear_arc, foothold};
use crate::motion::ease::smooth;
use crate::motion::{Clock, Frame};
use crate::rig::Limb;

/// The hips' way from where they are to a new stance.
pub struct Shift<'a> {
    pub from: Frame,
    pub stance: &'a HangStance,
    pub duration: f32,
}

impl Shift<'_> {
    const SAMPLES: u8 = 10;

    /// The times on the way at which the leg could not be on `contact`.
    fn strains(
        &self,
        cx: &Context,
        foot: Limb,
        contact: Option<Contact>,
    ) -> impl Iterator<Item = f32> {
        let shares = (0..=Self::SAMPLES).map(|sample| f32::from(sample) / f32::from(Self::SAMPLES));
        let is_strained = move |&t: &f32| {
            let hips = self.from.lerp(self.stance.hips(), smooth(t));
            contact.is_some_and(|contact| !foothold::is_bearable(cx, foot, hips, &contact.goal))
        };
        shares.filter(is_strained).map(|t| t * self.duration)
    }

    /// Sends the feet that have to move, the neediest after `delay` and the other after it.
    pub fn send_feet(&self, cx: &Context, effectors: &mut [Effector; 4], delay: f32) {
        let mut needs =
            Limb::FEET.map(|foot| (foot, self.need(cx, foot, effectors[foot.index()].next)));
        needs.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut delay = delay;
        // The second foot puts up with more, since its turn comes with the next hand.
        for ((foot, need), tolerance) in needs.into_iter().zip([0.14, 0.36]) {
            if need > tolerance {
                let effector = &mut effectors[foot.index()];
                let next = self.stance.feet[foot.side()];
                let clock = self.schedule(cx, foot, effector, next, delay);
                send(cx, foot, effector, next, clock, self.stance.space.z());
                delay += 0.8 * cx.timed(cx.settings.foot_time);
            }
        }
    }

    /// A foot leaves before the hips are too far from its place, and lands no sooner than they
    /// are near enough to the next.
    fn schedule(
        &self,
        cx: &Context,
        foot: Limb,
        effector: &Effector,
        next: Option<Contact>,
        wish: f32,
    ) -> Clock {
        let step = self.duration / f32::from(Self::SAMPLES);
        let leave_by = match effector.planted() {
            Some(&contact) => {
                self.strains(cx, foot, Some(contact)).next().map_or(wish, |time| time - 2.0 * step)
            }
            None => 0.0,
        };
        let land_after = self.strains(cx, foot, next).last().map_or(0.0, |time| time + 2.0 * step);
        let delay = wish.min(leave_by).max(0.0);
        let swings = next.is_none() || effector.next.is_none();
        let duration = cx.timed(cx.settings.foot_time) * if swings { 1.4 } else { 1.0 };
        Clock::start(delay, duration.max(land_after - delay))
    }

    /// How far a foot is from where it should be, in leg lengths; 1 or more if it cannot stay.
    fn need(&self, cx: &Context, foot: Limb, now: Option<Contact>) -> f32 {
        let stance = self.stance;
        match (now, stance.feet[foot.side()]) {
            (None, None) => 0.0,
            (Some(now), Some(next)) => {
                let distance = now.position().distance(next.position()) / cx.dims.leg();
                let swivel = || clear_swivel(cx, foot, stance.hips(), &now.goal);
                let can_stay = distance < 0.02
                    || (self.strains(cx, foot, Some(now)).next().is_none()
                        && swivel().is_some_and(|swivel| swivel <= stance.swivels[foot.index()]));
                distance + f32::from(!can_stay)
            }
            _ => 1.0,
        }
    }
}

fn send(
    cx: &Context,
    foot: Limb,
    effector: &mut Effector,
    next: Option<Contact>,
    clock: Clock,
    out: Vec3,
) {
    let lift = (out + 0.35 * Vec3::Y) * cx.settings.foot_arc * cx.dims.leg();
    let from = effector.planted().map_or(effector.goal, |contact| contact.goal);
    let arc = next.and_then(|next| clear_arc(cx, foot, &from, &next.goal, lift)).unwrap_or(lift);
    effector.send(cx.world, next, clock, arc);
}

/// Lifts a foot that the hips have left behind, before it is dragged.
pub fn lift_strained(cx: &Context, hips: Frame, effectors: &mut [Effector; 4]) {
    for foot in Limb::FEET {
        let effector = &mut effectors[foot.index()];
        let Some(contact) = effector.planted() else { continue };
        let stretch = foothold::stretch(cx, foot, hips, &contact.goal);
        if effector.clock.is_waiting() && stretch > 0.92 {
            effector.hurry();
        } else if stretch > 1.02 {
            send(
                cx,
                foot,
                effector,
                None,
                Clock::start(0.0, 1.4 * cx.timed(cx.settings.foot_time)),
                hips.z(),
            );
        }
    }
}
