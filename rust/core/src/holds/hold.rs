//! A hold as a climber sees it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::world::{SupportId, Supports};

/// Names a hold until its set is baked again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct HoldId {
    /// The baker whose set holds it.
    pub set: u64,
    pub index: u32,
}

/// A short stretch of ledge, where it stands now.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hold {
    pub id: HoldId,
    /// What moves it.
    pub support: SupportId,
    /// In world space. The origin lies on the lip, +Y is the top's normal and +Z points away
    /// from the wall, so +X is to the right of a climber who hangs from it.
    pub frame: Frame,
    /// How far the lip runs on toward -X and +X before another hold takes over or it ends.
    pub span: [f32; 2],
}

/// Wherever holds are kept.
pub trait HoldSource {
    /// Appends each hold that faces up and has its origin within `radius` of `center`.
    fn holds_near(&self, supports: &dyn Supports, center: Vec3, radius: f32, found: &mut Vec<Hold>);
}
