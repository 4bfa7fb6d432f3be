//! Skeletons: what their bones are for, and how to pose them.

pub(crate) mod anatomy;
mod chain;
mod dimensions;
mod goals;
mod humanoid;
mod limb;
mod measure;
pub(crate) mod names;
mod poser;
mod reach;
mod skeleton;
mod two_bone;

pub use chain::{ChainJob, ChainRest, ChainSolution};
pub use dimensions::{Ball, BodyDimensions, LimbDimensions};
pub use goals::{LimbGoal, PoseGoals, Sockets};
pub use humanoid::{Finger, Humanoid, LimbBones, RigError};
pub use limb::Limb;
pub use measure::Measure;
pub use poser::{BonePose, HumanoidPoser, Landmark, Ledge, Overlay, Pointing};
pub use reach::{Socket, Tether, give_way, shrug};
pub use skeleton::{Bone, BoneTransform, Flesh, Skeleton};
pub use two_bone::{TwoBoneJob, TwoBoneRest, TwoBoneSolution};
