//! Main-thread work that is spread over frames.

use std::time::{Duration, Instant};

/// How long work may go on before it must wait for the next frame.
pub struct Slice(Option<Instant>);

impl Slice {
    pub const ENDLESS: Self = Self(None);

    /// A frame's share of a bake that has so many triangles: 1 ms for each 100,000, from 1 to 4 ms.
    pub fn for_triangles(triangles: usize) -> Self {
        let micros = (triangles as u64 / 100).clamp(1000, 4000);
        Self(Some(Instant::now() + Duration::from_micros(micros)))
    }

    /// Repeats `step` until it answers false or time is up. True if it came to its end.
    pub fn run(&self, mut step: impl FnMut() -> bool) -> bool {
        while step() {
            if self.0.is_some_and(|end| Instant::now() >= end) {
                return false;
            }
        }
        true
    }
}
