//! The holds of each `World3D`.
//!
//! Bakers publish plain data here, so a query never touches a baker, which may be bound or freed.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clamber_core::holds::{Hold, HoldId, HoldSource, PlacedSet};
use clamber_core::world::Supports;
use glam::Vec3;
use godot::prelude::*;

type Worlds = BTreeMap<InstanceId, Arc<Vec<PlacedSet>>>;

fn worlds() -> MutexGuard<'static, Worlds> {
    static WORLDS: Mutex<Worlds> = Mutex::new(BTreeMap::new());
    WORLDS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn world_of(node: &Gd<Node3D>) -> Option<InstanceId> {
    node.is_inside_tree().then(|| node.get_world_3d())?.map(|world| world.instance_id())
}

/// The holds of every baker in one world, as they were when it was made. Make one for each tick.
#[derive(Clone, Default)]
pub struct SceneHolds(Option<Arc<Vec<PlacedSet>>>);

impl SceneHolds {
    /// Empty for a node outside the tree.
    pub fn around(node: &Gd<Node3D>) -> Self {
        Self(world_of(node).and_then(|world| worlds().get(&world).cloned()))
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
        if let Some(sets) = &self.0 {
            sets.holds_near(supports, center, radius, found);
        }
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        self.0.as_ref()?.hold(supports, id)
    }
}

/// Keeps one baker's holds in a world until it is dropped.
pub(super) struct Membership {
    world: InstanceId,
    set: u64,
}

impl Membership {
    /// Drop the set's last membership first.
    pub fn join(baker: &Gd<Node3D>, placed: &PlacedSet) -> Option<Self> {
        let world = world_of(baker)?;
        Arc::make_mut(worlds().entry(world).or_default()).push(placed.clone());
        Some(Self { world, set: placed.id })
    }
}

impl Drop for Membership {
    fn drop(&mut self) {
        let mut worlds = worlds();
        let Some(sets) = worlds.get_mut(&self.world) else { return };
        Arc::make_mut(sets).retain(|placed| placed.id != self.set);
        if sets.is_empty() {
            worlds.remove(&self.world);
        }
    }
}
