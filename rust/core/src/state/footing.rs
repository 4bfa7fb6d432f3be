//! How far a support has gone between a save and a load.

use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::world::{SupportId, Supports};

/// A support, and where it stood at a save.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Footing(Option<(SupportId, Frame)>);

impl Footing {
    pub fn on(supports: &(impl Supports + ?Sized), support: Option<SupportId>) -> Self {
        Self(support.and_then(|support| Some((support, supports.frame_of(support)?))))
    }

    /// The support's move since, in world space. `None` if it is gone or has not moved at all, so
    /// that nothing is rounded in a still world.
    pub fn shift(&self, supports: &(impl Supports + ?Sized)) -> Option<Frame> {
        let (support, then) = self.0?;
        let now = supports.frame_of(support).filter(|now| *now != then)?;
        Some(now * then.inverse())
    }
}
