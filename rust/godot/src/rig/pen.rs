//! Writes bones, and can keep what it wrote.

use clamber_core::rig::BonePose;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use crate::convert::ToEngine;

#[derive(Clone, Copy, PartialEq)]
pub enum Stroke {
    Rotation(Quaternion),
    Position(Vector3),
    Scale(Vector3),
    Pose(Transform3D),
}

pub struct Pen<'a> {
    /// For reading. A write that passes the pen by is missing from the frames that repeat it.
    pub skeleton: &'a mut Gd<Skeleton3D>,
    kept: Option<&'a mut Vec<(i32, Stroke)>>,
}

impl<'a> Pen<'a> {
    pub fn new(skeleton: &'a mut Gd<Skeleton3D>) -> Self {
        Self { skeleton, kept: None }
    }

    pub fn keeping(self, kept: Option<&'a mut Vec<(i32, Stroke)>>) -> Self {
        Self { kept, ..self }
    }

    /// What is not finite is left unwritten.
    #[inline]
    pub fn write(&mut self, bone: i32, stroke: Stroke) {
        let is_finite = match stroke {
            Stroke::Rotation(rotation) => rotation.is_finite(),
            Stroke::Position(vector) | Stroke::Scale(vector) => vector.is_finite(),
            Stroke::Pose(pose) => pose.is_finite(),
        };
        if !is_finite {
            return;
        }
        match stroke {
            Stroke::Rotation(rotation) => self.skeleton.set_bone_pose_rotation(bone, rotation),
            Stroke::Position(position) => self.skeleton.set_bone_pose_position(bone, position),
            Stroke::Scale(scale) => self.skeleton.set_bone_pose_scale(bone, scale),
            Stroke::Pose(pose) => self.skeleton.set_bone_pose(bone, pose),
        }
        if let Some(kept) = &mut self.kept {
            kept.push((bone, stroke));
        }
    }

    pub fn write_poses(&mut self, poses: impl Iterator<Item = BonePose>) {
        for posed in poses {
            match posed.only_turns {
                true => {
                    self.write(posed.bone as i32, Stroke::Rotation(posed.pose.rotation.engine()))
                }
                false => self.write(posed.bone as i32, Stroke::Pose(posed.pose.engine())),
            }
        }
    }
}
