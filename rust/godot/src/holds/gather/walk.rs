//! A walk down a scene that can stop at any node and go on in a later frame.

use godot::prelude::*;

/// Characters, and what may be another world.
const LEFT_OUT_CLASSES: [&str; 4] = ["CharacterBody3D", "Skeleton3D", "SoftBody3D", "Viewport"];

struct Level<T> {
    inheritance: T,
    /// Untyped, since one may be freed before its turn.
    children: AnyArray,
    next: usize,
}

/// Each node that is entered hands a `T` down to its children.
pub struct Walk<T> {
    levels: Vec<Level<T>>,
    left_out: [GString; 4],
}

impl<T> Walk<T> {
    pub fn new() -> Self {
        Self { levels: Vec::new(), left_out: LEFT_OUT_CLASSES.map(GString::from) }
    }

    /// Has the children of `node` come next.
    pub fn enter(&mut self, node: &Gd<Node>, inheritance: impl FnOnce() -> T) {
        if node.get_child_count() > 0 {
            let children = node.get_children().upcast_any_array();
            self.levels.push(Level { inheritance: inheritance(), children, next: 0 });
        }
    }

    pub fn is_left_out(&self, node: &Gd<Node>) -> bool {
        self.left_out.iter().any(|class| node.is_class(class))
    }

    /// The next node, and what its parent handed down.
    pub fn next(&mut self) -> Option<(Gd<Node>, &mut T)> {
        loop {
            let level = self.levels.last_mut()?;
            let Some(child) = level.children.get(level.next) else {
                self.levels.pop();
                continue;
            };
            level.next += 1;
            let node = child.try_to::<Gd<Node>>().ok();
            if let Some(node) = node.filter(|node| !node.is_queued_for_deletion()) {
                return Some((node, &mut self.levels.last_mut()?.inheritance));
            }
        }
    }
}
