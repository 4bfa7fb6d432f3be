//! A chain's bones at rest and as a clip poses them.

use glam::Vec3;

use super::spine::{Link, Spine};
use crate::motion::{direction_or, flatten};
use crate::rig::{BoneTransform, Skeleton};

#[derive(Clone, Copy, Debug)]
pub struct ClipJoint {
    pub bone: usize,
    /// The joint of its parent bone, unless that is the base.
    pub parent: Option<usize>,
    /// The link that its flesh lies along.
    pub link: usize,
    /// In skeleton space.
    pub rest: BoneTransform,
    /// In skeleton space, as the last [`Clip::solve`] left it.
    pub posed: BoneTransform,
    local_rest: BoneTransform,
    /// In its parent's space. `None` at rest.
    played: Option<BoneTransform>,
}

#[derive(Clone, Debug)]
pub struct Clip {
    pub joints: Vec<ClipJoint>,
    /// As the last [`Self::solve`] left them.
    pub links: Vec<Link>,
    /// The joints, each after its parent.
    order: Vec<usize>,
}

impl Clip {
    pub fn new(skeleton: &Skeleton, chain: &[usize]) -> Self {
        let joint_of = |bone: usize| chain.iter().position(|&other| other == bone);
        let joint = |(index, &bone): (usize, &usize)| ClipJoint {
            bone,
            parent: skeleton.parent(bone).and_then(joint_of),
            link: link_of(skeleton, chain, index),
            rest: skeleton.global_rest(bone),
            posed: skeleton.global_rest(bone),
            local_rest: skeleton.bones()[bone].rest,
            played: None,
        };
        Self {
            joints: chain.iter().enumerate().map(joint).collect(),
            links: Vec::new(),
            order: skeleton.order().iter().copied().filter_map(joint_of).collect(),
        }
    }

    pub fn set(&mut self, joint: usize, pose: BoneTransform) {
        if let Some(joint) = self.joints.get_mut(joint) {
            joint.played = Some(pose).filter(|&pose| differs(pose, joint.local_rest));
        }
    }

    pub fn is_playing(&self) -> bool {
        self.joints.iter().any(|joint| joint.played.is_some())
    }

    /// Poses the joints under `base` with this share of the clip, and measures their links.
    pub fn solve(&mut self, base: BoneTransform, weight: f32, spine: &Spine) {
        for &index in &self.order {
            let ClipJoint { parent, local_rest, played, .. } = self.joints[index];
            let local = played.map_or(local_rest, |played| mix(local_rest, played, weight));
            self.joints[index].posed = parent.map_or(base, |it| self.joints[it].posed) * local;
        }
        let from_pose = spine.axis().rotation.inverse();
        let mut end = spine.axis().local_point(self.joints[0].posed.position);
        self.links.clear();
        self.links.extend(self.joints.windows(2).zip(spine.links()).map(|(ends, laid)| {
            let rest_length = ends[0].rest.position.distance(ends[1].rest.position);
            let spaced = if rest_length > 0.0 { laid.length / rest_length } else { 1.0 };
            let line = from_pose * (ends[1].posed.position - ends[0].posed.position) * spaced;
            end += line;
            let direction = direction_or(line / spine.length(), Vec3::ZERO);
            Link { length: line.length(), direction, end, from_pose }
        }));
    }

    /// How far nine tenths of the skin lie from their bones, or `None` with no skin. A deform bone
    /// counts for the control bone above it.
    pub fn skin_radius(&self, skeleton: &Skeleton) -> Option<f32> {
        let mut radii = Vec::new();
        for joint in &self.joints {
            let [start, end] = [0, 1].map(|end| self.joints[joint.link + end].rest.position);
            let along = (end - start).normalize_or_zero();
            let is_outside = |bone: &&usize| self.joints.iter().all(|it| it.bone != **bone);
            let bones = skeleton.children(joint.bone).iter().filter(is_outside);
            let points =
                bones.chain([&joint.bone]).flat_map(|&it| &skeleton.bones()[it].flesh.points);
            radii.extend(points.map(|&point| flatten(point - start, along).length()));
        }
        radii.sort_by(f32::total_cmp);
        radii.get(radii.len() * 9 / 10).copied()
    }
}

/// Whether a usable pose is not `rest`, by more than rounding.
pub fn differs(pose: BoneTransform, rest: BoneTransform) -> bool {
    let turn = (pose.rotation * rest.rotation.inverse()).xyz().length_squared();
    let is_moved = pose.position.distance(rest.position) > 1e-5 * rest.position.length();
    let is_changed = is_moved || turn > 1e-10 || (pose.scale / rest.scale - 1.0).abs() > 1e-5;
    is_changed && pose.frame().is_finite() && pose.scale.is_finite()
}

pub fn mix(from: BoneTransform, to: BoneTransform, share: f32) -> BoneTransform {
    if share == 1.0 {
        return to;
    }
    let frame = from.frame().lerp(to.frame(), share);
    BoneTransform::new(frame, from.scale + (to.scale - from.scale) * share)
}

/// A bone's flesh runs toward its child, and toward the further one where the chain forks.
fn link_of(skeleton: &Skeleton, chain: &[usize], joint: usize) -> usize {
    let place = |bone: usize| skeleton.global_rest(bone).position;
    let reach = |other: usize| {
        let child = chain.get(other).filter(|&&it| skeleton.parent(it) == Some(chain[joint]));
        child.map_or(0.0, |&child| place(chain[joint]).distance(place(child)))
    };
    let runs_forward = joint + 1 == chain.len() || reach(joint.wrapping_sub(1)) > reach(joint + 1);
    joint - usize::from(runs_forward)
}
