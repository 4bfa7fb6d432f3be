//! A skeleton's chain of bones, following its head.

use std::f32::consts::PI;

use glam::{Affine3A, Quat, Vec3};

use super::chain::head_carries_body;
use super::{Head, SnakeSettings, Spine, Trail};
use crate::motion::Frame;
use crate::rig::{BoneTransform, Skeleton};
use crate::world::{Supports, World};

/// No clip takes a head this many body lengths from its rest, so a script must be moving it.
const MOST_STRAYING: f32 = 2.0;

/// Where the skeleton is, and how it is posed before the tail has its say.
#[derive(Clone, Copy, Debug)]
pub struct TailInput {
    /// From skeleton space to world space. It may be scaled, unevenly too, or mirrored.
    pub placement: Affine3A,
    /// The head bone, in skeleton space.
    pub head: BoneTransform,
}

#[derive(Clone, Copy, Debug)]
struct Joint {
    bone: usize,
    /// In skeleton space.
    rest: BoneTransform,
    /// The joint of its parent bone, unless that is the base.
    parent: Option<usize>,
    /// The link that its flesh lies along.
    link: usize,
}

/// A chain of bones with its trail.
#[derive(Clone, Debug)]
pub struct Tail {
    joints: Vec<Joint>,
    /// The bone that the chain hangs from, and its rest.
    base: Option<(usize, BoneTransform)>,
    may_turn_head: bool,
    spine: Spine,
    turn_span: f32,
    trail: Trail,
    laid: Vec<Frame>,
}

impl Tail {
    /// `chain` comes from [`find_chain`](super::find_chain). `up` is the world's, in skeleton space.
    pub fn new(skeleton: &Skeleton, chain: &[usize], up: Vec3) -> Self {
        let places: Vec<_> =
            chain.iter().map(|&bone| skeleton.global_rest(bone).position).collect();
        let joint = |(index, &bone): (usize, &usize)| Joint {
            bone,
            rest: skeleton.global_rest(bone),
            parent: chain.iter().position(|&other| Some(other) == skeleton.parent(bone)),
            link: link_of(skeleton, chain, &places, index),
        };
        let joints: Vec<_> = chain.iter().enumerate().map(joint).collect();
        let top = joints.iter().find(|joint| joint.parent.is_none());
        let base = top.and_then(|top| skeleton.parent(top.bone));
        let spine = Spine::new(&places, up);
        Self {
            joints,
            base: base.map(|bone| (bone, skeleton.global_rest(bone))),
            may_turn_head: !head_carries_body(skeleton, chain),
            turn_span: spine.turn_span(),
            spine,
            trail: Trail::default(),
            laid: Vec::new(),
        }
    }

