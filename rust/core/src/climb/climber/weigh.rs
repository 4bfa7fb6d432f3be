//! What the climber does to the things that it holds.

use glam::Vec3;

use super::Climber;
use crate::climb::activity::Activity;
use crate::climb::load::{Bodies, Load, Touch};
use crate::world::SupportId;

impl Climber {
    /// What the limbs are on or bound for, and what carries the body.
    pub fn supports(&self) -> impl Iterator<Item = SupportId> {
        self.activity.iter().flat_map(|activity| {
            let limbs = self.limbs.effectors.iter().map(|effector| effector.support());
            limbs.chain([activity.support()]).filter(|&support| support != SupportId::WORLD)
        })
    }

    /// Puts a weight of `mass` on the supports that give way. Call it after each [`Self::step`].
    pub fn press(&mut self, bodies: &mut dyn Bodies, mass: f32, delta: f32) {
        if delta > 0.0 {
            self.load.press(bodies, mass, self.placement.hips.position, delta);
        }
        if !self.is_climbing() {
            self.load = Load::default();
        }
    }

    /// `effort` is the body's velocity over its support.
    pub(super) fn shift_weight(&mut self, effort: Vec3) {
        let touches = std::array::from_fn(|limb| {
            let contact = self.limbs.effectors[limb].planted();
            let contact = contact.filter(|_| self.shots[1].planted[limb])?;
            Some(Touch { support: contact.anchor.support, point: contact.position() })
        });
        // A body that only settles after its support would otherwise pump a swing for ever.
        // A mantle keeps to its path whatever it pushes on, so its recoil would only shove a crate away.
        let strives = self.is_moving() && !matches!(self.activity, Some(Activity::Mantle(_)));
        self.load.rest_on(touches, if strives { effort } else { Vec3::ZERO });
    }
}
