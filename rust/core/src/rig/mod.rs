//! Skeletons: what their bones are for, and how to pose them.

mod skeleton;

pub use skeleton::{Bone, BoneTransform, Flesh, Skeleton};
