//! The holds of each `World3D`.
//!
//! Bakers publish plain data here, so a search needs no baker, which may be freed.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use clamber_core::holds::{Hold, HoldId, HoldSource, Watch};
use clamber_core::world::Supports;
use glam::Vec3;
use godot::classes::Engine;
use godot::prelude::*;

use super::HoldBaker;
use super::stock::SharedStock;

struct Index {
    worlds: BTreeMap<InstanceId, World>,
    /// By [`HoldId::set`], each with its baker.
    sets: BTreeMap<u64, (SharedStock, InstanceId)>,
}

#[derive(Default)]
struct World {
    slots: Vec<Option<SharedStock>>,
    watch: Watch,
}

impl World {
    fn look(&mut self, slot: u32, tick: Option<u64>) {
        let mut stock = self.slots[slot as usize].as_ref().map(SharedStock::lock);
        self.watch.put(slot, stock.as_mut().and_then(|stock| stock.bounds(tick)));
        if stock.is_some_and(|mut stock| stock.is_restless()) {
            self.watch.stir(slot);
        }
    }
}

fn index() -> MutexGuard<'static, Index> {
    static INDEX: Mutex<Index> =
        Mutex::new(Index { worlds: BTreeMap::new(), sets: BTreeMap::new() });
    INDEX.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn tick() -> u64 {
    Engine::singleton().get_physics_frames()
}

fn world_of(node: &Gd<Node3D>) -> Option<InstanceId> {
    node.is_inside_tree().then(|| node.get_world_3d())?.map(|world| world.instance_id())
}

/// The holds of every baker in one world. Making one costs nothing.
#[derive(Clone, Default)]
pub struct SceneHolds(Option<InstanceId>);

impl SceneHolds {
    /// A search finds nothing while `node` is outside the tree.
    pub fn around(node: &Gd<Node3D>) -> Self {
        Self(Some(node.instance_id()))
    }

    /// The baker that has this hold, and the hold's index there. `None` once it has baked again or
    /// left the tree. [`HoldBaker::hold_id`] is the reverse.
    pub fn baker_of(id: HoldId) -> Option<(Gd<HoldBaker>, u32)> {
        let baker = index().sets.get(&id.set)?.1;
        Some((Gd::try_from_instance_id(baker).ok()?, id.index))
    }
}

impl HoldSource for SceneHolds {
    fn holds_near(
        &self,
        supports: &dyn Supports,
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        let id = self.0.and_then(|node| world_of(&Gd::try_from_instance_id(node).ok()?));
        let (mut index, tick) = (index(), tick());
        let Some(world) = id.and_then(|id| index.worlds.get_mut(&id)) else { return };
        for slot in world.watch.due(tick, 0) {
            world.slots[slot as usize].iter().for_each(|stock| _ = stock.lock().bake_turned());
            world.look(slot, Some(tick));
        }
        for slot in world.watch.near(center, radius) {
            let Some(stock) = &world.slots[slot as usize] else { continue };
            stock.lock().holds_near((supports, tick), center, radius, found);
        }
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        index().sets.get(&id.set)?.0.lock().hold(supports, id.index, false)
    }
}

/// Keeps one baker's holds in a world until it is dropped.
pub(super) struct Membership {
    world: InstanceId,
    slot: u32,
    set: u64,
}

impl Membership {
    /// Drop the set's last membership first.
    pub fn join(baker: &Gd<Node3D>, stock: &SharedStock) -> Option<Self> {
        let (id, set) = (world_of(baker)?, stock.lock().id());
        let mut index = index();
        index.sets.insert(set, (stock.clone(), baker.instance_id()));
        let world = index.worlds.entry(id).or_default();
        let slot = world.slots.iter().position(Option::is_none).unwrap_or(world.slots.len());
        world.slots.resize(world.slots.len().max(slot + 1), None);
        world.slots[slot] = Some(stock.clone());
        world.look(slot as u32, None);
        Some(Self { world: id, slot: slot as u32, set })
    }

    /// Tells the world that the holds may have moved.
    pub fn refresh(&self) {
        if let Some(world) = index().worlds.get_mut(&self.world) {
            world.look(self.slot, None);
        }
    }
}

impl Drop for Membership {
    fn drop(&mut self) {
        let mut index = index();
        index.sets.remove(&self.set);
        let Some(world) = index.worlds.get_mut(&self.world) else { return };
        world.slots[self.slot as usize] = None;
        world.watch.put(self.slot, None);
        if world.slots.iter().all(Option::is_none) {
            index.worlds.remove(&self.world);
        }
    }
}
