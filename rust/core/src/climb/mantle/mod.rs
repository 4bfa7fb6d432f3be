//! Getting over a lip: up onto its top, across a thin obstacle, or back down into a hang.
//!
//! One path runs from a hang to standing. A lower ledge joins it later, and lowering plays it
//! backward.

mod act;
mod edge;
mod path;
mod plan;
mod room;
mod steps;

pub use act::{Mantle, MantleKind, MantleStatus};
pub use plan::{find_lowering, from_feet, from_wall};
