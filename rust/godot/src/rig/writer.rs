//! Writes bones, and can keep what it wrote.

use clamber_core::rig::BonePose;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use crate::convert::ToEngine;

#[derive(Clone, Copy, PartialEq)]
pub enum BoneWrite {
    Rotation(Quaternion),
    Position(Vector3),
    Scale(Vector3),
    Pose(Transform3D),
}

pub struct BoneWriter<'a> {
    /// For reading. A write that passes the pen by is missing from the frames that repeat it.
    pub skeleton: &'a mut Gd<Skeleton3D>,
    kept: Option<&'a mut Vec<(i32, BoneWrite)>>,
}

impl<'a> BoneWriter<'a> {
    pub fn new(skeleton: &'a mut Gd<Skeleton3D>) -> Self {
        Self { skeleton, kept: None }
    }

    pub fn keeping(self, kept: Option<&'a mut Vec<(i32, BoneWrite)>>) -> Self {
        Self { kept, ..self }
    }

    /// What is not finite is left unwritten.
    #[inline]
    pub fn write(&mut self, bone: i32, stroke: BoneWrite) {
        let is_finite = match stroke {
            BoneWrite::Rotation(rotation) => rotation.is_finite(),
            BoneWrite::Position(vector) | BoneWrite::Scale(vector) => vector.is_finite(),
            BoneWrite::Pose(pose) => pose.is_finite(),
        };
        if !is_finite {
            return;
        }
        match stroke {
            BoneWrite::Rotation(rotation) => self.skeleton.set_bone_pose_rotation(bone, rotation),
            BoneWrite::Position(position) => self.skeleton.set_bone_pose_position(bone, position),
            BoneWrite::Scale(scale) => self.skeleton.set_bone_pose_scale(bone, scale),
            BoneWrite::Pose(pose) => self.skeleton.set_bone_pose(bone, pose),
        }
        if let Some(kept) = &mut self.kept {
            kept.push((bone, stroke));
        }
    }

    pub fn write_poses(&mut self, poses: impl Iterator<Item = BonePose>) {
        for posed in poses {
            match posed.only_turns {
                true => {
                    self.write(posed.bone as i32, BoneWrite::Rotation(posed.pose.rotation.engine()))
                }
                false => self.write(posed.bone as i32, BoneWrite::Pose(posed.pose.engine())),
            }
        }
    }
}