    /// The chain's bones, head first.
    pub fn bones(&self) -> impl Iterator<Item = usize> + '_ {
        self.joints.iter().map(|joint| joint.bone)
    }

    pub fn head_bone(&self) -> usize {
        self.joints[0].bone
    }

    /// The bone whose pose [`Self::pose`] needs as its `base`.
    pub fn base_bone(&self) -> Option<usize> {
        self.base.map(|(bone, _)| bone)
    }

    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    pub fn reset(&mut self) {
        self.trail.reset();
    }

    /// Records the head's place. An error says what the user should mend.
    pub fn step(
        &mut self,
        input: &TailInput,
        settings: &SnakeSettings,
        world: &impl World,
    ) -> Result<(), &'static str> {
        let head = self.head(input, settings).ok_or(
            "The skeleton's transform or its head bone's pose is not finite, or has a scale of \
             zero. Mend whatever sets it; the body waits until then.",
        )?;
        self.trail.step(&head, settings, world);
        let strayed = input.head.position.distance(self.spine.axis().position);
        if strayed > MOST_STRAYING * self.spine.length() && !settings.follow_head_pose {
            return Err("The head bone is posed far from its rest, where it lays no trail. Move \
                        the model instead, or switch on the profile's `follow_head_pose`.");
        }
        Ok(())
    }

    /// Gives `write` each bone with its pose in its parent's space, or nothing on bad input.
    /// `base` is the pose of [`Self::base_bone`] in skeleton space, and the identity without one.
    pub fn pose(
        &mut self,
        input: &TailInput,
        base: BoneTransform,
        settings: &SnakeSettings,
        supports: &impl Supports,
        mut write: impl FnMut(usize, BoneTransform),
    ) {
        let Some(head) = self.head(input, settings).filter(|_| base.frame().is_finite()) else {
            return;
        };
        let (origin, to_skeleton) =
            (input.placement.translation, input.placement.matrix3.inverse());
        let (turn, mirror) = turn_and_mirror(&input.placement);
        let path = self.trail.frames(&head, settings, supports).map(|frame| {
            let position = to_skeleton * (frame.position - Vec3::from(origin));
            Frame::new(position, turn.inverse() * frame.rotation * mirror)
        });
        let shift = if settings.follow_head_pose { Vec3::ZERO } else { self.carried_by(base) };
        self.spine.lay(path, shift, &mut self.laid);

        let kept_head = (!settings.turn_head || !self.may_turn_head).then_some(input.head.rotation);
        for (index, joint) in self.joints.iter().enumerate() {
            let parent = joint.parent.map_or(base, |parent| self.posed(parent, kept_head));
            write(joint.bone, parent.local(self.posed(index, kept_head)));
        }
    }

    fn posed(&self, index: usize, kept_head: Option<Quat>) -> BoneTransform {
        let Joint { rest, link, .. } = self.joints[index];
        let turned = || self.spine.turn_of(link, &self.laid) * rest.rotation;
        let rotation = kept_head.filter(|_| index == 0).unwrap_or_else(turned);
        BoneTransform { position: self.laid[index].position, rotation, scale: rest.scale }
    }

    /// How far a clip has moved the place where the chain is attached. That lays no trail.
    fn carried_by(&self, base: BoneTransform) -> Vec3 {
        let head = self.spine.axis().position;
        self.base.map_or(Vec3::ZERO, |(_, rest)| base.point(rest.local_point(head)) - head)
    }

    fn head(&self, input: &TailInput, settings: &SnakeSettings) -> Option<Head> {
        let mut local = self.spine.axis();
        if settings.follow_head_pose {
            let turn = input.head.rotation * self.joints[0].rest.rotation.inverse();
            local = Frame::new(input.head.position, turn * local.rotation);
        }
        let placement = &input.placement;
        let (turn, mirror) = turn_and_mirror(placement);
        let frame =
            Frame::new(placement.transform_point3(local.position), turn * local.rotation * mirror);
        let body_length = (placement.matrix3 * local.z()).length() * self.spine.length();
        let is_sound = frame.is_finite()
            && input.head.frame().is_finite()
            && body_length.is_normal()
            && placement.matrix3.inverse().is_finite();
        is_sound.then_some(Head { frame, body_length, turn_span: self.turn_span })
    }
}

/// A mirrored placement is a turn with all three axes reversed. The second value, a half turn,
/// brings a frame's back and up round again.
fn turn_and_mirror(placement: &Affine3A) -> (Quat, Quat) {
    let even = BoneTransform::from_affine(placement);
    (even.rotation, if even.scale < 0.0 { Quat::from_rotation_x(PI) } else { Quat::IDENTITY })
}

/// A bone's flesh runs toward its child, and toward the further one where the chain forks.
fn link_of(skeleton: &Skeleton, chain: &[usize], places: &[Vec3], joint: usize) -> usize {
    let reach = |other: usize| {
        let is_child =
            chain.get(other).is_some_and(|&it| skeleton.parent(it) == Some(chain[joint]));
        if is_child { places[joint].distance(places[other]) } else { 0.0 }
    };
    let runs_forward = joint + 1 == chain.len() || reach(joint.wrapping_sub(1)) > reach(joint + 1);
    joint - usize::from(runs_forward)
}
