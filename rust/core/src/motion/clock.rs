//! The timing of one move.

use serde::{Deserialize, Serialize};

use super::ease::{inverse_lerp_clamped, smooth};

/// Waits out a delay, then runs for a duration. The default has already finished.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// Negative during the delay.
    elapsed: f32,
    duration: f32,
}

impl Clock {
    pub fn start(delay: f32, duration: f32) -> Self {
        Self { elapsed: -delay, duration }
    }

    pub fn tick(&mut self, delta: f32) {
        self.elapsed = (self.elapsed + delta).min(self.duration);
    }

    /// From 0 to 1, evenly.
    pub fn progress(&self) -> f32 {
        inverse_lerp_clamped(0.0, self.duration, self.elapsed)
    }

    /// From 0 to 1, starting and ending at rest.
    pub fn eased(&self) -> f32 {
        smooth(self.progress())
    }

    pub fn is_waiting(&self) -> bool {
        self.elapsed <= 0.0 && !self.is_done()
    }

    /// Takes back some of a tick.
    pub fn hold_back(&mut self, seconds: f32) {
        self.elapsed -= seconds;
    }

    pub fn is_done(&self) -> bool {
        self.elapsed >= self.duration
    }

    pub fn duration(&self) -> f32 {
        self.duration
    }

    /// The time left, with what remains of the delay.
    pub fn remaining(&self) -> f32 {
        self.duration - self.elapsed
    }
}
