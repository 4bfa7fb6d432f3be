//! All that one baker offers: its baked holds, and those that it adds for nodes that turn over.
//!
//! Nothing tells a bake that a script will turn a plain node, and baking every node on every side
//! would multiply a level's holds. So a node is baked again, alone, once it is seen to have turned.
//! The new holds are numbered after the old, whose indices stay good.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clamber_core::holds::{self, Bake, Bounds, Hold, HoldId, HoldSettings, HoldSource, Progress};
use clamber_core::world::Supports;
use glam::Vec3;
use godot::prelude::*;

use super::gather::Gatherer;
use super::job::{Failure, Job};
use super::names::Nodes;
use super::tracked::Tracked;
use super::upright::with_up;
use crate::report;

/// A turned node with no more triangles than this is baked at once, and a larger one on a thread.
const MOST_TRIANGLES_AT_ONCE: usize = 200;

/// Held by a baker and by its world's index.
#[derive(Clone, Default)]
pub struct SharedStock(Arc<Mutex<Stock>>);

impl SharedStock {
    pub fn new(baked: Tracked) -> Self {
        Self(Arc::new(Mutex::new(Stock { baked, ..Stock::default() })))
    }

    pub fn lock(&self) -> MutexGuard<'_, Stock> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
pub struct Stock {
    pub baked: Tracked,
    /// What turned nodes are baked with.
    pub settings: HoldSettings,
    /// Each with the index of its first hold.
    added: Vec<(u32, Tracked)>,
    coming: Vec<(Job, InstanceId, Nodes)>,
}

/// Names a hold of a set as one of the stock `id`, in which the set starts at `first`.
fn renumber(hold: &mut Hold, id: u64, first: u32) {
    for it in hold.neighbours.iter_mut().flatten().chain([&mut hold.id]) {
        *it = HoldId { set: id, index: first + it.index };
    }
}

impl Stock {
    /// The [`HoldId::set`] of its holds.
    pub fn id(&self) -> u64 {
        self.baked.placed.id
    }

    pub fn count(&self) -> u32 {
        let (first, last) = self.added.last().map_or((0, &self.baked), |(at, set)| (*at, set));
        first + last.placed.set.len() as u32
    }

    fn sets(&mut self) -> impl DoubleEndedIterator<Item = (u32, &mut Tracked)> {
        let added = self.added.iter_mut().map(|(first, set)| (*first, set));
        std::iter::once((0, &mut self.baked)).chain(added)
    }

    /// Round all its holds, in world space. See [`Tracked::bounds`].
    pub fn bounds(&mut self, tick: Option<u64>) -> Option<Bounds> {
        self.sets().filter_map(|(_, set)| set.bounds(tick)).reduce(Bounds::merged)
    }

    /// Whether its bounds may be about to change.
    pub fn is_restless(&mut self) -> bool {
        !self.coming.is_empty()
            || self.baked.has_turned_node()
            || self.sets().any(|(_, set)| set.is_restless())
    }

    /// No baker may be bound for writing meanwhile.
    pub fn holds_near(
        &mut self,
        when: (&dyn Supports, u64),
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        let (id, start) = (self.id(), found.len());
        self.baked.holds_near(when, center, radius, found);
        if self.bake_turned() {
            found.truncate(start);
            self.baked.holds_near(when, center, radius, found);
        }
        for (first, set) in &mut self.added {
            let start = found.len();
            set.holds_near(when, center, radius, found);
            found[start..].iter_mut().for_each(|hold| renumber(hold, id, *first));
        }
    }

    /// One hold. Unless `rescales`, its node is taken to have the scale that it was last seen at.
    pub fn hold(&mut self, supports: &dyn Supports, index: u32, rescales: bool) -> Option<Hold> {
        let id = self.id();
        let (first, set) = self.sets().rfind(|(first, _)| *first <= index)?;
        if rescales {
            set.look_at_hold(index - first);
        }
        let mut hold = set.placed.hold(supports, set.placed.hold_id(index - first))?;
        renumber(&mut hold, id, first);
        Some(hold)
    }

    /// Bakes a node that was seen to have turned over, and says whether holds were added. No baker
    /// may be bound for writing meanwhile.
    pub fn bake_turned(&mut self) -> bool {
        let before = self.added.len();
        for (job, node, nodes) in std::mem::take(&mut self.coming) {
            match job.outcome() {
                Some(outcome) => self.add(outcome, node, &nodes),
                None => self.coming.push((job, node, nodes)),
            }
        }
        if let Some(node) = self.baked.take_turned_node() {
            let gatherer = Gatherer::new(&node, self.settings.clone()).for_turned_node(&node);
            let (input, nodes) = with_up(gatherer.read_all(), self.baked.up());
            self.baked.stop_asking_for(&nodes);
            if input.most_triangles() <= MOST_TRIANGLES_AT_ONCE {
                let outcome = holds::bake(&input, &Progress::default()).map_err(Failure::from);
                self.add(outcome, node.instance_id(), &nodes);
            } else {
                self.coming.push((Job::start(input), node.instance_id(), nodes));
            }
        }
        self.added.len() > before
    }

    fn add(&mut self, outcome: Result<Bake, Failure>, node: InstanceId, nodes: &Nodes) {
        let set = match outcome {
            Ok(bake) => Arc::new(bake.set),
            Err(failure) => {
                if let (Ok(node), Some(why)) = (Gd::try_from_instance_id(node), failure.message) {
                    report::error(
                        &node,
                        &format!("It turned over, and was not baked again. {why}"),
                    );
                }
                return;
            }
        };
        let mut tracked = Tracked::new(set.clone(), Some(node), self.baked.up());
        for (index, carrier) in set.carriers().iter().enumerate() {
            tracked.attach(index, nodes.get(&carrier.name).copied());
        }
        self.baked.retire(nodes);
        self.added.push((self.count(), tracked));
    }
}
