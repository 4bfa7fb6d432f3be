//! `SurfaceWalker2D` and `SurfaceWalker3D`.

mod carrier;
mod flat;
mod node;
mod node_2d;
mod node_3d;
mod state;

use clamber_core::walker::{PixelWalkerSettings, WalkerSettings};

use crate::profile::register;

pub fn register_settings() {
    register::<node_2d::SurfaceWalker2D, PixelWalkerSettings>();
    register::<node_3d::SurfaceWalker3D, WalkerSettings>();
}
