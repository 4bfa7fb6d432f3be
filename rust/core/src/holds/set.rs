//! Baked holds, in the spaces of the parts that carry them.

use std::ops::Range;

use glam::{Affine3A, Mat3, Quat, Vec3};

use super::grid::Grid;
use super::{Bounds, HoldJoint};

const BLOCK: u32 = 256;

/// Whether a place or an axis can be turned and scaled without overflowing.
pub(super) fn is_in_range(vector: Vec3) -> bool {
    vector.abs().cmple(Vec3::splat(1e9)).all()
}

/// One hold as it is stored. The holds of a ledge follow one another toward their +X.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Record {
    pub position: Vec3,
    pub rotation: [i16; 4],
    /// How far the span runs each way, in [`Self::UNIT`]s.
    pub half_span: u16,
    /// In [`Self::UNIT`]s.
    pub nose: u16,
    /// The two lowest bits are the [`HoldJoint`] toward +X. Bits with no name here are kept at 0.
    pub flags: u16,
}

impl Record {
    pub const UNIT: f32 = 1e-4;
    pub const STARTS_LEDGE: u16 = 1 << 2;
    pub const WALL_BELOW: u16 = 1 << 3;
    pub const ROOM_ABOVE: u16 = 1 << 4;

    pub fn pack_length(metres: f32) -> u16 {
        (metres / Self::UNIT).round() as u16
    }

    pub fn pack_rotation(rotation: Quat) -> [i16; 4] {
        rotation.to_array().map(|part| (part * f32::from(i16::MAX)).round() as i16)
    }

    pub fn pack_joint(joint: HoldJoint) -> u16 {
        match joint {
            HoldJoint::End => 0,
            HoldJoint::Smooth => 1,
            HoldJoint::Corner => 2,
            HoldJoint::Gap => 3,
        }
    }

    pub fn rotation(&self) -> Quat {
        Quat::from_array(self.rotation.map(f32::from)).normalize()
    }

    pub fn joint(&self) -> HoldJoint {
        [HoldJoint::End, HoldJoint::Smooth, HoldJoint::Corner, HoldJoint::Gap]
            [usize::from(self.flags & 3)]
    }

    pub fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }
}

/// Geometry that moves as one. Its holds are in metres, in its rigid frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// How the caller finds what moves it.
    pub name: String,
    /// The scale that its node had in the bake, as a map from the node's space to its rigid frame.
    pub scale: Mat3,
    pub holds: Range<u32>,
}

/// A node that holds ride: a part's own, or one inside a part.
#[derive(Clone, Debug, PartialEq)]
pub struct Carrier {
    /// How the caller finds it.
    pub name: String,
    pub part: u32,
    /// From its space to its part's rigid frame, as it stood in the bake.
    pub rest: Affine3A,
}

/// The carriers inside parts.
#[derive(Default)]
pub(super) struct Carriers {
    pub nodes: Vec<Carrier>,
    /// Holds, and which of `nodes` they ride. Those in no run ride their part.
    pub runs: Vec<(Range<u32>, u32)>,
}

/// The result of a bake, with its spatial index. It never changes, so instances can share it.
#[derive(Clone, Debug, Default)]
pub struct HoldSet {
    pub(super) parts: Vec<Part>,
    carriers: Vec<Carrier>,
    /// See [`Carriers::runs`].
    pub(super) runs: Vec<(Range<u32>, u32)>,
    pub(super) records: Vec<Record>,
    /// The least cosine between a hold's +Y and the world's up at which it can be used.
    pub(super) least_up: f32,
    pub(super) fingerprint: u64,
    /// One for each carrier.
    pub(super) grids: Vec<Grid>,
    bounds: Vec<Option<Bounds>>,
    /// For each carrier that has holds on one side only, the mean of their tops.
    sole_tops: Vec<Option<Vec3>>,
    /// Where each ledge starts, in order.
    ledges: Vec<u32>,
    /// How many ledges start before each [`BLOCK`] of holds, so that a search for one is short.
    ledges_before: Vec<u32>,
}

impl HoldSet {
    /// The parts' ranges must cover `records` in order, and each must start with a ledge. The
    /// carriers' runs must lie in order within them.
    pub(super) fn new(
        parts: Vec<Part>,
        inner: Carriers,
        records: Vec<Record>,
        least_up: f32,
        fingerprint: u64,
    ) -> Self {
        let whole = |(index, part): (u32, &Part)| Carrier {
            name: part.name.clone(),
            part: index,
            rest: Affine3A::from_mat3(part.scale),
        };
        let carriers = (0..).zip(&parts).map(whole).chain(inner.nodes).collect();
        let starts = |&index: &u32| records[index as usize].has(Record::STARTS_LEDGE);
        let (mut ledges, mut ledges_before) = (Vec::new(), vec![0]);
        for first in (0..records.len() as u32).step_by(BLOCK as usize) {
            ledges.extend((first..(first + BLOCK).min(records.len() as u32)).filter(starts));
            ledges_before.push(ledges.len() as u32);
        }
        let runs = inner.runs;
        let mut set = Self {
            parts,
            carriers,
            runs,
            records,
            least_up,
            fingerprint,
            ledges,
            ledges_before,
            ..Self::default()
        };
        let place = |index: u32| set.records[index as usize].position;
        let index = |ranges: &Vec<Range<u32>>| {
            let holds = || ranges.iter().cloned().flatten();
            (Bounds::of(holds().map(place)), Grid::new(holds(), &set.records))
        };
        let holds = set.holds_of_carriers();
        (set.bounds, set.grids) = holds.iter().map(index).unzip();
        set.sole_tops = holds.iter().map(|ranges| set.sole_top(ranges)).collect();
        set
    }

