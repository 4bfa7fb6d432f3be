//! Reading and writing skeletons.

mod detection;
mod pose;
mod read;
mod writer;

pub use detection::{Detection, bone_hint, chain_line, joint, override_hint};
pub use pose::{
    hidden_children, is_holding_on, make_poser, make_poser_at, tick_fraction, world_scale,
};
pub use writer::{BoneWrite, BoneWriter};

pub use read::{bone_map_overrides, read_skinned_skeleton};
