//! Gathers several ticks into one, for `lod_casts`.

use std::sync::atomic::AtomicU32;

use clamber_core::detail::Cadence;

/// In seconds. Over longer ticks, feet could not keep up with a body.
const LONGEST: f32 = 0.07;

pub struct Ticks {
    cadence: Cadence,
    owed: f32,
}

impl Ticks {
    /// Each class has its own `seats`, so that one creature's walker and legs tend to sit alike.
    pub fn new(seats: &AtomicU32) -> Self {
        Self { cadence: super::next_cadence(seats), owed: 0.0 }
    }

    /// The time to step by, in one tick of each `period`.
    pub fn gather(&mut self, period: u32, delta: f32) -> Option<f32> {
        self.owed += delta;
        let most = 1 << ((LONGEST / delta) as u32).max(1).ilog2();
        self.cadence.is_due(period.min(most)).then(|| std::mem::take(&mut self.owed))
    }
}
