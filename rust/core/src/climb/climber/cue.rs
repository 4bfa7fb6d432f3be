//! Describes the climb to whatever plays clips for it.

use glam::Vec2;

use super::Climber;
use crate::climb::activity::Activity;
use crate::climb::clip::{Cue, MantleCue};
use crate::climb::effector::Effector;
use crate::climb::{ClimbState, Context, wall};
use crate::world::Anchor;

impl Climber {
    pub fn cue(&self, cx: &Context) -> Cue {
        let Some(activity) = &self.activity else { return Cue::default() };
        let mantle = match activity {
            Activity::Mantle(mantle) => mantle.status(cx).map(|status| {
                let (moment, rate, floor) = mantle.timing();
                let lip = Anchor::pin(cx.world, status.support, status.lip);
                MantleCue { status, lip, moment, rate, floor }
            }),
            _ => None,
        };
        let arrival = |effector: &Effector| match effector.planted() {
            Some(_) => Some(1.0),
            None => effector.next.map(|_| effector.clock.progress()),
        };
        let velocity = self.placement.pivot.rotation.inverse() * self.own_velocity;
        Cue {
            state: self.state,
            pace: velocity.truncate() / self.full_speed(cx),
            arrivals: self.limbs.effectors.each_ref().map(arrival),
            hips: self.placement.hips.position,
            mantle,
        }
    }

    fn full_speed(&self, cx: &Context) -> Vec2 {
        match self.state {
            // Hand over hand, the body gains one stride for each two moves.
            ClimbState::Braced | ClimbState::Free => Vec2::splat(
                cx.settings.stride * cx.build.arm() / cx.timed(2.0 * cx.settings.hand_time),
            ),
            _ => wall::full_speed(cx),
        }
    }
}
