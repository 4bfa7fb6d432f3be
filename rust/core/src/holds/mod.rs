//! Ledges: baking them from geometry, storing them and finding them.

mod hold;
mod shape;

pub use hold::{Hold, HoldId, HoldSource};
pub use shape::Shape;
