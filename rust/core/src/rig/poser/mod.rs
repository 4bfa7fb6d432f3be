//! Poses a humanoid skeleton from a [`PoseGoals`].
//!
//! The work is done on joints, in figure space, where each rotation is a turn from the rest. A
//! joint follows its *leader*, which need not be its bone's parent: exported rigs often hang
//! their deforming bones from control bones that no longer move.

mod blend;
mod capture;
mod joints;
mod mix;
mod overlay;
mod point;
mod solve;

use joints::{PosedJoint, Roles};
pub use overlay::{Landmark, Ledge, Overlay};
pub use point::Pointing;

use super::{BodyDimensions, BoneTransform, Humanoid, Limb, Measure, PoseGoals, Skeleton};
use crate::motion::Frame;

/// One bone's new pose, in its parent's space.
#[derive(Clone, Copy, Debug)]
pub struct BonePose {
    pub bone: usize,
    pub pose: BoneTransform,
    /// Whether the rotation is all that needs writing.
    pub only_turns: bool,
}

#[derive(Clone, Debug)]
pub struct HumanoidPoser {
    dims: BodyDimensions,
    to_figure: BoneTransform,
    /// Each after its leader, the hips first.
    joints: Vec<PosedJoint>,
    roles: Roles,
    /// Each joint's position and its turn from rest.
    posed: Vec<Frame>,
    animated: Vec<Frame>,
    spare: Vec<Frame>,
    /// For a mix: the procedural pose, the placed clip, and each joint's share.
    own: Vec<Frame>,
    clip: Vec<Frame>,
    weights: Vec<f32>,
}

impl HumanoidPoser {
    /// `scale` is how many metres one unit of skeleton space is.
    pub fn new(skeleton: &Skeleton, humanoid: &Humanoid, scale: f32) -> Self {
        let measure = Measure::new(skeleton, humanoid, scale);
        let dims = measure.dims();
        let (joints, roles) = joints::gather(&measure, &dims);
        let posed = vec![Frame::IDENTITY; joints.len()];
        Self {
            dims,
            to_figure: measure.to_figure,
            joints,
            roles,
            animated: posed.clone(),
            spare: posed.clone(),
            own: posed.clone(),
            clip: posed.clone(),
            weights: vec![0.0; posed.len()],
            posed,
        }
    }

    pub fn dims(&self) -> &BodyDimensions {
        &self.dims
    }

    /// The hand whose forearm, palm or fingers `bone` is a part of.
    pub fn hand_of(&self, bone: usize) -> Option<Limb> {
        Limb::HANDS.into_iter().find(|hand| {
            let arm = &self.roles.limbs[hand.index()];
            let mut joints =
                arm.segments().skip(1).chain(arm.digits.iter().map(|digit| digit.joint));
            joints.any(|joint| self.joints[joint].bone == bone)
        })
    }

    /// The figure's origin in the world, given the skeleton's transform.
    pub fn origin(&self, skeleton: BoneTransform) -> Frame {
        (skeleton * self.to_figure.local(BoneTransform::IDENTITY)).frame()
    }

    /// Solves `figure`, which is in figure space, and lays it over the animation by `weight`.
    /// `animated` gives a bone in skeleton space, and is not called at full weight.
    pub fn pose(
        &mut self,
        figure: &PoseGoals,
        weight: f32,
        animated: impl FnMut(usize) -> BoneTransform,
    ) -> impl Iterator<Item = BonePose> + '_ {
        self.arrange(Some((figure, weight)), &Overlay::default(), animated);
        self.bone_poses()
    }

    /// Like [`Self::pose`], where the animation is a climbing clip that `overlay` mixes in. With no
    /// figure, only the clip's travel is taken out. [`Self::bone_poses`] then gives the bones.
    pub fn arrange(
        &mut self,
        figure: Option<(&PoseGoals, f32)>,
        overlay: &Overlay,
        mut animated: impl FnMut(usize) -> BoneTransform,
    ) {
        if overlay.share > 0.0 || figure.is_none_or(|(_, weight)| weight < 1.0) {
            for (joint, frame) in self.joints.iter().zip(&mut self.animated) {
                *frame = joint.turned(self.to_figure * animated(joint.bone));
            }
            self.take_out_travel(overlay.travel);
        }
        match figure {
            Some((figure, weight)) => {
                self.solve(figure);
                if overlay.share > 0.0 {
                    self.mix(figure, overlay);
                }
                if weight < 1.0 {
                    self.blend(figure, weight);
                }
            }
            None => self.posed.copy_from_slice(&self.animated),
        }
    }

    pub fn bone_poses(&self) -> impl Iterator<Item = BonePose> + '_ {
        let global = |index: usize| {
            let (rest, posed) = (self.joints[index].rest, self.posed[index]);
            BoneTransform {
                position: posed.position,
                rotation: posed.rotation * rest.rotation,
                scale: rest.scale,
            }
        };
        self.joints.iter().enumerate().map(move |(index, joint)| BonePose {
            bone: joint.bone,
            pose: joint.parent.map_or(self.to_figure, global).local(global(index)),
            only_turns: joint.is_digit && joint.parent == Some(joint.leader),
        })
    }
}
