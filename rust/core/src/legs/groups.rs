//! Which legs step together.

use super::LegRig;

/// How legs with no group of their own are grouped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pattern {
    /// Neighbours along a side, and legs across from each other, take turns.
    #[default]
    Alternating,
    /// About three legs at a time, and never so many that fewer than three stand.
    Tripod,
    /// A ripple from back to front, with the two sides half a cycle apart.
    Wave,
}

impl Pattern {
    /// In the order of `GaitSettings::pattern`.
    pub const ALL: [Self; 3] = [Self::Alternating, Self::Tripod, Self::Wave];

    /// The group of a leg that has `behind` legs behind it and `ahead` before it on its side.
    fn group(self, count: usize, side: usize, behind: usize, ahead: usize) -> usize {
        let side_length = count.div_ceil(2);
        match self {
            Self::Alternating => (ahead + side) % 2,
            Self::Tripod if count >= 6 => (ahead + side) % count.div_ceil(3).min(4),
            Self::Tripod | Self::Wave if count <= 6 => side * count + behind,
            _ => {
                let period = side_length.min(6);
                (behind + side * period / 2) % period
            }
        }
    }
}

impl LegRig {
    /// Groups the legs afresh. Those that the user gave a group keep it.
    pub fn set_pattern(&mut self, pattern: Pattern) {
        let places: Vec<_> = (self.legs.iter())
            .map(|leg| (self.plan.aside(leg.pad) < 0.0, self.plan.ahead(leg.pad)))
            .collect();
        let by_pattern = |(side, along): (bool, f32)| {
            let row = || places.iter().filter(|other| other.0 == side);
            let behind = row().filter(|other| other.1 < along).count();
            let ahead = row().filter(|other| other.1 > along).count();
            pattern.group(places.len(), usize::from(side), behind, ahead)
        };
        let wanted: Vec<_> = (self.legs.iter().zip(&places))
            .map(|(leg, &place)| leg.listed_group.unwrap_or_else(|| by_pattern(place)))
            .collect();
        let mut numbers = wanted.clone();
        numbers.sort_unstable();
        numbers.dedup();
        for (leg, number) in self.legs.iter_mut().zip(wanted) {
            leg.group = numbers.partition_point(|&other| other < number);
        }
        self.group_count = numbers.len();
    }
}
