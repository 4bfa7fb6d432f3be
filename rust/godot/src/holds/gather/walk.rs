//! A walk down a scene that can stop at any node and go on in a later frame.

use godot::prelude::*;

/// Characters, and what may be another world.
const LEFT_OUT_CLASSES: [&str; 4] = ["CharacterBody3D", "Skeleton3D", "SoftBody3D", "Viewport"];

/// Each node that is entered hands a `T` down to its children.
pub struct Walk<T> {
    /// The children still to come at each depth, last first. They may be freed meanwhile.
    levels: Vec<(T, Vec<InstanceId>)>,
    left_out: [GString; 4],
}

impl<T> Walk<T> {
    pub fn new() -> Self {
        Self { levels: Vec::new(), left_out: LEFT_OUT_CLASSES.map(GString::from) }
    }

    /// Has the children of `node` come next.
    pub fn enter(&mut self, node: &Gd<Node>, inheritance: impl FnOnce() -> T) {
        if node.get_child_count() > 0 {
            let mut children: Vec<_> =
                node.get_children().iter_shared().map(|it| it.instance_id_unchecked()).collect();
            children.reverse();
            self.levels.push((inheritance(), children));
        }
    }

    pub fn is_left_out(&self, node: &Gd<Node>) -> bool {
        self.left_out.iter().any(|class| node.is_class(class))
    }

    /// The next node, and what its parent handed down.
    pub fn next(&mut self) -> Option<(Gd<Node>, &mut T)> {
        loop {
            let Some(id) = self.levels.last_mut()?.1.pop() else {
                self.levels.pop();
                continue;
            };
            let node = Gd::<Node>::try_from_instance_id(id).ok();
            if let Some(node) = node.filter(|node| !node.is_queued_for_deletion()) {
                return Some((node, &mut self.levels.last_mut()?.0));
            }
        }
    }
}
