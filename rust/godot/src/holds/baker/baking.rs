//! The start and the end of a bake.

use super::HoldBaker;
use crate::holds::gather::Gatherer;
use crate::holds::job::{self, Failure};
use crate::holds::stock::SharedStock;
use crate::holds::task::Baked;
use crate::holds::upright::with_up;
use crate::report::{self};
use clamber_core::holds::BakeInput;
use godot::classes::Engine;
use godot::global::Error;
use godot::prelude::*;

/// Freeing the holds of more nodes than this takes longer than starting a thread to do it.
const MANY_NODES: usize = 200;

impl HoldBaker {
    pub(super) fn begin(this: &Gd<Self>) -> Result<Gatherer, Failure> {
        {
            let mut this = this.clone();
            let mut baker = this.bind_mut();
            (baker.task, baker.asked) = (None, true);
        }
        this.bind().gatherer()
    }

    pub(super) fn read_scene(&self) -> Result<BakeInput, Failure> {
        Ok(with_up(self.gatherer()?.read_all(), self.up()).0)
    }

    fn gatherer(&self) -> Result<Gatherer, Failure> {
        let source = self.baked_node().ok_or_else(Failure::no_source)?;
        Ok(Gatherer::new(&source, self.settings()))
    }

    pub(super) fn finish(mut this: Gd<Self>, outcome: Result<Baked, Failure>) -> Error {
        this.bind_mut().task = None;
        let code = match outcome {
            Ok(baked) => {
                this.bind_mut().report = Some(baked.report);
                let new = SharedStock::new(baked.tracked);
                let old = std::mem::replace(&mut this.bind_mut().stock, new);
                this.bind_mut().set_holds(Some(baked.holds));
                if old.lock().baked.placed.placements.len() > MANY_NODES {
                    job::discard((old, baked.nodes));
                }
                this.signals().bake_progress().emit(1.0);
                Error::OK
            }
            Err(Failure { code, message }) => {
                message.inspect(|message| report::error(&this.clone().upcast(), message));
                code
            }
        };
        if this.is_instance_valid() {
            this.signals().bake_finished().emit(code.ord());
        }
        code
    }

    /// The tree's own signal comes while paused, and to a node that is not in the tree yet.
    pub(super) fn poll_each_frame(this: &Gd<Self>, on: bool) {
        let Some(mut tree) = Engine::singleton().get_main_loop() else { return };
        let poll = this.callable("_poll");
        match (on, tree.is_connected("process_frame", &poll)) {
            (true, false) => drop(tree.connect("process_frame", &poll)),
            (false, true) => tree.disconnect("process_frame", &poll),
            _ => {}
        }
    }
}
