//! Getting over a lip: up onto its top, across a thin obstacle, or back down into a hang.
//!
//! One path runs from a hang to standing. A lower ledge joins it later, and lowering plays it
//! backward.

mod edge;
mod path;
mod plan;
mod playing;
mod record;
mod room;
mod steps;

pub use plan::{find_lowering, from_climb, from_feet};
pub use playing::{Mantle, MantleKind, MantleStatus};
pub use record::{CourseRecord, MantleRecord};
