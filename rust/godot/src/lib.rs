//! Clamber's Godot classes. A node converts, calls the core, applies the result, and emits last.

mod aim;
mod check;
mod climb;
mod convert;
mod debug;
mod detail;
mod editor;
mod holds;
mod legs;
mod life;
mod link;
mod monitors;
mod profile;
mod ragdoll;
mod report;
mod rig;
mod snake;
mod state;
mod tentacle;
mod walker;
mod world;

use godot::init::InitStage;
use godot::prelude::*;

struct Clamber;

#[gdextension]
unsafe impl ExtensionLibrary for Clamber {
    fn on_stage_init(stage: InitStage) {
        if stage == InitStage::Scene {
            profile::register_settings();
            debug::register();
        }
        if stage == InitStage::MainLoop {
            monitors::add();
        }
        #[cfg(feature = "class-docs")]
        if stage == InitStage::Editor {
            profile::help::register();
        }
    }

    fn on_stage_deinit(stage: InitStage) {
        if stage == InitStage::MainLoop {
            monitors::remove();
        }
        if stage == InitStage::Scene {
            holds::wait_for_workers();
        }
    }
}
