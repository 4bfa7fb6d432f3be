//! An index of things that may move at any time without saying so.
//!
//! Asking the engine where each one is would cost too much each tick. So one that has lately moved
//! is looked at each tick, and the others take turns.

use std::collections::BTreeMap;

use glam::{Affine3A, Vec3, Vec3A};
use parry3d::bounding_volume::{Aabb, BoundingVolume};
use parry3d::partitioning::Bvh;
use smallvec::SmallVec;

/// Every item is looked at within this many ticks, and one that has moved is watched for as long.
const ROUND_TICKS: u64 = 60;
/// So few items are all looked at by every query.
const FEW: usize = 8;
/// How far an item may stray before it counts as having moved, in metres.
const MARGIN: f32 = 1.0;
/// Keeps the tree's sums finite.
const FURTHEST: f32 = 1e9;

/// An ordinary search takes nothing from the heap.
type Items = SmallVec<[u32; 256]>;

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds(Aabb);

impl Bounds {
    /// `None` for no points.
    pub fn of(points: impl Iterator<Item = Vec3>) -> Option<Self> {
        points.map(|at| Aabb::new(at, at)).reduce(|a, b| a.merged(&b)).map(Self)
    }

    pub fn merged(self, other: Self) -> Self {
        Self(self.0.merged(&other.0))
    }

    pub fn moved(self, by: Affine3A) -> Self {
        let center = by.transform_point3(self.0.center());
        let half = Vec3::from(by.matrix3.abs() * Vec3A::from(self.0.half_extents()));
        Self(Aabb::new(center - half, center + half))
    }
}

/// Items are numbered from 0. The caller looks at those that are [`Self::due`], and tells
/// [`Self::put`] what it saw.
#[derive(Default)]
pub struct Watch {
    tree: Bvh,
    count: usize,
    /// The items that have lately moved, and the tick at which each last did.
    restless: BTreeMap<u32, u64>,
    next: usize,
    tick: u64,
    /// How many of the still items have had their turn in this tick.
    turns: usize,
}

impl Watch {
    /// Says where an item is. `None` takes it out.
    pub fn put(&mut self, item: u32, bounds: Option<Bounds>) {
        self.count = self.count.max(item as usize + 1);
        let is_sound = |it: &Aabb| it.mins.abs().max(it.maxs.abs()).cmplt(Vec3::splat(FURTHEST));
        let bounds = bounds.map(|it| it.0).filter(|it| is_sound(it).all());
        match (self.tree.leaf_node(item), &bounds) {
            (Some(known), Some(bounds)) if known.contains_aabb(bounds) => return,
            (Some(_), Some(_)) => self.stir(item),
            _ => {}
        }
        self.tree.remove(item);
        if let Some(bounds) = bounds {
            self.tree.insert(bounds.loosened(MARGIN), item);
        }
    }

    /// Has an item looked at each tick for a while.
    pub fn stir(&mut self, item: u32) {
        self.restless.insert(item, self.tick);
    }

    pub fn is_restless(&self) -> bool {
        !self.restless.is_empty()
    }

    /// The items to look at now. At least `least` of the still ones get a turn in this tick.
    pub fn due(&mut self, tick: u64, least: usize) -> Items {
        let (last, mut due) = (std::mem::replace(&mut self.tick, tick), Items::new());
        let mut owed = 0;
        if tick != last {
            self.restless.retain(|_, moved| tick.saturating_sub(*moved) <= ROUND_TICKS);
            due.extend(self.restless.keys().copied());
            let turns_by = |tick: u64| tick * self.count as u64 / ROUND_TICKS;
            (owed, self.turns) = (turns_by(tick).saturating_sub(turns_by(last)) as usize, 0);
        }
        if self.count <= FEW {
            return (0..self.count as u32).collect();
        }
        let turns = owed.max(least).min(self.count).saturating_sub(self.turns);
        due.extend((self.next..self.next + turns).map(|item| (item % self.count) as u32));
        (self.next, self.turns) = ((self.next + turns) % self.count, self.turns + turns);
        due
    }

    /// The items that were last seen about this sphere, in order.
    pub fn near(&self, center: Vec3, radius: f32) -> Items {
        let reach = Aabb::new(center - radius, center + radius);
        let mut items: Items = self.tree.intersect_aabb(&reach).collect();
        items.sort_unstable();
        items
    }

    /// Round all items.
    pub fn bounds(&self) -> Option<Bounds> {
        (!self.tree.is_empty()).then(|| Bounds(self.tree.root_aabb()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(point: Vec3) -> Option<Bounds> {
        Bounds::of([point].into_iter())
    }

    #[test]
    fn a_mover_is_found_within_a_round_and_then_never_lost_at_little_cost() {
        let mut places: Vec<_> = (0..600).map(|item| Vec3::X * 5.0 * item as f32).collect();
        let mut watch = Watch::default();
        (0..).zip(&places).for_each(|(item, &place)| watch.put(item, at(place)));
        for tick in 1..400 {
            places[555].y = 3.0 * tick.min(200) as f32;
            let due = watch.due(tick, 0);
            assert!(due.len() <= 11 && watch.due(tick, 0).is_empty());
            due.into_iter().for_each(|item| watch.put(item, at(places[item as usize])));
            assert!(tick < ROUND_TICKS || watch.near(places[555], 0.1)[..] == [555], "tick {tick}");
        }
        assert!(!watch.is_restless());
        assert_eq!(watch.due(1000, 0).len(), 600, "after a long sleep");
    }

    #[test]
    fn items_come_and_go() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut watch, mut places) = (Watch::default(), [None; 12]);
        for _ in 0..5000 {
            let item = random.usize(..places.len());
            let place = Vec3::new(random.f32(), random.f32(), random.f32()) * 50.0;
            places[item] = random.bool().then_some(place);
            watch.put(item as u32, at(places[item].unwrap_or(Vec3::NAN)));
            let all = watch.near(Vec3::ZERO, f32::INFINITY);
            assert_eq!(all.len(), places.iter().flatten().count());
            for (item, place) in (0..).zip(places) {
                assert!(place.is_none_or(|place| watch.near(place, 0.0).contains(&item)));
            }
        }
    }
}
