//! `SurfaceWalker2D` and `SurfaceWalker3D`.

mod carrier;
mod debug;
mod flat;
mod node;
mod node_2d;
mod node_3d;
mod state;

use clamber_core::walker::{PixelWalkerSettings, WalkerSettings};

pub use node_2d::SurfaceWalker2D;
pub use node_3d::SurfaceWalker3D;

use crate::profile::register;

pub fn register_settings() {
    register::<SurfaceWalker2D, PixelWalkerSettings>();
    register::<SurfaceWalker3D, WalkerSettings>();
}
