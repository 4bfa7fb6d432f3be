//! A hold as a climber sees it.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::world::{SupportId, Supports};

/// Names a hold until its set is baked again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct HoldId {
    /// The baker whose set holds it.
    #[serde(with = "crate::state::ids::hold_set")]
    pub set: u64,
    pub index: u32,
}

/// What lies at one end of a hold's span.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HoldJoint {
    /// The ledge stops.
    #[default]
    End,
    /// The neighbour's span begins here and runs much the same way, so a hand can slide on.
    Smooth,
    /// The ledge turns by more than 30°.
    Corner,
    /// The ledge goes on the same way after a notch or a small step.
    Gap,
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
    /// What lies at the -X and +X ends of the span.
    pub joints: [HoldJoint; 2],
    /// The next holds of its ledge toward -X and +X.
    pub neighbours: [Option<HoldId>; 2],
    /// How far the wall just under the lip stands out along +Z: 0 at a square edge, and the
    /// bevel's width at a bevelled one.
    pub nose: f32,
    /// Whether the bake found wall where an adult's feet would go.
    pub wall_below: bool,
    /// Whether the bake found room to stand on top.
    pub room_above: bool,
}

/// Wherever holds are kept.
pub trait HoldSource {
    /// Appends each hold that faces up and has its origin within `radius` of `center`.
    fn holds_near(&self, supports: &dyn Supports, center: Vec3, radius: f32, found: &mut Vec<Hold>);

    /// One hold, whichever way it faces; `None` once it or its support is gone.
    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold>;
}

/// Several sources act as one.
impl<T: HoldSource> HoldSource for Vec<T> {
    fn holds_near(
        &self,
        supports: &dyn Supports,
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        self.iter().for_each(|source| source.holds_near(supports, center, radius, found));
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        self.iter().find_map(|source| source.hold(supports, id))
    }
}
