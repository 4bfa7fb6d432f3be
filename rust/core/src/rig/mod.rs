//! Skeletons: what their bones are for, and how to pose them.

pub(crate) mod anatomy;
mod build;
mod chain;
mod figure;
mod humanoid;
mod limb;
mod measure;
pub(crate) mod names;
mod puppet;
mod reach;
mod skeleton;
mod two_bone;

pub use build::{Ball, Build, LimbBuild};
pub use chain::{ChainJob, ChainRest, ChainSolution};
pub use figure::{Cramp, Figure, LimbGoal, Sockets};
pub use humanoid::{Finger, Humanoid, LimbBones, RigError};
pub use limb::Limb;
pub use measure::Measure;
pub use puppet::{BonePose, Landmark, Ledge, Overlay, Pointing, Puppet};
pub use reach::{Socket, Tether, give_way};
pub use skeleton::{Bone, BoneTransform, Flesh, Skeleton};
pub use two_bone::{TwoBoneJob, TwoBoneRest, TwoBoneSolution};