    fn sole_top(&self, ranges: &[Range<u32>]) -> Option<Vec3> {
        let records = ranges.iter().map(|it| &self.records[it.start as usize..it.end as usize]);
        let rows = records.flat_map(|records| records.chunk_by(|a, b| a.rotation == b.rotation));
        let tops: Vec<_> = rows.map(|row| (row[0].rotation() * Vec3::Y, row.len())).collect();
        let mean =
            tops.iter().map(|&(top, count)| top * count as f32).sum::<Vec3>().try_normalize()?;
        tops.iter().all(|(top, _)| top.dot(mean) > -0.5).then_some(mean)
    }

    fn holds_of_carriers(&self) -> Vec<Vec<Range<u32>>> {
        let ranges = self.parts.iter().map(|it| &it.holds).chain(self.runs.iter().map(|it| &it.0));
        let mut borders: Vec<_> = ranges.flat_map(|holds| [holds.start, holds.end]).collect();
        borders.sort_unstable();
        borders.dedup();
        let mut holds = vec![Vec::new(); self.carriers.len()];
        for pair in borders.windows(2) {
            if let Some(carrier) = self.carrier_of(pair[0]) {
                holds[carrier].push(pair[0]..pair[1]);
            }
        }
        holds
    }

    /// One for each part, in order, and then the nodes inside the parts.
    pub fn carriers(&self) -> &[Carrier] {
        &self.carriers
    }

    /// Round a carrier's holds, in its part's rigid frame. `None` if it has none.
    pub fn bounds(&self, carrier: usize) -> Option<Bounds> {
        self.bounds[carrier]
    }

    /// Whether a carrier has holds on one side only, and `to_world` turns that side too far from
    /// `up` for them to be used. `to_world` starts from its part's rigid frame.
    pub fn is_turned_over(&self, carrier: usize, to_world: Affine3A, up: Vec3) -> bool {
        self.sole_tops[carrier].is_some_and(|top| {
            let normals = to_world.matrix3.inverse().transpose();
            (normals * top).normalize_or(up).dot(up) < self.least_up - 0.01
        })
    }

    pub fn carrier_of(&self, index: u32) -> Option<usize> {
        let run = self.runs.get(self.runs.partition_point(|(holds, _)| holds.end <= index));
        run.filter(|(holds, _)| holds.contains(&index))
            .map(|(_, carrier)| self.parts.len() + *carrier as usize)
            .or_else(|| self.part_of(index))
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The [`BakeInput::fingerprint`](super::BakeInput::fingerprint) of what it was baked from.
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// The holds of each ledge.
    pub fn ledges(&self) -> impl ExactSizeIterator<Item = Range<u32>> {
        (0..self.ledges.len()).map(|ledge| self.ledge(ledge))
    }

    fn ledge(&self, ledge: usize) -> Range<u32> {
        self.ledges[ledge]..self.ledges.get(ledge + 1).copied().unwrap_or(self.len() as u32)
    }

    fn ledge_of(&self, index: u32) -> Range<u32> {
        let block = (index / BLOCK) as usize;
        let [from, to] = [block, block + 1].map(|at| self.ledges_before[at] as usize);
        self.ledge(from + self.ledges[from..to].partition_point(|&start| start <= index) - 1)
    }

    fn part_of(&self, index: u32) -> Option<usize> {
        let part = self.parts.partition_point(|part| part.holds.end <= index);
        (part < self.parts.len()).then_some(part)
    }

    /// The joint and the neighbour toward -X and toward +X. A ring's last hold leads to its first.
    pub(super) fn sides(&self, index: u32) -> [(HoldJoint, Option<u32>); 2] {
        let record = |index: u32| &self.records[index as usize];
        let is_first = |index: u32| {
            self.records.get(index as usize).is_none_or(|it| it.has(Record::STARTS_LEDGE))
        };
        let before = if is_first(index) { self.ledge_of(index).end - 1 } else { index - 1 };
        let after = if is_first(index + 1) { self.ledge_of(index).start } else { index + 1 };
        [(record(before).joint(), before), (record(index).joint(), after)]
            .map(|(joint, neighbour)| (joint, (joint != HoldJoint::End).then_some(neighbour)))
    }
}
