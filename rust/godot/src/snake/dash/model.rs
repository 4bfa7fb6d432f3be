//! The snake's model, which is carried by its head.

use clamber_core::motion::{Frame, aim};
use glam::{Affine3A, Vec3};
use godot::classes::{GeometryInstance3D, Skeleton3D};
use godot::prelude::*;

use super::look::clip_materials;
use crate::convert::{ToCore, ToEngine};

pub struct Model {
    pub node: Gd<Node3D>,
    pub meshes: Vec<Gd<GeometryInstance3D>>,
    /// From head to tail, in the world.
    pub length: f32,
    /// What lays its body along the head's path.
    follower: Option<Gd<Node>>,
    joint_count: usize,
    /// The model's transform for a head at the origin that faces +Z.
    from_head: Affine3A,
}

impl Model {
    /// With no `SnakeTail` or `SnakeSegments` in it, its head is its origin and it faces -Z.
    pub fn new(mut node: Gd<Node3D>, spare_length: f32) -> Self {
        let follower = follower_in(&node);
        let meshes = clipped_meshes(&node);
        let placed = node.get_global_transform().core();
        let own = Frame::from_affine(&placed);
        let joints = follower.clone().map(joints_of).unwrap_or_default();
        let (head, length) = match joints[..] {
            // Segments may all start in one place.
            [first, .., last] if first != last => (
                Frame::new(first, aim(along_an_axis(own, first - last), own.y())),
                joints.windows(2).map(|at| at[0].distance(at[1])).sum(),
            ),
            _ => (Frame::new(own.position, aim(-own.z(), own.y())), spare_length),
        };
        node.set_as_top_level(true);
        let from_head = head.inverse().to_affine() * placed;
        Self { node, meshes, length, follower, joint_count: joints.len(), from_head }
    }

    pub fn has_gained_follower(&self) -> bool {
        self.follower.is_none()
            && self.node.is_instance_valid()
            && follower_in(&self.node).is_some()
    }

    /// Clips and counts the segments that the game has added or removed.
    pub fn take_up_segments(&mut self) {
        let follower =
            self.follower.clone().filter(|it| it.is_instance_valid() && it.is_inside_tree());
        let Some(segments) = follower.filter(|it| it.is_class("SnakeSegments")) else { return };
        let count = joints_of(segments).len();
        if count != self.joint_count && self.node.is_instance_valid() {
            let links = |joints: usize| joints.max(2) as f32 - 1.0;
            self.length *= links(count) / links(self.joint_count);
            (self.meshes, self.joint_count) = (clipped_meshes(&self.node), count);
        }
    }

    /// Lays the body out straight, where it is starting afresh.
    pub fn show(&mut self, head: Option<Frame>, is_fresh: bool) {
        let was_visible = self.node.is_visible();
        if let Some(head) = head {
            self.node.set_global_transform((head.to_affine() * self.from_head).engine());
            if is_fresh {
                self.node.reset_physics_interpolation();
                if let Some(follower) = self.follower.as_mut().filter(|it| it.is_instance_valid()) {
                    follower.call("reset_trail", &[]);
                }
            }
        }
        if was_visible != head.is_some() {
            self.node.set_visible(head.is_some());
        }
    }
}

/// `node` and all under it.
fn parts_of(node: &Gd<Node3D>) -> Vec<Gd<Node>> {
    let below = node.find_children_ex("*").owned(false).done();
    below.iter_shared().chain([node.clone().upcast()]).collect()
}

fn follower_in(node: &Gd<Node3D>) -> Option<Gd<Node>> {
    parts_of(node).into_iter().find(|part| part.has_method("reset_trail"))
}

fn clipped_meshes(node: &Gd<Node3D>) -> Vec<Gd<GeometryInstance3D>> {
    let meshes: Vec<_> = parts_of(node).into_iter().filter_map(|it| it.try_cast().ok()).collect();
    clip_materials(&meshes);
    meshes
}

/// The chain's joints at rest, head first, in world space.
fn joints_of(mut follower: Gd<Node>) -> Vec<Vec3> {
    let skeleton = follower.get_parent().and_then(|node| node.try_cast::<Skeleton3D>().ok());
    let Some(skeleton) = skeleton.filter(|_| follower.has_method("get_chain_bones")) else {
        let segments = follower.get_children();
        let segments = segments.iter_shared().filter_map(|node| node.try_cast::<Node3D>().ok());
        return segments.map(|segment| segment.get_global_position().core()).collect();
    };
    let bones: PackedInt32Array =
        follower.call("get_chain_bones", &[]).try_to().unwrap_or_default();
    let place =
        |&bone: &i32| skeleton.get_global_transform() * skeleton.get_bone_global_rest(bone).origin;
    bones.as_slice().iter().map(|bone| place(bone).core()).collect()
}

/// A head is often held above the tail, but the model was made to travel along one of its axes.
fn along_an_axis(model: Frame, line: Vec3) -> Vec3 {
    let line = line.normalize_or(-model.z());
    let axis = [model.x(), model.y(), model.z()].into_iter().find(|it| it.dot(line).abs() > 0.866);
    axis.map_or(line, |axis| axis * axis.dot(line).signum())
}
