//! Reading and writing skeletons.

mod pose;
mod read;

pub use pose::{is_holding_on, make_puppet, tick_fraction, world_scale, write_poses};

pub use read::{bone_map_overrides, read_skeleton, read_skinned_skeleton};
