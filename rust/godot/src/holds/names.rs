//! The paths by which a stored set finds its nodes again.
//!
//! The engine numbers a node that has no name, differently in each run. Here such a node is
//! numbered among its like-named siblings instead, so the same level gives the same paths.

use std::collections::{BTreeMap, HashMap};

use godot::prelude::*;

pub const SOURCE: &str = ".";

/// The nodes that a bake read, by path. A hash map would stall a frame whenever it grew.
pub type Nodes = BTreeMap<String, InstanceId>;

/// Gives the paths of one node's children. It must be shown them in order.
pub struct Siblings {
    parent: String,
    unnamed: HashMap<String, usize>,
}

impl Siblings {
    pub fn under(parent: &str) -> Self {
        let parent = if parent == SOURCE { String::new() } else { format!("{parent}/") };
        Self { parent, unnamed: HashMap::new() }
    }

    pub fn path(&mut self, child: &Gd<Node>) -> String {
        let name = child.get_name().to_string();
        let Some((stem, _)) = name.rsplit_once('@') else { return self.parent.clone() + &name };
        let count = self.unnamed.entry(stem.to_owned()).or_default();
        *count += 1;
        format!("{}{stem}@{count}", self.parent)
    }
}

/// Whether a path counts siblings, and so may lead to another node once they have changed.
pub fn is_counted(path: &str) -> bool {
    path.contains('@')
}

/// Looks up many paths under one node.
pub struct Finder {
    source: Gd<Node>,
    /// The children of each node that a counted path led through.
    families: HashMap<String, HashMap<String, Gd<Node>>>,
}

impl Finder {
    pub fn under(source: &Gd<Node>) -> Self {
        Self { source: source.clone(), families: HashMap::new() }
    }

    pub fn find(&mut self, path: &str) -> Option<Gd<Node>> {
        if !is_counted(path) {
            return self.source.get_node_or_null(path).filter(|_| !path.starts_with('/'));
        }
        let mut node = self.source.clone();
        let mut parent = SOURCE;
        for end in path.match_indices('/').map(|(at, _)| at).chain([path.len()]) {
            let family = self.families.entry(parent.to_owned()).or_insert_with(|| {
                let (children, mut siblings) = (node.get_children(), Siblings::under(parent));
                let staying = children.iter_shared().filter(|it| !it.is_queued_for_deletion());
                staying.map(|child| (siblings.path(&child), child)).collect()
            });
            parent = &path[..end];
            node = family.get(parent)?.clone();
        }
        Some(node)
    }
}
