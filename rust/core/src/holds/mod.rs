//! Ledges: baking them from geometry, storing them and finding them.

mod hold;

pub use hold::{Hold, HoldId, HoldSource};
