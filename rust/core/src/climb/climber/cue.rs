//! Describes the climb to whatever plays clips for it.

use super::Climber;
use crate::climb::clip::{Cue, MantleCue};
use crate::climb::moves::AnyMove;
use crate::climb::{Context, MantleStatus};
use crate::humanoid::Effector;
use crate::world::Anchor;

impl Climber {
    pub fn cue(&self, cx: &Context) -> Cue {
        let Some(current) = &self.current else { return Cue::default() };
        let mantle = match current {
            AnyMove::Mantle(mantle) => self.mantle_status(cx).map(|status| {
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
        let velocity = self.goal.pivot.rotation.inverse() * self.own_velocity;
        let cycle = |side: usize| {
            let Effector { clock, next, .. } = self.contacts.effectors[side];
            let is_reaching = next.is_some() && !clock.is_done() && !clock.is_waiting();
            is_reaching.then(|| ((side as f32 + clock.progress()) / 2.0, 0.5 / clock.duration()))
        };
        Cue {
            state: self.state,
            is_starting: self.is_grabbing
                && self.contacts.effectors[..2].iter().any(|hand| hand.clock.progress() < 0.7),
            cycle: cycle(0).or_else(|| cycle(1)),
            pace: velocity.truncate() / current.full_speed(cx),
            arrivals: self.contacts.effectors.each_ref().map(arrival),
            hips: self.space.to_world(self.goal.hips).position,
            mantle,
        }
    }

    /// It asks `cx` only for the body's size, which is the same in any space.
    pub fn mantle_status(&self, cx: &Context) -> Option<MantleStatus> {
        match &self.current {
            Some(AnyMove::Mantle(mantle)) => self.space.to_world(mantle.status(cx)),
            _ => None,
        }
    }
}
