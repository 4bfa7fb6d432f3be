//! An anchor that outlives its support.

use serde::{Deserialize, Serialize};

use super::{Anchor, SupportId, Supports};
use crate::motion::Frame;

/// An [`Anchor`] with the place where it was last seen, at which it stays if its support goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pin {
    pub anchor: Anchor,
    /// In world space, as of the last [`Self::follow`].
    pub frame: Frame,
}

impl Pin {
    pub fn new(supports: &(impl Supports + ?Sized), support: SupportId, frame: Frame) -> Self {
        Self { anchor: Anchor::pin(supports, support, frame), frame }
    }

    /// `None` if its support is gone already.
    pub fn at(supports: &(impl Supports + ?Sized), anchor: Anchor) -> Option<Self> {
        Some(Self { anchor, frame: anchor.frame(supports)? })
    }

    pub fn support(&self) -> SupportId {
        self.anchor.support
    }

    /// Moves with the support, and says whether that is still there.
    pub fn follow(&mut self, supports: &(impl Supports + ?Sized)) -> bool {
        self.anchor.frame(supports).map(|frame| self.frame = frame).is_some()
    }
}
