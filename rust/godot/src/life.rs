//! A node's life cycle, by notifications. A user's script on the node would replace `_ready`,
//! `_physics_process` and the like with its own, but both get every notification.

use godot::classes::Engine;
use godot::classes::notify::NodeNotification;
use godot::obj::WithBaseField;
use godot::prelude::*;

pub trait Life: WithBaseField<Base: Inherits<Node>> {
    /// Whether [`Self::on_process`] is wanted.
    const PROCESSES: bool = false;

    fn on_enter_tree(&mut self) {}

    fn on_ready(&mut self) {}

    fn on_exit_tree(&mut self) {}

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
                self.on_enter_tree();
            }
            NodeNotification::READY => self.on_ready(),
            NodeNotification::EXIT_TREE => self.on_exit_tree(),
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
