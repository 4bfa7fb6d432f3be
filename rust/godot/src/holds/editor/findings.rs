//! What is amiss with a bake, and the warnings that say so.

use std::cell::RefCell;
use std::collections::BTreeMap;

use godot::prelude::*;

use super::legend::count;
use crate::holds::{HoldBaker, gather};

thread_local! {
    /// Finding them reads the whole scene, and the editor asks for warnings far too often for that.
    static WARNINGS: RefCell<BTreeMap<InstanceId, String>> = RefCell::default();
}

/// The baker's configuration warnings. It is bound while this runs.
pub fn warnings(baker: &HoldBaker) -> PackedStringArray {
    let id = baker.base().instance_id();
    let found = || WARNINGS.with_borrow(|warnings| warnings.get(&id).cloned());
    baker.fault().or_else(found).iter().map(GString::from).collect()
}

pub fn forget(baker: InstanceId) {
    WARNINGS.with_borrow_mut(|warnings| warnings.remove(&baker));
}

#[derive(Default, PartialEq)]
pub struct Findings {
    pub is_stale: bool,
    /// The holds with no collider, in order.
    pub bare: Vec<u32>,
    /// The fingerprint of the colliders that `bare` was judged against.
    colliders: Option<u64>,
}

impl Findings {
    /// `self` must be of the same holds, or the default.
    pub fn renewed(&self, baker: &HoldBaker) -> Self {
        let is_stale = baker.is_stale();
        let source = baker.baked_node().filter(|_| !is_stale && baker.holds.is_some());
        let colliders = source.map(|source| gather::colliders(&source).fingerprint());
        let bare = match colliders {
            None => Vec::new(),
            _ if colliders == self.colliders => self.bare.clone(),
            _ => baker.holds_without_collider(),
        };
        Self { is_stale, bare, colliders }
    }

    pub fn publish(&self, baker: &Gd<HoldBaker>) {
        let (id, warning) = (baker.instance_id(), self.warning());
        WARNINGS.with_borrow_mut(|warnings| match warning {
            Some(warning) => warnings.insert(id, warning),
            None => warnings.remove(&id),
        });
        baker.clone().upcast::<Node>().update_configuration_warnings();
    }

    fn warning(&self) -> Option<String> {
        if self.is_stale {
            let text = "The holds are out of date: the level, the profile or Up Direction has \
                        changed. Select this node and click Bake Holds, above the 3D view.";
            return Some(text.to_owned());
        }
        let holds = match self.bare.len() {
            0 => return None,
            1 => "1 hold lies".to_owned(),
            many => format!("{} holds lie", count(many)),
        };
        Some(format!(
            "{holds} on geometry with no collider (orange in the 3D view). Select that mesh and \
             click Mesh > Create Collision Shape, or turn on Use Collision for CSG. To leave it \
             out, set Geometry to Colliders in this node's Profile. Then click Bake Holds."
        ))
    }
}
