//! An arm or a leg, as the checker knows it. Offsets and axes are in their bone's own space.

use glam::Vec3;

use crate::rig::BoneTransform;

/// A joint that bends less than this, in radians, shows no way of its own.
const CLEAR_BEND: f32 = 0.17;

#[derive(Clone)]
pub struct Chain {
    pub joints: Vec<usize>,
    pub lengths: Vec<f32>,
    pub pad_bone: usize,
    pub pad: Vec3,
    /// A creature's pointed foot has none.
    pub sole: Option<Sole>,
}

/// The flat of a palm or a foot.
#[derive(Clone, Copy)]
pub struct Sole(Vec3);

impl Sole {
    /// `normal` points away from a surface that `bone` would lie on.
    pub fn new(bone: BoneTransform, normal: Vec3) -> Self {
        Self(bone.rotation.inverse() * normal * bone.scale.signum())
    }

    pub fn normal(self, bone: BoneTransform) -> Vec3 {
        bone.rotation * self.0 * bone.scale.signum()
    }
}

/// An elbow or a knee.
#[derive(Clone)]
pub struct Knee {
    pub upper: usize,
    pub lower: usize,
    /// Where the lower segment ends: a bone, and an offset from it.
    pub end: (usize, Vec3),
    pub hinge: Hinge,
}

/// The axis that a joint bends about, in its upper bone's space.
#[derive(Clone, Copy)]
pub enum Hinge {
    /// A person's, which bends neither backward nor sideways.
    Strict(Vec3),
    /// A creature's, which may splay but not flip to the other side.
    Loose(Vec3),
    /// A creature's that has been straight so far. Its first clear bend gives its way.
    Unknown,
}

impl Knee {
    /// How far it is bent the wrong way, in degrees.
    pub fn observe(&mut self, bones: &[BoneTransform]) -> f32 {
        let (upper, knee) = (bones[self.upper], bones[self.lower].position);
        let end = bones[self.end.0].point(self.end.1);
        let [thigh, shin] = [knee - upper.position, end - knee].map(Vec3::normalize_or_zero);
        let bend = upper.rotation.inverse() * thigh.cross(shin);
        let wrong_way = match self.hinge {
            Hinge::Strict(hinge) => (bend - hinge * bend.dot(hinge).max(0.0)).length(),
            Hinge::Loose(hinge) => -bend.dot(hinge),
            Hinge::Unknown if bend.length() > CLEAR_BEND.sin() => {
                self.hinge = Hinge::Loose(bend.normalize());
                0.0
            }
            Hinge::Unknown => 0.0,
        };
        wrong_way.clamp(0.0, 1.0).asin().to_degrees()
    }
}
