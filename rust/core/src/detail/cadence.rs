//! Spreads a crowd's work evenly over the frames.

/// Picks one creature's frames.
#[derive(Clone, Copy, Debug)]
pub struct Cadence {
    count: u32,
    /// Frames since the last that was picked.
    waited: u32,
}

impl Cadence {
    /// Creatures whose seats follow one another take their turns in frames that do.
    pub fn new(seat: u32) -> Self {
        Self { count: seat, waited: u32::MAX }
    }

    /// Call it once a frame. A creature whose period shrinks under its wait is due at once.
    pub fn is_due(&mut self, period: u32) -> bool {
        self.count = self.count.wrapping_add(1);
        self.waited = self.waited.saturating_add(1);
        let is_due = self.waited >= period || self.count.is_multiple_of(period);
        if is_due {
            self.waited = 0;
        }
        is_due
    }
}
