//! One baker's holds, following the nodes that carry them.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clamber_core::holds::{
    Bounds, Carrier, Hold, HoldSet, HoldSource, PlacedSet, Placement, Watch,
};
use clamber_core::motion::Frame;
use clamber_core::world::{SupportId, Supports};
use glam::{Affine3A, Mat3, Vec3};
use godot::prelude::*;

use super::names::{self, Finder};
use super::space;
use crate::convert::ToCore;

/// In a tick with a query among them, at least this many still nodes are checked for a move.
pub const LOOKS_PER_TICK: usize = 64;

/// Held by a baker and by its world's index.
#[derive(Clone, Default)]
pub struct SharedTracked(Arc<Mutex<Tracked>>);

impl SharedTracked {
    pub fn new(tracked: Tracked) -> Self {
        Self(Arc::new(Mutex::new(tracked)))
    }

    pub fn lock(&self) -> MutexGuard<'_, Tracked> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
pub struct Tracked {
    pub placed: PlacedSet,
    source: Option<InstanceId>,
    source_scale: Mat3,
    /// Each carrier's node, once it is found. It is never sought again, so one that is freed takes
    /// its holds with it.
    nodes: Vec<Option<InstanceId>>,
    /// In the source's rigid frame, so that a level which moves as a whole costs nothing.
    watch: Watch,
}

/// `None` once the node is freed.
fn transform_of(node: InstanceId) -> Option<Affine3A> {
    Some(match Gd::<Node3D>::try_from_instance_id(node) {
        Ok(node) if node.is_inside_tree() => node.get_global_transform().core(),
        _ => space::global_transform(&Gd::try_from_instance_id(node).ok()?),
    })
}

impl Tracked {
    /// No carrier has a node yet.
    pub fn new(set: Arc<HoldSet>, source: Option<InstanceId>) -> Self {
        static SETS_PLACED: AtomicU64 = AtomicU64::new(0);
        let (id, count) = (SETS_PLACED.fetch_add(1, Ordering::Relaxed) + 1, set.carriers().len());
        let transform = source.and_then(transform_of).unwrap_or_default();
        Self {
            placed: PlacedSet { id, set, placements: vec![None; count] },
            source,
            source_scale: space::scale_of(&transform),
            nodes: vec![None; count],
            watch: Watch::default(),
        }
    }

    pub fn is_of(&self, set: &Arc<HoldSet>, source: Option<InstanceId>) -> bool {
        Arc::ptr_eq(set, &self.placed.set) && source == self.source
    }

    /// Gives a carrier its node. Parts must come before the carriers in them.
    pub fn attach(&mut self, carrier: usize, node: Option<InstanceId>) {
        self.nodes[carrier] = node;
        if let Some(root) = self.root() {
            self.look(carrier, root);
        }
    }

    /// Seeks by path the carriers that have no node.
    pub fn attach_missing(&mut self, source: &Gd<Node>) {
        let (set, mut finder) = (self.placed.set.clone(), Finder::under(source));
        for (index, carrier) in set.carriers().iter().enumerate() {
            if self.nodes[index].is_none() {
                let node = finder.find(&carrier.name).map(|node| node.instance_id());
                let is_sure = index < set.parts().len() || !names::is_counted(&carrier.name);
                self.attach(index, node.filter(|&it| is_sure || self.is_at_rest(carrier, it)));
            }
        }
    }

    fn is_at_rest(&self, carrier: &Carrier, node: InstanceId) -> bool {
        let part = carrier.part as usize;
        let baked = self.placed.set.carriers()[part].rest.inverse() * carrier.rest;
        let both = self.nodes[part].and_then(transform_of).zip(transform_of(node));
        both.is_some_and(|(part, node)| (part.inverse() * node).abs_diff_eq(baked, 0.01))
    }

    /// The name of a part whose node was never found.
    pub fn missing_part(&self) -> Option<&str> {
        let mut parts = self.placed.set.parts().iter().zip(&self.nodes);
        parts.find(|(_, node)| node.is_none()).map(|(part, _)| part.name.as_str())
    }

    fn root(&self) -> Option<Frame> {
        Some(Frame::from_affine(&transform_of(self.source?)?))
    }

    /// Reads where a carrier is now, and at what scale.
    fn look(&mut self, carrier: usize, root: Frame) {
        let carriers = self.placed.set.carriers();
        // Holds whose node has been renamed stay where they were baked.
        let ridden =
            if self.nodes[carrier].is_some() { carrier } else { carriers[carrier].part as usize };
        let seen = self.nodes[ridden].and_then(|node| {
            let transform = transform_of(node)?;
            let is_spatial = ridden > 0 || Gd::<Node3D>::try_from_instance_id(node).is_ok();
            let support =
                if is_spatial { SupportId(node.to_i64() as u64) } else { SupportId::WORLD };
            let scale = space::scale_of(&transform);
            let placement = Placement::carried(support, carriers[ridden].rest, scale)?;
            Some((placement, root.inverse() * Frame::from_affine(&transform)))
        });
        let bounds = self.placed.set.bounds(carrier).zip(seen);
        let moved = |(bounds, (placement, frame)): (Bounds, (Placement, Frame))| {
            bounds.moved(frame.to_affine() * placement.to_affine())
        };
        self.watch.put(carrier as u32, bounds.map(moved));
        self.placed.placements[carrier] = seen.map(|(placement, _)| placement);
    }

    /// Checks the carriers whose turn it is, and gives the source's frame.
    fn patrol(&mut self, tick: u64, least: usize) -> Option<Frame> {
        let transform = transform_of(self.source?)?;
        let (root, scale) = (Frame::from_affine(&transform), space::scale_of(&transform));
        let mut due = self.watch.due(tick, least);
        if !scale.abs_diff_eq(self.source_scale, 1e-4 * scale.x_axis.length()) {
            (self.source_scale, due) = (scale, (0..self.nodes.len() as u32).collect());
        }
        due.into_iter().for_each(|carrier| self.look(carrier as usize, root));
        Some(root)
    }

    /// Round all its holds, in world space.
    pub fn bounds(&mut self, tick: u64) -> Option<Bounds> {
        let root = self.patrol(tick, 0)?;
        Some(self.watch.bounds()?.moved(root.to_affine()))
    }

    /// Whether any of its carriers has lately moved.
    pub fn is_restless(&self) -> bool {
        self.watch.is_restless()
    }

    pub fn holds_near(
        &mut self,
        (supports, tick): (&dyn Supports, u64),
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        let Some(root) = self.patrol(tick, LOOKS_PER_TICK) else { return };
        for carrier in self.watch.near(root.local_point(center), radius) {
            self.look(carrier as usize, root);
            self.placed.holds_on(carrier as usize, supports, center, radius, found);
        }
    }

    /// One hold, at the scale that its node has now.
    pub fn hold(&mut self, supports: &dyn Supports, index: u32) -> Option<Hold> {
        self.look(self.placed.set.carrier_of(index)?, self.root()?);
        self.placed.hold(supports, self.placed.hold_id(index))
    }

    /// Every hold whose node is in the tree, whichever way it faces.
    pub fn all(&mut self, supports: &dyn Supports) -> Vec<Hold> {
        let Some(root) = self.root() else { return Vec::new() };
        (0..self.nodes.len()).for_each(|carrier| self.look(carrier, root));
        self.placed.all(supports).collect()
    }
}
