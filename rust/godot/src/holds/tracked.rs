//! A set of holds, following the nodes that carry them.

use std::collections::{BTreeSet, HashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use clamber_core::holds::{Bounds, Carrier, Hold, HoldSet, PlacedSet, Placement, Watch};
use clamber_core::motion::Frame;
use clamber_core::world::{SupportId, Supports};
use glam::{Affine3A, Mat3, Vec3};
use godot::prelude::*;

use super::markers::ClimbHold;
use super::names::{self, Finder, Nodes};
use super::space;
use crate::convert::ToCore;

/// In a tick with a query among them, at least this many still nodes are checked for a move.
const LOOKS_PER_TICK: usize = 64;

/// Whether a carrier's holds are enough for it.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    /// Until it turns over.
    Serves,
    /// It is not to be baked again.
    Settled,
    /// Other holds have taken over. Its own still answer to their ids, but no search finds them.
    Retired,
}

pub struct Tracked {
    pub placed: PlacedSet,
    source: Option<InstanceId>,
    source_scale: Mat3,
    /// In world space. A carrier whose holds face away from it has turned over.
    up: Vec3,
    /// Each carrier's node, once it is found. It is never sought again, so one that is freed takes
    /// its holds with it.
    nodes: Vec<Option<InstanceId>>,
    /// In the source's rigid frame, so that a level which moves as a whole costs nothing.
    watch: Watch,
    /// Each carrier's transform and the source's frame, at the last look.
    seen: Vec<Option<(Affine3A, Frame)>>,
    standings: Vec<Standing>,
    /// The carriers that serve, but were last seen turned over.
    turned: BTreeSet<usize>,
}

/// `None` once the node is freed.
fn transform_of(node: InstanceId) -> Option<Affine3A> {
    Some(match Gd::<Node3D>::try_from_instance_id(node) {
        Ok(node) if node.is_inside_tree() => node.get_global_transform().core(),
        _ => space::global_transform(&Gd::try_from_instance_id(node).ok()?),
    })
}

impl Default for Tracked {
    fn default() -> Self {
        let mut empty = Self::new(Arc::default(), None, Vec3::Y);
        empty.placed = PlacedSet::default();
        empty
    }
}

impl Tracked {
    /// No carrier has a node yet.
    pub fn new(set: Arc<HoldSet>, source: Option<InstanceId>, up: Vec3) -> Self {
        static SETS_PLACED: AtomicU64 = AtomicU64::new(0);
        let (id, count) = (SETS_PLACED.fetch_add(1, Ordering::Relaxed) + 1, set.carriers().len());
        let transform = source.and_then(transform_of).unwrap_or_default();
        Self {
            placed: PlacedSet { id, set, placements: vec![None; count] },
            source,
            source_scale: space::scale_of(&transform),
            up,
            nodes: vec![None; count],
            watch: Watch::default(),
            seen: vec![None; count],
            standings: vec![Standing::Serves; count],
            turned: BTreeSet::new(),
        }
    }

    pub fn is_of(&self, set: &Arc<HoldSet>, source: Option<InstanceId>) -> bool {
        Arc::ptr_eq(set, &self.placed.set) && source == self.source
    }

    pub fn up(&self) -> Vec3 {
        self.up
    }

    pub fn set_up(&mut self, up: Vec3) {
        if std::mem::replace(&mut self.up, up) != up {
            (0..self.nodes.len()).for_each(|carrier| self.attach(carrier, self.nodes[carrier]));
        }
    }

    /// Gives a carrier its node. Parts must come before the carriers in them.
    pub fn attach(&mut self, carrier: usize, node: Option<InstanceId>) {
        (self.nodes[carrier], self.seen[carrier]) = (node, None);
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
        let now = self.nodes[ridden].and_then(transform_of).map(|transform| (transform, root));
        if std::mem::replace(&mut self.seen[carrier], now) == now {
            return;
        }
        let seen = self.nodes[ridden].zip(now).and_then(|(node, (transform, _))| {
            let is_spatial = ridden > 0 || Gd::<Node3D>::try_from_instance_id(node).is_ok();
            let support =
                if is_spatial { SupportId(node.to_i64() as u64) } else { SupportId::WORLD };
            let scale = space::scale_of(&transform);
            let placement = Placement::carried(support, carriers[ridden].rest, scale)?;
            Some((placement, Frame::from_affine(&transform)))
        });
        self.placed.placements[carrier] = seen.map(|(placement, _)| placement);
        let onto = |base: Frame| {
            seen.map(|(placement, frame)| (base * frame).to_affine() * placement.to_affine())
        };
        let (set, standing) = (&self.placed.set, self.standings[carrier]);
        let bounds = set.bounds(carrier).filter(|_| standing != Standing::Retired);
        self.watch
            .put(carrier as u32, bounds.zip(onto(root.inverse())).map(|(it, by)| it.moved(by)));
        let is_turned = standing == Standing::Serves
            && onto(Frame::IDENTITY).is_some_and(|it| set.is_turned_over(carrier, it, self.up));
        if is_turned {
            self.turned.insert(carrier);
        } else {
            self.turned.remove(&carrier);
        }
    }

