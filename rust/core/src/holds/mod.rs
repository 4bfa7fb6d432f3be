//! Ledges: baking them from geometry, storing them and finding them.

mod bake;
mod format;
mod grid;
mod hold;
mod placed;
mod set;
mod settings;
mod shape;
#[cfg(test)]
mod tests;
mod watch;

pub use bake::{
    Bake, BakeError, BakeInput, BakeReport, CarrierInput, MOST_HOLDS, MOST_TRIANGLES, Marker,
    PartInput, Piece, Progress, Reason, Rejected, bake,
};
pub use format::FormatError;
pub use hold::{Hold, HoldId, HoldJoint, HoldSource};
pub use placed::{PlacedSet, Placement};
pub use set::{Carrier, HoldSet, Part};
pub use settings::HoldSettings;
pub use shape::Shape;
pub use watch::{Bounds, Watch};
