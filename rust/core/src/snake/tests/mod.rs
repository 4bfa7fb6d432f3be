//! Whole snakes, measured on their solved bones.

mod chains;
mod corners;
mod following;
mod segments;
mod sway;

use glam::{Affine3A, Quat, Vec3};

use super::*;
use crate::motion::{Frame, aim};
use crate::rig::{Bone, BoneTransform, Flesh, Skeleton};
use crate::world::ParryWorld;

/// Takes each bone's name, parent and place in skeleton space, parents first. Rolls are random.
fn skeleton_of(bones: &[(String, Option<usize>, Vec3)]) -> Skeleton {
    let mut random = fastrand::Rng::with_seed(1);
    let mut roll = || Quat::from_scaled_axis(Vec3::new(random.f32(), random.f32(), 1.0) * 2.0);
    let rests: Vec<_> =
        bones.iter().map(|bone| BoneTransform::new(Frame::new(bone.2, roll()), 1.0)).collect();
    let bone = |(index, (name, parent, _)): (usize, &(String, Option<usize>, Vec3))| Bone {
        name: name.clone(),
        parent: *parent,
        rest: parent.map_or(rests[index], |parent| rests[parent].local(rests[index])),
        flesh: Flesh::default(),
    };
    Skeleton::new(bones.iter().enumerate().map(bone).collect())
}

/// Bones `b0`, `b1` and on, each under the one before.
fn row(places: impl Iterator<Item = Vec3>) -> Skeleton {
    let bone = |(index, place): (usize, Vec3)| (format!("b{index}"), index.checked_sub(1), place);
    skeleton_of(&places.enumerate().map(bone).collect::<Vec<_>>())
}

/// Two metres long, facing +Z, with its head at the origin.
fn plain_snake() -> Skeleton {
    row((0..=20).map(|joint| Vec3::NEG_Z * 0.1 * joint as f32))
}

struct Snake {
    skeleton: Skeleton,
    tail: Tail,
    settings: SnakeSettings,
    world: ParryWorld,
    input: TailInput,
    /// Every bone's pose in its parent's space, before the tail has its say.
    clip: Vec<BoneTransform>,
}

impl Snake {
    fn new(skeleton: Skeleton) -> Self {
        Self::between(skeleton, None, None)
    }

    fn between(skeleton: Skeleton, head: Option<&str>, tail: Option<&str>) -> Self {
        let tail = Tail::new(&skeleton, &find_chain(&skeleton, head, tail).unwrap(), Vec3::Y);
        let head = skeleton.global_rest(tail.head_bone());
        let input = TailInput { placement: Affine3A::IDENTITY, head };
        let clip = skeleton.bones().iter().map(|bone| bone.rest).collect();
        Self {
            skeleton,
            tail,
            input,
            clip,
            settings: Default::default(),
            world: Default::default(),
        }
    }

    fn tick(&mut self, placement: Affine3A) {
        self.input.placement = placement;
        self.tail.step(&self.input, &self.settings, &self.world).unwrap();
    }

    /// The chain's bones in skeleton space, as the hierarchy puts them.
    fn bones(&mut self) -> Vec<BoneTransform> {
        let mut poses = self.clip.clone();
        for (joint, bone) in self.tail.bones().collect::<Vec<_>>().into_iter().enumerate() {
            self.tail.play(joint, poses[bone]);
        }
        let base = self.tail.base_bone().map(|bone| self.clipped()[bone]);
        let base = base.unwrap_or(BoneTransform::IDENTITY);
        let write = |bone: usize, pose| poses[bone] = pose;
        self.tail.pose(&self.input, base, &self.settings, &self.world, write);
        let globals = self.skeleton.globals(BoneTransform::IDENTITY, |bone| poses[bone]);
        self.tail.bones().map(|bone| globals[bone]).collect()
    }

    /// Every bone in skeleton space, as the clip alone puts it.
    fn clipped(&self) -> Vec<BoneTransform> {
        self.skeleton.globals(BoneTransform::IDENTITY, |bone| self.clip[bone])
    }

    /// The chain's joints in world space.
    fn joints(&mut self) -> Vec<Vec3> {
        let placement = self.input.placement;
        self.bones().iter().map(|bone| placement.transform_point3(bone.position)).collect()
    }

    /// Where each bone now points a direction that it had at rest, in world space.
    fn carried(&mut self, direction: Vec3) -> Vec<Vec3> {
        let bones = self.bones();
        let carry = |(pose, bone): (&BoneTransform, usize)| {
            let turn = pose.rotation * self.skeleton.global_rest(bone).rotation.inverse();
            self.input.placement.transform_vector3(turn * direction).normalize()
        };
        bones.iter().zip(self.tail.bones()).map(carry).collect()
    }

    fn worst_stretch(&mut self) -> f32 {
        worst(self.length_shares().iter().map(|share| (share - 1.0).abs()))
    }

    /// Each link's length over what it is at rest.
    fn length_shares(&mut self) -> Vec<f32> {
        let rests: Vec<_> = self.tail.bones().map(|bone| self.skeleton.global_rest(bone)).collect();
        let gap = |at: &[BoneTransform]| at[0].position.distance(at[1].position);
        let bones = self.bones();
        bones.windows(2).zip(rests.windows(2)).map(|(a, b)| gap(a) / gap(b)).collect()
    }
}

/// The greatest value, or NaN if any is.
fn worst(values: impl Iterator<Item = f32>) -> f32 {
    values.fold(0.0, |worst, value| if value > worst || value.is_nan() { value } else { worst })
}

fn worst_gap(a: &[Vec3], b: &[Vec3]) -> f32 {
    worst(a.iter().zip(b).map(|(a, b)| a.distance(*b)))
}

fn at(position: Vec3) -> Affine3A {
    Affine3A::from_translation(position)
}

fn facing(position: Vec3, forward: Vec3) -> Affine3A {
    Frame::new(position, aim(forward, Vec3::Y)).to_affine()
}

fn s_bend(distance: f32) -> Vec3 {
    Vec3::new(0.5 * (1.0 - (distance * 2.0).cos()), 0.0, distance)
}

fn off_path(point: Vec3, path: &[Vec3]) -> f32 {
    let off = |ends: &[Vec3]| {
        let line = ends[1] - ends[0];
        let share =
            ((point - ends[0]).dot(line) / line.length_squared().max(1e-12)).clamp(0.0, 1.0);
        point.distance(ends[0] + line * share)
    };
    path.windows(2).map(off).fold(f32::INFINITY, f32::min)
}
