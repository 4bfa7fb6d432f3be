//! Reading and writing skeletons.

mod detection;
mod pen;
mod pose;
mod read;

pub use detection::{Detection, bone_hint, chain_line, joint, override_hint};
pub use pen::{Pen, Stroke};
pub use pose::{is_holding_on, make_puppet, make_puppet_at, tick_fraction, world_scale};

pub use read::{bone_map_overrides, read_skeleton, read_skinned_skeleton};
