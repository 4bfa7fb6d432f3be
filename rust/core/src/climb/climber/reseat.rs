//! Putting a loaded climber back on a support that has moved since it was saved.

use glam::Vec3;

use super::{Climber, Motion};
use crate::motion::Frame;
use crate::state::Footing;
use crate::world::Supports;

impl Climber {
    pub fn footing(&self, supports: &impl Supports) -> Footing {
        Footing::on(supports, self.is_climbing().then(|| self.pivot.support()))
    }

    /// Takes it along by its support's `shift`, which is not felt as a jolt.
    pub fn reseat(&mut self, shift: Frame, velocity: Vec3) -> Motion {
        self.pivot.frame = shift * self.pivot.frame;
        self.limbs.sway.reseat(shift);
        self.placement = self.placement.carried_to(self.pivot.frame);
        Motion { frame: self.placement.body, velocity }
    }
}
