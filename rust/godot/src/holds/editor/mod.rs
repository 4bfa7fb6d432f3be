//! Baking in the editor: the controls, the gizmos and the warnings.

mod bar;
mod findings;
mod key;
mod legend;
mod markers;
mod picture;
mod reach;
mod tool;
mod undo;
mod watch;

pub(super) use findings::warnings;
pub use tool::HoldTool;
