//! How a climbing clip is laid over the procedural pose, and where its parts are.

use glam::Vec3;

use super::HumanoidPoser;
use crate::motion::Frame;
use crate::rig::{BoneTransform, Limb};

/// In figure space. The default shows none of the clip.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Overlay {
    /// How much of the clip shows, 0..=1. The trunk takes less where a limb could not reach.
    pub share: f32,
    /// How far each limb goes to its procedural place whatever the clip does, 0..=1.
    pub grips: [f32; 4],
    /// How far the clip is moved and tilted to suit the wall, 0..=1.
    pub fit: f32,
    /// How far `hips` and `ledge` take the place of that fit, 0..=1.
    pub led: f32,
    /// Where the clip's hips go, from the procedural hips.
    pub hips: Vec3,
    pub ledge: Ledge,
    /// How far the clip has carried the hips from their rest. The body has gone that way already,
    /// so as much of it as shows in the pose is taken out.
    pub travel: Vec3,
}

/// What a mantle's clip is kept out of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ledge {
    /// Upright, with +Z away from the wall.
    pub lip: Frame,
    /// The ground's height from the lip.
    pub floor: f32,
    /// False for a thin obstacle, whose far side is not known.
    pub is_solid: bool,
}

impl Ledge {
    /// How far a ball is inside the block, or less than 0.
    pub(super) fn depth(&self, center: Vec3, radius: f32) -> f32 {
        let local = self.lip.local_point(center);
        if self.is_solid { radius - local.y.max(local.z) } else { f32::MIN }
    }

    /// The same way out from anywhere, so that nothing jumps from the face to the top.
    pub(super) fn way_out(&self) -> Vec3 {
        self.lip.y() + self.lip.z()
    }

    pub(super) fn height(&self, point: Vec3) -> f32 {
        self.lip.local_point(point).y - self.floor
    }
}

/// A point of the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Landmark {
    /// Midway between the hip joints.
    Hips,
    /// A palm, or the sole under the ball of a foot.
    Pad(Limb),
}

impl HumanoidPoser {
    /// Where `landmark` is in figure space. `animated` gives a bone in skeleton space.
    pub fn locate(
        &self,
        landmark: Landmark,
        animated: impl FnOnce(usize) -> BoneTransform,
    ) -> Vec3 {
        let (joint, point) = match landmark {
            Landmark::Hips => (0, self.dims.hips),
            Landmark::Pad(limb) => {
                (self.roles.limbs[limb.index()].end, self.dims.limb(limb).pad.position)
            }
        };
        let joint = &self.joints[joint];
        joint.turned(self.to_figure * animated(joint.bone)).point(point - joint.rest.position)
    }

    /// The motion in figure space that takes a bone between two places in skeleton space.
    pub fn motion(&self, from: BoneTransform, to: BoneTransform) -> Frame {
        (self.to_figure * to).frame() * (self.to_figure * from).frame().inverse()
    }

    /// Where a point of the figure at rest is in `posture`, if it rides `joint`.
    pub(super) fn carried(&self, posture: &[Frame], joint: usize, point: Vec3) -> Vec3 {
        posture[joint].point(point - self.joints[joint].rest.position)
    }

    /// During a cross-fade only a part of the travel shows, and that part is all that is taken.
    pub(super) fn take_out_travel(&mut self, travel: Vec3) {
        let moved = self.carried(&self.animated, 0, self.dims.hips) - self.dims.hips;
        let shown = (moved.dot(travel) / travel.length_squared().max(1e-6)).clamp(0.0, 1.0);
        self.animated.iter_mut().for_each(|frame| frame.position -= travel * shown);
    }
}
