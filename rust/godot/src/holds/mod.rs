//! The nodes and resources of baking.

mod baker;
mod editor;
mod gather;
mod job;
mod markers;
pub mod names;
mod resource;
mod scene;
mod slice;
mod space;
mod stock;
mod task;
mod tracked;
mod upright;

use clamber_core::holds::HoldSettings;
use godot::prelude::*;

pub use baker::HoldBaker;
pub use editor::HoldTool;
pub use gather::Sources;
pub use job::wait_for_workers;
pub use scene::SceneHolds;

crate::profile_class! {
    /// What a [HoldBaker] bakes, and what a ledge must offer to get holds.
    HoldProfile, HoldSettings
}
