//! Reading and writing skeletons.

mod read;

pub use read::{bone_map_overrides, read_skeleton, read_skinned_skeleton};
