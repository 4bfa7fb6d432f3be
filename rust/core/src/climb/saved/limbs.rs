//! Hands and feet as they are saved.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::climb::Context;
use crate::climb::ledge::Grip;
use crate::holds::HoldId;
use crate::humanoid::{Contact, Effector};
use crate::motion::{Clock, direction_or};
use crate::rig::LimbGoal;
use crate::world::{Anchor, Pin};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ContactRecord {
    /// The palm, or the ball of the foot.
    pad: Anchor,
    /// Of the fingers or toes, in radians.
    bend: f32,
    /// The wall that the elbow or knee keeps off: its normal in the pad's space, and its distance.
    wall_normal: Vec3,
    wall_gap: f32,
}

impl ContactRecord {
    pub fn new(pad: Anchor, goal: &LimbGoal) -> Self {
        let wall_normal = goal.pad.rotation.inverse() * goal.wall_normal;
        Self { pad, bend: goal.bend, wall_normal, wall_gap: goal.wall_gap }
    }

    fn resume(self, cx: &Context) -> Option<Contact> {
        let (Self { bend, wall_gap, .. }, pad) = (self, self.pad.frame(cx.world)?);
        let wall_normal = direction_or(pad.rotation * self.wall_normal, Vec3::Z);
        let goal = LimbGoal { pad, bend, pull: 1.0, wall_normal, wall_gap, ..LimbGoal::default() };
        Some(Contact { anchor: self.pad, goal })
    }
}

impl From<Contact> for ContactRecord {
    fn from(contact: Contact) -> Self {
        Self::new(contact.anchor, &contact.goal)
    }
}

/// A limb between two contacts. Where either is `None`, it hangs loose there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LimbRecord {
    pub last: Option<ContactRecord>,
    /// Whether `last` is on a surface, and not in the air.
    pub left_a_surface: bool,
    pub next: Option<ContactRecord>,
    pub clock: Clock,
    pub arc: Vec3,
    /// Whether it travels with the trunk.
    pub is_carried: bool,
}

impl From<&Effector> for LimbRecord {
    fn from(effector: &Effector) -> Self {
        let Effector { last, left_a_surface, next, clock, arc, is_carried, .. } = *effector;
        let last = last.filter(|_| !clock.is_done()).map(Into::into);
        Self { last, left_a_surface, next: next.map(Into::into), clock, arc, is_carried }
    }
}

impl LimbRecord {
    pub fn resume(self, cx: &Context) -> Effector {
        let Self { left_a_surface, clock, arc, is_carried, .. } = self;
        let [last, next] = [self.last, self.next].map(|contact| contact?.resume(cx));
        let goal = next.or(last).map(|contact| contact.goal).unwrap_or_default();
        Effector { last, left_a_surface, next, clock, arc, is_carried, goal, away: 0.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct GripRecord {
    pub hold: HoldId,
    /// The place on the lip.
    pub lip: Anchor,
    pub contact: ContactRecord,
}

impl From<Grip> for GripRecord {
    fn from(grip: Grip) -> Self {
        Self { hold: grip.hold, lip: grip.lip.anchor, contact: grip.contact.into() }
    }
}

impl GripRecord {
    pub fn resume(&self, cx: &Context) -> Option<Grip> {
        Some(Grip {
            hold: self.hold,
            lip: Pin::at(cx.world, self.lip)?,
            contact: self.contact.resume(cx)?,
        })
    }
}
