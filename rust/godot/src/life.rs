//! A node's life cycle, by notifications. A user's script on the node would replace `_ready`,
//! `_physics_process` and the like with its own, but both get every notification.

use godot::classes::Engine;
use godot::classes::notify::NodeNotification;
use godot::obj::WithBaseField;
use godot::prelude::*;

/// Physics priorities. A node ticks after whatever moves what it follows, wherever that is in the
/// tree. A game's own scripts and platforms are at 0.
pub mod priority {
    /// Carries a body over the level.
    pub const CARRIER: i32 = 50;
    /// Takes a body from its carrier.
    pub const ABILITY: i32 = 60;
    pub const LAST: i32 = 100;
}

pub trait Life: WithBaseField<Base: Inherits<Node>> {
    /// Whether [`Self::on_process`] is wanted.
    const PROCESSES: bool = false;

    /// Unless the game has set another.
    const PRIORITY: i32 = priority::LAST;

    fn on_enter_tree(&mut self) {}

    fn on_ready(&mut self) {}

    fn on_exit_tree(&mut self) {}

    /// It has been taken from its parent, or it or its parent is being freed.
    fn on_unparented(&mut self) {}

    /// Whether the game calls `step`, in place of the physics tick.
    fn is_stepped_by_hand(&self) -> bool {
        false
    }

    fn on_physics_process(&mut self, delta: f64);

    fn on_process(&mut self, _delta: f64) {}

    /// Call it from `on_notification`.
    fn live(&mut self, what: impl Into<i32>) {
        match NodeNotification::from(what.into()) {
            NodeNotification::ENTER_TREE => {
                let mut node = self.base_mut().clone().upcast::<Node>();
                if !node.is_node_ready() {
                    node.set_physics_process(true);
                    node.set_process(Self::PROCESSES);
                }
                if node.get_physics_process_priority() == 0 && !Engine::singleton().is_editor_hint()
                {
                    node.set_physics_process_priority(Self::PRIORITY);
                }
                self.on_enter_tree();
            }
            NodeNotification::READY => self.on_ready(),
            NodeNotification::EXIT_TREE => self.on_exit_tree(),
            NodeNotification::UNPARENTED => self.on_unparented(),
            NodeNotification::PHYSICS_PROCESS
                if self.is_stepped_by_hand() && !Engine::singleton().is_editor_hint() => {}
            NodeNotification::PHYSICS_PROCESS => {
                let delta = self.base().upcast_ref::<Node>().get_physics_process_delta_time();
                self.on_physics_process(delta);
            }
            NodeNotification::PROCESS if Self::PROCESSES => {
                let delta = self.base().upcast_ref::<Node>().get_process_delta_time();
                self.on_process(delta);
            }
            _ => {}
        }
    }
}
