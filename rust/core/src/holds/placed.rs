//! A hold set standing in a world.

use std::sync::Arc;

use glam::{Mat3, Vec3};

use super::set::Record;
use super::{BakeInput, Hold, HoldId, HoldSet, HoldSettings, HoldSource, Progress, bake};
use crate::motion::{Frame, aim};
use crate::world::{SupportId, Supports};

/// Rounding must not turn away a hold that was baked right at the limit of slope.
const UP_SLACK: f32 = 1e-3;

/// A change of scale since the bake.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Stretch {
    forward: Mat3,
    back: Mat3,
}

/// What carries one part of a set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    support: SupportId,
    stretch: Option<Stretch>,
}

impl Placement {
    /// At the scale of the bake.
    pub fn on(support: SupportId) -> Self {
        Self { support, stretch: None }
    }

    /// For a part that was baked at the scale `baked` and stands at the scale `now`, as an
    /// instance of a prop may. `None` where either is flat.
    pub fn rescaled(support: SupportId, baked: Mat3, now: Mat3) -> Option<Self> {
        let forward = now * baked.try_inverse()?;
        let back = forward.try_inverse().filter(Mat3::is_finite)?;
        let changed = !forward.abs_diff_eq(Mat3::IDENTITY, 1e-5);
        Some(Self { support, stretch: changed.then_some(Stretch { forward, back }) })
    }
}

/// A shared set, and what carries each of its parts.
#[derive(Clone, Debug, Default)]
pub struct PlacedSet {
    /// The [`HoldId::set`] of its holds.
    pub id: u64,
    pub set: Arc<HoldSet>,
    /// One for each part. A part with none has no holds.
    pub placements: Vec<Option<Placement>>,
}

impl PlacedSet {
    /// Bakes anticlockwise triangles, given in `support`'s own space, with the default settings.
    /// A `Vec` of these is a [`HoldSource`] too. Input beyond the bake's limits gives no holds.
    pub fn from_triangles(triangles: &[[Vec3; 3]], support: SupportId) -> Self {
        let input = BakeInput::from_triangles(triangles, HoldSettings::default());
        let set = bake(&input, &Progress::default()).map(|bake| bake.set).unwrap_or_default();
        let id = set.fingerprint() ^ support.0;
        Self { id, set: Arc::new(set), placements: vec![Some(Placement::on(support))] }
    }

    /// Every hold whose support stands, whichever way it faces.
    pub fn all(&self, supports: &dyn Supports) -> impl Iterator<Item = Hold> {
        (0..self.set.len() as u32).filter_map(|index| self.hold(supports, self.hold_id(index)))
    }

    pub fn hold_id(&self, index: u32) -> HoldId {
        HoldId { set: self.id, index }
    }

    fn locate(&self, supports: &dyn Supports, part: usize) -> Option<(&Placement, Frame)> {
        let placement = self.placements.get(part)?.as_ref()?;
        Some((placement, supports.frame_of(placement.support)?))
    }

    fn unpack(&self, index: u32, placement: &Placement, base: Frame) -> Hold {
        let record = &self.set.records[index as usize];
        let sides = self.set.sides(index);
        let mut hold = Hold {
            id: self.hold_id(index),
            support: placement.support,
            frame: Frame::new(record.position, record.rotation()),
            span: [f32::from(record.half_span) * Record::UNIT; 2],
            joints: sides.map(|(joint, _)| joint),
            neighbours: sides.map(|(_, index)| index.map(|index| self.hold_id(index))),
            nose: f32::from(record.nose) * Record::UNIT,
            wall_below: record.has(Record::WALL_BELOW),
            room_above: record.has(Record::ROOM_ABOVE),
        };
        if let Some(stretch) = &placement.stretch {
            stretch.apply(&mut hold);
        }
        Hold { frame: base * hold.frame, ..hold }
    }
}

impl Stretch {
    fn apply(&self, hold: &mut Hold) {
        let mut along = self.forward * hold.frame.x();
        if self.forward.determinant() < 0.0 {
            along = -along;
            hold.joints.reverse();
            hold.neighbours.reverse();
        }
        let top = (self.back.transpose() * hold.frame.y()).normalize_or_zero();
        hold.span = hold.span.map(|span| span * along.length());
        hold.nose *= (self.forward * hold.frame.z()).length();
        hold.frame = Frame::new(self.forward * hold.frame.position, aim(along.cross(top), top));
    }

    /// No less than the most by which `back` lengthens anything.
    fn most_shrink(&self) -> f32 {
        let square = (self.back.transpose() * self.back).abs();
        (square * Vec3::ONE).max_element().sqrt()
    }
}

impl HoldSource for PlacedSet {
    fn holds_near(
        &self,
        supports: &dyn Supports,
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        if !center.is_finite() || radius.is_nan() || radius < 0.0 {
            return;
        }
        for (part, grid) in self.set.grids.iter().enumerate() {
            let Some((placement, base)) = self.locate(supports, part) else { continue };
            let (center, stretch) = (base.local_point(center), placement.stretch.as_ref());
            let (baked_center, baked_radius) = stretch
                .map_or((center, radius), |it| (it.back * center, radius * it.most_shrink()));
            grid.visit(baked_center, baked_radius, |index| {
                let position = self.set.records[index as usize].position;
                let position = stretch.map_or(position, |it| it.forward * position);
                if position.distance_squared(center) <= radius * radius {
                    let hold = self.unpack(index, placement, base);
                    if hold.frame.y().y >= self.set.least_up - UP_SLACK {
                        found.push(hold);
                    }
                }
            });
        }
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        let part = self.set.part_of(id.index).filter(|_| id.set == self.id)?;
        let (placement, base) = self.locate(supports, part)?;
        Some(self.unpack(id.index, placement, base))
    }
}
