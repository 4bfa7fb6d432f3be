//! Getting over a lip: up onto its top, across a thin obstacle, or back down into a hang.
//!
//! One path runs from a hang to standing. A lower ledge joins it later, and lowering plays it
//! backward. A vault and a low step have paths of their own, which keep the speed of a run.

mod edge;
mod path;
mod plan;
mod playing;
mod record;
mod room;
mod running;
mod steps;
mod style;

pub use plan::{find_lowering, from_climb, from_feet};
pub use playing::{Mantle, MantleKind, MantleStatus};
pub use record::{CourseRecord, MantleRecord};
