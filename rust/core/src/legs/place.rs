//! Where a foot is.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::stance::LegStance;
use crate::motion::Frame;
use crate::rig::BoneTransform;
use crate::world::{Anchor, Hit, Supports};

/// Where a foot is, on whatever carries it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Place {
    On(Anchor),
    /// In skeleton space.
    Carried(Frame),
}

impl Place {
    /// On `hit`, or with none hanging in the rest pose.
    pub fn on(supports: &impl Supports, stance: &LegStance, hit: Option<Hit>) -> Self {
        match hit {
            Some(hit) => Self::On(Anchor::pin(supports, hit.support, stance.foot_on(&hit))),
            None => Self::carried(stance.body, stance.hanging(Vec3::ZERO)),
        }
    }

    pub fn carried(body: BoneTransform, foot: Frame) -> Self {
        Self::Carried(body.local(BoneTransform::new(foot, 1.0)).frame())
    }

    pub fn frame(&self, supports: &impl Supports, body: BoneTransform) -> Option<Frame> {
        match *self {
            Self::On(anchor) => anchor.frame(supports),
            Self::Carried(local) => Some((body * BoneTransform::new(local, 1.0)).frame()),
        }
    }

    /// `foot`, carried by whatever carries this place.
    pub fn with(&self, supports: &impl Supports, body: BoneTransform, foot: Frame) -> Self {
        match self {
            Self::On(anchor) => Self::On(Anchor::pin(supports, anchor.support, foot)),
            Self::Carried(_) => Self::carried(body, foot),
        }
    }
}
