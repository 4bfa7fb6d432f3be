//! A hold set standing in a world.

use std::sync::Arc;

use glam::{Affine3A, Mat3, Vec3};

use super::set::{Record, is_in_range};
use super::{
    BakeInput, Hold, HoldId, HoldJoint, HoldSet, HoldSettings, HoldSource, Progress, bake,
};
use crate::motion::{Frame, aim};
use crate::world::{SupportId, Supports};

/// Rounding must not turn away a hold that was baked right at the limit of slope.
const UP_SLACK: f32 = 1e-3;

/// Two carriers that have moved by more than this against each other share no ledge.
const MOST_PARTING: f32 = 0.02;

/// From the axes of the bake to the support's, with any change of scale since.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Stretch {
    forward: Mat3,
    back: Mat3,
}

/// Where one carrier of a set stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    support: SupportId,
    /// Where the support stood in its part's rigid frame.
    origin: Vec3,
    stretch: Option<Stretch>,
}

impl Placement {
    /// At the scale of the bake.
    pub fn on(support: SupportId) -> Self {
        Self { support, origin: Vec3::ZERO, stretch: None }
    }

    /// For a part that was baked at the scale `baked` and stands at the scale `now`, as an
    /// instance of a prop may. `None` where either is flat.
    pub fn rescaled(support: SupportId, baked: Mat3, now: Mat3) -> Option<Self> {
        let is_sound = |axes: &Mat3| (0..3).all(|axis| is_in_range(axes.col(axis)));
        let forward = Some(now * baked.try_inverse()?).filter(is_sound)?;
        let back = forward.try_inverse().filter(is_sound)?;
        let changed = !forward.abs_diff_eq(Mat3::IDENTITY, 1e-5);
        Some(Self { stretch: changed.then_some(Stretch { forward, back }), ..Self::on(support) })
    }

    /// The same for any carrier, given its [`Carrier::rest`](super::Carrier::rest).
    pub fn carried(support: SupportId, rest: Affine3A, now: Mat3) -> Option<Self> {
        let origin = Some(rest.translation.into()).filter(|it| is_in_range(*it))?;
        Some(Self { origin, ..Self::rescaled(support, rest.matrix3.into(), now)? })
    }

    /// From the part's rigid frame to the support's.
    pub fn to_affine(&self) -> Affine3A {
        let forward = self.stretch.map_or(Mat3::IDENTITY, |it| it.forward);
        Affine3A::from_mat3_translation(forward, forward * -self.origin)
    }

    fn point(&self, baked: Vec3) -> Vec3 {
        let point = baked - self.origin;
        self.stretch.as_ref().map_or(point, |it| it.forward * point)
    }
}

/// A shared set, and where each of its carriers stands.
#[derive(Clone, Debug, Default)]
pub struct PlacedSet {
    /// The [`HoldId::set`] of its holds.
    pub id: u64,
    pub set: Arc<HoldSet>,
    /// One for each carrier. One with none has no holds.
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

    /// What [`HoldSource::holds_near`] finds on one carrier.
    pub fn holds_on(
        &self,
        carrier: usize,
        supports: &dyn Supports,
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        if !center.is_finite() || radius.is_nan() || radius < 0.0 {
            return;
        }
        let Some((placement, base)) = self.locate(supports, carrier) else { return };
        if supports.is_switched_off(placement.support) {
            return;
        }
        let center = base.local_point(center);
        let (baked_center, baked_radius) = (placement.stretch.as_ref())
            .map_or((center, radius), |it| (it.back * center, radius * it.most_shrink()));
        let (grid, records) = (&self.set.grids[carrier], &self.set.records);
        grid.visit(records, baked_center + placement.origin, baked_radius, |index| {
            let position = placement.point(records[index as usize].position);
            if position.distance_squared(center) <= radius * radius {
                let hold = self.unpack(supports, index, carrier, placement, base);
                if hold.frame.y().dot(supports.up()) >= self.set.least_up - UP_SLACK {
                    found.push(hold);
                }
            }
        });
    }

    fn locate(&self, supports: &dyn Supports, carrier: usize) -> Option<(&Placement, Frame)> {
        let placement = self.placements.get(carrier)?.as_ref()?;
        Some((placement, supports.frame_of(placement.support)?))
    }

    fn unpack(
        &self,
        supports: &dyn Supports,
        index: u32,
        carrier: usize,
        placement: &Placement,
        base: Frame,
    ) -> Hold {
        let record = &self.set.records[index as usize];
        // A ledge that runs across two carriers ends between them once they have parted.
        let adjoins = |other: usize| {
            other == carrier
                || self.locate(supports, other).is_some_and(|(theirs, their_base)| {
                    let here = base.point(placement.point(record.position));
                    their_base.point(theirs.point(record.position)).distance(here) <= MOST_PARTING
                })
        };
        let sides = self.set.sides(index).map(|(joint, next)| {
            let holds_on = next.and_then(|next| self.set.carrier_of(next)).is_some_and(adjoins);
            if holds_on { (joint, next) } else { (HoldJoint::End, None) }
        });
        let mut hold = Hold {
            id: self.hold_id(index),
            support: placement.support,
            frame: Frame::new(record.position - placement.origin, record.rotation()),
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
        for carrier in 0..self.set.grids.len() {
            self.holds_on(carrier, supports, center, radius, found);
        }
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        let carrier = self.set.carrier_of(id.index).filter(|_| id.set == self.id)?;
        let (placement, base) = self.locate(supports, carrier)?;
        Some(self.unpack(supports, id.index, carrier, placement, base))
    }
}