    pub fn has_turned_node(&self) -> bool {
        !self.turned.is_empty()
    }

    /// A node that has turned over since the bake: the highest whose branch turned as one, since
    /// some of a windmill's sails had no holds to tell by.
    pub fn take_turned_node(&mut self) -> Option<Gd<Node>> {
        let carrier = self.turned.pop_first()?;
        self.standings[carrier] = Standing::Settled;
        let node_of = |carrier: usize| Gd::<Node>::try_from_instance_id(self.nodes[carrier]?).ok();
        let moved = |carrier: usize| {
            let rest = self.placed.set.carriers()[carrier].rest;
            Some(transform_of(self.nodes[carrier]?)? * rest.inverse())
        };
        // A marker faces where its designer wants.
        let node = node_of(carrier).filter(|node| node.clone().try_cast::<ClimbHold>().is_err())?;
        let (motion, source) =
            (moved(carrier)?, Gd::<Node>::try_from_instance_id(self.source?).ok()?);
        let mut lineage = vec![node.clone()];
        let above = std::iter::successors(node.get_parent(), |node| node.get_parent());
        lineage.extend(above.take_while(|it| *it == source || source.is_ancestor_of(it)));
        for other in 0..self.nodes.len() {
            if lineage.len() == 1 {
                break;
            }
            let stayed =
                moved(other).is_some_and(|it| !it.matrix3.abs_diff_eq(motion.matrix3, 1e-3));
            let Some(other) = node_of(other).filter(|_| stayed) else { continue };
            let holds_it = |it: &Gd<Node>| *it == other || it.is_ancestor_of(&other);
            lineage.truncate(lineage.iter().position(holds_it).unwrap_or(lineage.len()).max(1));
        }
        lineage.pop()
    }

    /// Has these nodes reported as turned no more.
    pub fn stop_asking_for(&mut self, nodes: &Nodes) {
        self.mark(nodes, Standing::Settled);
    }

    /// Takes the holds on these nodes out of searches.
    pub fn retire(&mut self, nodes: &Nodes) {
        self.mark(nodes, Standing::Retired);
    }

    fn mark(&mut self, nodes: &Nodes, standing: Standing) {
        let nodes: HashSet<_> = nodes.values().collect();
        for carrier in 0..self.nodes.len() {
            if self.nodes[carrier].is_some_and(|node| nodes.contains(&node)) {
                self.standings[carrier] = standing;
                self.attach(carrier, self.nodes[carrier]);
            }
        }
    }

    /// Checks the carriers whose turn it is, and gives the source's frame.
    fn patrol(&mut self, tick: Option<u64>, least: usize) -> Option<Frame> {
        let transform = transform_of(self.source?)?;
        let (root, scale) = (Frame::from_affine(&transform), space::scale_of(&transform));
        let mut due = tick.map(|tick| self.watch.due(tick, least)).unwrap_or_default();
        if !scale.abs_diff_eq(self.source_scale, 1e-4 * scale.x_axis.length()) {
            (self.source_scale, due) = (scale, (0..self.nodes.len() as u32).collect());
        }
        due.into_iter().for_each(|carrier| self.look(carrier as usize, root));
        Some(root)
    }

    /// Round all its holds, in world space. Given a tick, it first checks those whose turn it is.
    pub fn bounds(&mut self, tick: Option<u64>) -> Option<Bounds> {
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
        let Some(root) = self.patrol(Some(tick), LOOKS_PER_TICK) else { return };
        for carrier in self.watch.near(root.local_point(center), radius) {
            self.look(carrier as usize, root);
            self.placed.holds_on(carrier as usize, supports, center, radius, found);
        }
    }

    /// Reads the scale that a hold's node has now.
    pub fn look_at_hold(&mut self, index: u32) {
        if let Some((carrier, root)) = self.placed.set.carrier_of(index).zip(self.root()) {
            self.look(carrier, root);
        }
    }

    /// Every hold whose node is in the tree, whichever way it faces.
    pub fn all(&mut self, supports: &dyn Supports) -> Vec<Hold> {
        let Some(root) = self.root() else { return Vec::new() };
        (0..self.nodes.len()).for_each(|carrier| self.look(carrier, root));
        self.placed.all(supports).collect()
    }
}
