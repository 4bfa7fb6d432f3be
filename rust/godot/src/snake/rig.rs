//! A tail on its `Skeleton3D`, read and written in as few engine calls as will do.

use clamber_core::rig::BoneTransform;
use clamber_core::snake::{SnakeSettings, Tail, TailInput, find_chain};
use godot::classes::Skeleton3D;
use godot::prelude::*;

use crate::convert::{self, ToCore, ToEngine};
use crate::rig::read_skinned_skeleton;
use crate::world::SceneSupports;

/// A bone's place is not written while it is within this share of where its clip has it.
const PLACE_TOLERANCE: f32 = 1e-4;

pub struct TailRig {
    pub tail: Tail,
    /// Each of the chain's bones, with the pose that it last came with.
    incoming: Vec<(i32, Option<Transform3D>)>,
    /// The head bone as it last came, in skeleton space.
    head: BoneTransform,
}

impl TailRig {
    /// An empty name is found.
    pub fn find(node: &Gd<Skeleton3D>, names: [&GString; 2]) -> Result<Self, String> {
        let [head, tail] = names.map(|it| (!it.is_empty()).then(|| it.to_string()));
        let skeleton = read_skinned_skeleton(node);
        let chain = find_chain(&skeleton, head.as_deref(), tail.as_deref())?;
        let placed = node.is_inside_tree().then(|| node.get_global_transform());
        let up = placed.unwrap_or(Transform3D::IDENTITY).basis.rows[1].core();
        Ok(Self {
            tail: Tail::new(&skeleton, &chain, up),
            incoming: chain.iter().map(|&bone| (bone as i32, None)).collect(),
            head: skeleton.global_rest(chain[0]),
        })
    }

    /// What the physics tick needs.
    pub fn input(&mut self, skeleton: &Gd<Skeleton3D>, settings: &SnakeSettings) -> TailInput {
        if settings.follow_head_pose {
            self.head = global_pose(skeleton, self.tail.head_bone());
        }
        TailInput { placement: skeleton.get_global_transform().core(), head: self.head }
    }

    pub fn pose(&mut self, skeleton: &mut Gd<Skeleton3D>, settings: &SnakeSettings) {
        for (joint, (bone, known)) in self.incoming.iter_mut().enumerate() {
            let pose = skeleton.get_bone_pose(*bone);
            if known.replace(pose) != Some(pose) {
                self.tail.play(joint, convert::bone_transform(pose));
            }
        }
        self.head = global_pose(skeleton, self.tail.head_bone());
        let placement = skeleton.get_global_transform_interpolated().core();
        let base = self.tail.base_bone();
        let base = base.map_or(BoneTransform::IDENTITY, |bone| global_pose(skeleton, bone));
        let mut incoming = self.incoming.iter();
        let input = TailInput { placement, head: self.head };
        self.tail.pose(&input, base, settings, &SceneSupports::drawn(), |_, pose| {
            if let Some(&(bone, Some(before))) = incoming.next() {
                write_bone(skeleton, bone, before, pose);
            }
        });
    }
}

/// Most bones of a chain only turn, which is the cheapest thing to write.
fn write_bone(skeleton: &mut Gd<Skeleton3D>, bone: i32, before: Transform3D, pose: BoneTransform) {
    if pose.scale < 0.0 || !before.is_finite() {
        return skeleton.set_bone_pose(bone, pose.engine());
    }
    skeleton.set_bone_pose_rotation(bone, pose.rotation.engine());
    let moved = pose.position.distance_squared(before.origin.core());
    if moved > PLACE_TOLERANCE.powi(2) * pose.position.length_squared() {
        skeleton.set_bone_pose_position(bone, pose.position.engine());
    }
}

fn global_pose(skeleton: &Gd<Skeleton3D>, bone: usize) -> BoneTransform {
    convert::bone_transform(skeleton.get_bone_global_pose(bone as i32))
}
