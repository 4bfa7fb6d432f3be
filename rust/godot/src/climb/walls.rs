//! Which bare walls a game lets its character climb.

use std::cell::Cell;

use clamber_core::world::SupportId;
use godot::prelude::*;

use super::controller::ClimbController;
use crate::world::support_node;

pub struct WallRule {
    layers: u32,
    group: StringName,
    /// The probes of one tick mostly meet one wall.
    last: Cell<Option<(SupportId, bool)>>,
}

impl WallRule {
    pub fn allows(&self, support: SupportId) -> bool {
        let known = self.last.get().filter(|last| last.0 == support);
        let last = known.unwrap_or_else(|| (support, self.judge(support)));
        self.last.set(Some(last));
        last.1
    }

    fn judge(&self, support: SupportId) -> bool {
        let (any_layer, any_group) = (self.layers == u32::MAX, self.group.is_empty());
        if any_layer && any_group {
            return true;
        }
        let Some(node) = support_node(support) else { return false };
        // Bodies, CSG shapes and grid maps all name it so.
        let layers = node.get("collision_layer").try_to::<u32>().unwrap_or(0);
        let mut line = std::iter::successors(Some(node.upcast::<Node>()), |node| node.get_parent());
        (any_layer || layers & self.layers != 0)
            && (any_group || line.any(|node| node.is_in_group(&self.group)))
    }
}

impl ClimbController {
    pub(super) fn wall_rule(&self) -> Option<WallRule> {
        self.wall_climb_enabled.then(|| WallRule {
            layers: self.wall_climb_layers as u32,
            group: self.wall_climb_group.clone(),
            last: Cell::default(),
        })
    }

    /// Whether the climber must run on foot too, to notice a push into a wall.
    pub(super) fn waits_for_a_push(&self) -> bool {
        self.enabled
            && self.wall_climb_enabled
            && self.profile.as_ref().is_some_and(|it| it.bind().settings().wall_push_to_climb)
    }
}
