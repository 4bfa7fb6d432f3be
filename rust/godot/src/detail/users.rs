//! Who else writes or reads a skeleton's bones.

use std::cell::Cell;
use std::rc::Rc;

use godot::classes::{Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

#[derive(Default)]
struct SkeletonChanges {
    was_posed: Cell<bool>,
    has_new_children: Cell<bool>,
}

pub struct SkeletonUsers {
    skeleton: Gd<Skeleton3D>,
    modifier: Gd<SkeletonModifier3D>,
    changes: Rc<SkeletonChanges>,
    links: [(&'static str, Callable); 2],
    has_other_modifiers: bool,
    /// The signals in which a game can read the finished pose: the skeleton's and the modifier's.
    finished: [StringName; 2],
}

impl SkeletonUsers {
    pub fn new(mut skeleton: Gd<Skeleton3D>, modifier: Gd<SkeletonModifier3D>) -> Self {
        let changes =
            Rc::new(SkeletonChanges { was_posed: true.into(), has_new_children: true.into() });
        let mut link = |signal: &'static str, flag: fn(&SkeletonChanges) -> &Cell<bool>| {
            let changes = Rc::clone(&changes);
            let callable = Callable::from_fn(signal, move |_| flag(&changes).set(true));
            skeleton.connect(signal, &callable);
            (signal, callable)
        };
        let links = [
            link("pose_updated", |changes| &changes.was_posed),
            link("child_order_changed", |changes| &changes.has_new_children),
        ];
        let finished = ["skeleton_updated", "modification_processed"].map(StringName::from);
        Self { skeleton, modifier, changes, links, has_other_modifiers: false, finished }
    }

    /// Whether a clip or a script has written a bone since the last call, or a modifier may.
    pub fn has_written(&mut self) -> bool {
        if self.changes.has_new_children.take() {
            let children = self.skeleton.get_children_ex().include_internal(true).done();
            let ours = self.modifier.instance_id_unchecked();
            self.has_other_modifiers =
                children.iter_shared().any(|it| it.instance_id() != ours && may_pose(&it));
            self.changes.was_posed.set(true);
        }
        self.changes.was_posed.take() || self.has_other_modifiers
    }

    /// Whether anything waits to read the finished pose.
    pub fn is_reading(&self) -> bool {
        self.skeleton.has_connections(&self.finished[0])
            || self.modifier.has_connections(&self.finished[1])
    }
}

/// Every skeleton has a hidden simulator, for the `PhysicalBone3D`
/// nodes directly under it.
fn may_pose(child: &Gd<Node>) -> bool {
    if child.is_class("PhysicalBoneSimulator3D") {
        return child.get_child_count() > 0;
    }
    child.is_class("SkeletonModifier3D") || child.is_class("PhysicalBone3D")
}

impl Drop for SkeletonUsers {
    fn drop(&mut self) {
        for (signal, callable) in &self.links {
            if self.skeleton.is_instance_valid() && self.skeleton.is_connected(*signal, callable) {
                self.skeleton.disconnect(*signal, callable);
            }
        }
    }
}
