//! Skeletons: what their bones are for, and how to pose them.

pub(crate) mod anatomy;
mod humanoid;
pub(crate) mod names;
mod skeleton;

pub use humanoid::{Finger, Humanoid, LimbBones, RigError};
pub use skeleton::{Bone, BoneTransform, Flesh, Skeleton};
