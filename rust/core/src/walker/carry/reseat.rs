//! Putting a loaded walker back on a support that has moved since it was saved.

use super::Walker;
use crate::motion::Frame;

impl Walker {
    /// Takes it along by its support's `shift`, which is not taken for the support's speed.
    pub fn reseat(&mut self, shift: Frame) {
        self.carrier = shift * self.carrier;
        let moved = shift * self.body;
        self.body =
            if self.was_upright { Frame { rotation: self.body.rotation, ..moved } } else { moved };
        for vector in [&mut self.lag, &mut self.normal, &mut self.velocity] {
            *vector = shift.rotation * *vector;
        }
    }
}
