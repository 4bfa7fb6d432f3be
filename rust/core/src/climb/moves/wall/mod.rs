//! Climbing and running on bare wall. It needs no bake.

mod climbing;
mod entry;
mod face;
mod gait;
mod outcomes;
mod record;
mod run;
mod stance;
mod style;
mod travel;

pub use climbing::Wall;
pub use entry::{beside, from_feet, landing, run_up};
pub use record::WallRecord;
