//! Baked holds, in the spaces of the parts that carry them.

use std::ops::Range;

use glam::{Mat3, Quat, Vec3};

use super::Joint;
use super::grid::Grid;

/// One hold as it is stored. The holds of a ledge follow one another toward their +X.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Record {
    pub position: Vec3,
    pub rotation: [i16; 4],
    /// How far the span runs each way, in [`Self::UNIT`]s.
    pub half_span: u16,
    /// In [`Self::UNIT`]s.
    pub nose: u16,
    /// The two lowest bits are the [`Joint`] toward +X. Bits with no name here are kept at 0.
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

    pub fn pack_joint(joint: Joint) -> u16 {
        match joint {
            Joint::End => 0,
            Joint::Smooth => 1,
            Joint::Corner => 2,
            Joint::Gap => 3,
        }
    }

    pub fn rotation(&self) -> Quat {
        Quat::from_array(self.rotation.map(f32::from)).normalize()
    }

    pub fn joint(&self) -> Joint {
        [Joint::End, Joint::Smooth, Joint::Corner, Joint::Gap][usize::from(self.flags & 3)]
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

/// The result of a bake, with its spatial index. It never changes, so instances can share it.
#[derive(Clone, Debug, Default)]
pub struct HoldSet {
    pub(super) parts: Vec<Part>,
    pub(super) records: Vec<Record>,
    /// The least cosine between a hold's +Y and the world's up at which it can be used.
    pub(super) least_up: f32,
    pub(super) fingerprint: u64,
    /// One for each part.
    pub(super) grids: Vec<Grid>,
    /// Where each ledge starts, in order.
    ledges: Vec<u32>,
}

impl HoldSet {
    /// The parts' ranges must cover `records` in order, and each must start with a ledge.
    pub(super) fn new(
        parts: Vec<Part>,
        records: Vec<Record>,
        least_up: f32,
        fingerprint: u64,
    ) -> Self {
        let place = |index: u32| records[index as usize].position;
        let grids = parts.iter().map(|part| Grid::new(part.holds.clone(), place)).collect();
        let starts = |&index: &u32| records[index as usize].has(Record::STARTS_LEDGE);
        let ledges = (0..records.len() as u32).filter(starts).collect();
        Self { parts, records, least_up, fingerprint, grids, ledges }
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
        self.ledge(self.ledges.partition_point(|&start| start <= index) - 1)
    }

    pub(super) fn part_of(&self, index: u32) -> Option<usize> {
        let part = self.parts.partition_point(|part| part.holds.end <= index);
        (part < self.parts.len()).then_some(part)
    }

    /// The joint and the neighbour toward -X and toward +X. A ring's last hold leads to its first.
    pub(super) fn sides(&self, index: u32) -> [(Joint, Option<u32>); 2] {
        let record = |index: u32| &self.records[index as usize];
        let is_first = |index: u32| {
            self.records.get(index as usize).is_none_or(|it| it.has(Record::STARTS_LEDGE))
        };
        let before = if is_first(index) { self.ledge_of(index).end - 1 } else { index - 1 };
        let after = if is_first(index + 1) { self.ledge_of(index).start } else { index + 1 };
        [(record(before).joint(), before), (record(index).joint(), after)]
            .map(|(joint, neighbour)| (joint, (joint != Joint::End).then_some(neighbour)))
    }
}
