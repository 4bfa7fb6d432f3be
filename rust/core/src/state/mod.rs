//! A node's state as bytes, for rollback and replays. `docs/rollback.md` gives the format.

mod cache;
mod footing;
mod format;
pub mod ids;
mod sense;
pub mod v1;

pub use cache::Cache;
pub use footing::Footing;
pub use format::{Kind, MOST_BYTES, StateError, VERSION, read, read_or_convert, write};
pub use ids::{Name, Scene};
/// For the engine's side, whose states are made of the core's.
pub use serde;
