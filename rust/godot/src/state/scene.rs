//! Names supports and hold sets by their paths from the node that saves or loads.

use std::collections::HashMap;

use clamber_core::holds::HoldId;
use clamber_core::state::ids::Id;
use clamber_core::state::{Name, Scene};
use godot::prelude::*;

use crate::holds::names::{Finder, SOURCE, Siblings, is_counted};
use crate::holds::{HoldBaker, SceneHolds};

const UP: &str = "../";

pub struct Surroundings {
    /// The node, and each above it.
    lineage: Vec<Gd<Node>>,
    /// By how many steps up they start.
    finders: HashMap<usize, Finder>,
    /// The names of nodes that were given none, a whole family at a time.
    counted: HashMap<InstanceId, String>,
}

impl Surroundings {
    pub fn of(node: &Gd<Node>) -> Self {
        let lineage = std::iter::successors(Some(node.clone()), |node| node.get_parent()).collect();
        Self { lineage, finders: HashMap::new(), counted: HashMap::new() }
    }

    fn path_to(&mut self, mut node: Gd<Node>) -> Option<String> {
        let mut down = Vec::new();
        let ups = loop {
            if let Some(ups) = self.lineage.iter().position(|above| *above == node) {
                break ups;
            }
            let parent = node.get_parent()?;
            down.push(self.name_under(&parent, &node)?);
            node = parent;
        };
        down.reverse();
        Some(UP.repeat(ups) + &down.join("/"))
    }

    fn name_under(&mut self, parent: &Gd<Node>, child: &Gd<Node>) -> Option<String> {
        let name = child.get_name().to_string();
        if !is_counted(&name) {
            return Some(name);
        }
        if !self.counted.contains_key(&child.instance_id()) {
            let (children, mut siblings) = (parent.get_children(), Siblings::under(SOURCE));
            let staying = children.iter_shared().filter(|it| !it.is_queued_for_deletion());
            self.counted.extend(staying.map(|it| (it.instance_id(), siblings.path(&it))));
        }
        self.counted.get(&child.instance_id()).cloned()
    }

    fn node_at(&mut self, path: &str) -> Option<Gd<Node>> {
        let down = path.trim_start_matches(UP);
        let ups = (path.len() - down.len()) / UP.len();
        let above = self.lineage.get(ups)?;
        if down.is_empty() {
            return Some(above.clone());
        }
        self.finders.entry(ups).or_insert_with(|| Finder::under(above)).find(down)
    }

    fn try_name(&mut self, id: Id) -> Option<Name> {
        match id {
            Id::Node(id) => {
                let node = Gd::try_from_instance_id(InstanceId::try_from_i64(id as i64)?).ok()?;
                self.path_to(node).map(Name::Node)
            }
            Id::HoldSet(set) => {
                let (baker, _) = SceneHolds::baker_of(HoldId { set, index: 0 })?;
                let (_, fingerprint) = baker.bind().set_identity();
                Some(Name::HoldSet { baker: self.path_to(baker.upcast())?, fingerprint })
            }
        }
    }
}

impl Scene for Surroundings {
    fn name(&mut self, id: Id) -> Name {
        self.try_name(id).unwrap_or(Name::Gone)
    }

    fn find(&mut self, name: &Name) -> Option<u64> {
        match name {
            Name::Gone => None,
            Name::Node(path) => Some(self.node_at(path)?.instance_id().to_i64() as u64),
            Name::HoldSet { baker, fingerprint } => {
                let baker = self.node_at(baker)?.try_cast::<HoldBaker>().ok()?;
                let (id, baked) = baker.bind().set_identity();
                (baked == *fingerprint).then_some(id)
            }
        }
    }
}
