//! Drawing a dash that has been loaded.

use super::{Dash, DashInput};
use crate::snake::dash::Show;
use crate::world::Supports;

impl Dash {
    /// What the last step showed.
    pub fn show(&self, shown: &impl Supports, input: &DashInput) -> Show {
        self.portals.clone().step(shown, &DashInput { delta: 0.0, ..*input }, self.speed)
    }
}
