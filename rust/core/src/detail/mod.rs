//! Level of detail: how often a creature is worth working on, by how large it looks.

mod cadence;
mod view;

pub use cadence::Cadence;
pub use view::{Ball, View, period};

#[cfg(test)]
mod tests;
