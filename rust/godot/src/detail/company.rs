//! Who else writes or reads a skeleton's bones.

use std::cell::Cell;
use std::rc::Rc;

use godot::classes::{Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

#[derive(Default)]
struct News {
    was_posed: Cell<bool>,
    has_new_children: Cell<bool>,
}

pub struct Company {
    skeleton: Gd<Skeleton3D>,
    modifier: Gd<SkeletonModifier3D>,
    news: Rc<News>,
    links: [(&'static str, Callable); 2],
    has_other_modifiers: bool,
    /// The signals in which a game can read the finished pose: the skeleton's and the modifier's.
    finished: [StringName; 2],
}

impl Company {
    pub fn new(mut skeleton: Gd<Skeleton3D>, modifier: Gd<SkeletonModifier3D>) -> Self {
        let news = Rc::new(News { was_posed: true.into(), has_new_children: true.into() });
        let mut link = |signal: &'static str, flag: fn(&News) -> &Cell<bool>| {
            let news = Rc::clone(&news);
            let callable = Callable::from_fn(signal, move |_| flag(&news).set(true));
            skeleton.connect(signal, &callable);
            (signal, callable)
        };
        let links = [
            link("pose_updated", |news| &news.was_posed),
            link("child_order_changed", |news| &news.has_new_children),
        ];
        let finished = ["skeleton_updated", "modification_processed"].map(StringName::from);
        Self { skeleton, modifier, news, links, has_other_modifiers: false, finished }
    }

    /// Whether a clip or a script has written a bone since the last call, or a modifier may.
    pub fn has_written(&mut self) -> bool {
        if self.news.has_new_children.take() {
            let children = self.skeleton.get_children_ex().include_internal(true).done();
            let ours = self.modifier.instance_id_unchecked();
            self.has_other_modifiers =
                children.iter_shared().any(|it| it.instance_id() != ours && may_pose(&it));
            self.news.was_posed.set(true);
        }
        self.news.was_posed.take() || self.has_other_modifiers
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

impl Drop for Company {
    fn drop(&mut self) {
        for (signal, callable) in &self.links {
            if self.skeleton.is_instance_valid() && self.skeleton.is_connected(*signal, callable) {
                self.skeleton.disconnect(*signal, callable);
            }
        }
    }
}
