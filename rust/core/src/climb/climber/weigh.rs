//! What the climber does to the things that it holds.

use glam::Vec3;

use super::Climber;
use crate::climb::load::{Bodies, Load, Touch};
use crate::climb::moves::AnyMove;
use crate::world::SupportId;

impl Climber {
    /// What the limbs are on or bound for, and what carries the body.
    pub fn supports(&self) -> impl Iterator<Item = SupportId> {
        self.current.iter().flat_map(|current| {
            let limbs = self.contacts.effectors.iter().map(|effector| effector.support());
            limbs.chain([current.support()]).filter(|&support| support != SupportId::WORLD)
        })
    }

    /// Puts a weight of `mass` on the supports that give way. Call it after each [`Self::step`].
    pub fn press(&mut self, bodies: &mut dyn Bodies, mass: f32, delta: f32) {
        if delta > 0.0 {
            self.load.press(bodies, mass, delta);
        }
        if !self.is_climbing() {
            self.load = Load::default();
        }
    }

    pub(super) fn shift_weight(&mut self) {
        let space = self.space.0;
        let touches = std::array::from_fn(|limb| {
            let contact = self.contacts.effectors[limb].planted();
            let contact = contact.filter(|_| self.pose.history.latest().planted[limb])?;
            Some(Touch { support: contact.anchor.support, point: space.point(contact.position()) })
        });
        // A body that only settles after its support would otherwise pump a swing for ever.
        // A mantle keeps to its path whatever it pushes on, so its recoil would only shove a crate away.
        let strives = self.is_moving() && !matches!(self.current, Some(AnyMove::Mantle(_)));
        let effort = if strives { space.rotation * self.own_velocity } else { Vec3::ZERO };
        self.load.rest_on(touches, effort, space.point(self.goal.hips.position), space.y());
    }
}
