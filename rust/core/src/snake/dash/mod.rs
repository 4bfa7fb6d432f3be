//! A short dash as a snake, which goes on through any passage too narrow to stand in.
//!
//! A route is grown a little way ahead of the head: straight in the open, and in a passage by a
//! depth-first search along its middle. The head chases a point on that route, and sweeps each move.

mod head;
mod open;
mod passage;
mod portals;
mod route;
mod run;
mod settings;
mod space;
mod survey;

#[cfg(test)]
mod tests;

pub use portals::{Portal, Show};
pub use run::{Dash, DashEnd, DashEvent, DashInput};
pub use settings::DashSettings;
