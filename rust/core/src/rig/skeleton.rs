//! A skeleton as plain data.

use std::ops::Mul;

use glam::{Affine3A, Quat, Vec3};

use crate::motion::Frame;

/// A place, a rotation and an even scale. An uneven scale counts as its mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoneTransform {
    pub position: Vec3,
    pub rotation: Quat,
    pub scale: f32,
}

impl BoneTransform {
    pub const IDENTITY: Self = Self::new(Frame::IDENTITY, 1.0);

    pub const fn new(frame: Frame, scale: f32) -> Self {
        Self { position: frame.position, rotation: frame.rotation, scale }
    }

    /// A mirror becomes a negative scale, and a zero scale a tiny one.
    pub fn from_affine(affine: &Affine3A) -> Self {
        let scale = affine.matrix3.determinant().cbrt();
        let scale = if scale.abs() > 1e-12 { scale } else { 1e-12 };
        let unscaled = Affine3A { matrix3: affine.matrix3 * scale.recip(), ..*affine };
        Self::new(Frame::from_affine(&unscaled), scale)
    }

    pub fn frame(&self) -> Frame {
        Frame::new(self.position, self.rotation)
    }

    pub fn point(&self, local: Vec3) -> Vec3 {
        self.position + self.rotation * local * self.scale
    }

    #[inline]
    pub fn local_point(&self, point: Vec3) -> Vec3 {
        self.frame().local_point(point) / self.scale
    }

    /// Takes a transform into this one's space.
    #[inline]
    pub fn local(&self, other: Self) -> Self {
        Self {
            position: self.local_point(other.position),
            rotation: (self.rotation.inverse() * other.rotation).normalize(),
            scale: other.scale / self.scale,
        }
    }
}

impl Mul for BoneTransform {
    type Output = Self;

    fn mul(self, local: Self) -> Self {
        Self {
            position: self.point(local.position),
            rotation: self.rotation * local.rotation,
            scale: self.scale * local.scale,
        }
    }
}

/// The part of the skin that one bone moves.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Flesh {
    /// The sum of the bone's skin weights.
    pub weight: f32,
    /// Vertices that this bone moves more than any other does, in skeleton space at rest.
    pub points: Vec<Vec3>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bone {
    pub name: String,
    pub parent: Option<usize>,
    /// In the parent's space.
    pub rest: BoneTransform,
    pub flesh: Flesh,
}

/// Bones under the engine's own indices. A parent may come after its child.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Skeleton {
    bones: Vec<Bone>,
    children: Vec<Vec<usize>>,
    order: Vec<usize>,
    global_rest: Vec<BoneTransform>,
}

impl Skeleton {
    pub fn new(bones: Vec<Bone>) -> Self {
        let mut children = vec![Vec::new(); bones.len()];
        let mut order = Vec::new();
        for (index, bone) in bones.iter().enumerate() {
            bone.parent
                .and_then(|parent| children.get_mut(parent))
                .unwrap_or(&mut order)
                .push(index);
        }
        let mut next = 0;
        while let Some(&bone) = order.get(next) {
            order.extend_from_slice(&children[bone]);
            next += 1;
        }
        let mut skeleton = Self { bones, children, order, global_rest: Vec::new() };
        skeleton.global_rest =
            skeleton.globals(BoneTransform::IDENTITY, |bone| skeleton.bones[bone].rest);
        skeleton
    }

    pub fn bones(&self) -> &[Bone] {
        &self.bones
    }

    /// Adds a skinned vertex: for each bone that moves it, the weight and where that bone alone
    /// would put it, in skeleton space at rest.
    pub fn add_vertex(&mut self, influences: impl Iterator<Item = (usize, f32, Vec3)>) {
        let (mut point, mut total, mut strongest) = (Vec3::ZERO, 0.0, (0, 0.0));
        for (bone, weight, place) in influences {
            if weight > 0.0 && place.is_finite() && bone < self.bones.len() {
                self.bones[bone].flesh.weight += weight;
                point += place * weight;
                total += weight;
                if weight > strongest.1 {
                    strongest = (bone, weight);
                }
            }
        }
        if total > 0.0 {
            self.bones[strongest.0].flesh.points.push(point / total);
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.bones.iter().position(|bone| bone.name == name)
    }

    pub fn parent(&self, bone: usize) -> Option<usize> {
        self.bones[bone].parent
    }

    pub fn children(&self, bone: usize) -> &[usize] {
        &self.children[bone]
    }

    /// The bone's parent, then that one's, up to the root.
    pub fn ancestors(&self, bone: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.parent(bone), |&bone| self.parent(bone))
    }

    /// Every bone, each after its parent.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    /// The bone's rest in skeleton space.
    pub fn global_rest(&self, bone: usize) -> BoneTransform {
        self.global_rest[bone]
    }

    /// Whether any skin is known. Without it, every bone's flesh is empty.
    pub fn is_skinned(&self) -> bool {
        self.bones.iter().any(|bone| bone.flesh.weight > 0.0)
    }

    /// Every bone's transform under `root`, given each one's pose in its parent's space.
    pub fn globals(
        &self,
        root: BoneTransform,
        local: impl Fn(usize) -> BoneTransform,
    ) -> Vec<BoneTransform> {
        let mut globals = vec![root; self.bones.len()];
        for &bone in &self.order {
            let parent = self.parent(bone).and_then(|parent| globals.get(parent));
            globals[bone] = *parent.unwrap_or(&root) * local(bone);
        }
        globals
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scaled_parent_listed_last_still_carries_its_child() {
        let bone = |parent, scale| Bone {
            name: String::new(),
            parent,
            rest: BoneTransform::new(Frame::at(Vec3::Y), scale),
            flesh: Flesh::default(),
        };
        let skeleton = Skeleton::new(vec![bone(Some(1), 1.0), bone(None, 0.5)]);
        assert_eq!(skeleton.order(), [1, 0]);
        assert_eq!(skeleton.global_rest(0).position, Vec3::Y * 1.5);
    }

    #[test]
    fn a_mirror_survives_as_a_negative_scale() {
        let affine =
            Affine3A::from_rotation_y(0.4) * Affine3A::from_scale(Vec3::new(-2.0, 2.0, 2.0));
        let point = Vec3::new(1.0, 2.0, 3.0);
        let found = BoneTransform::from_affine(&affine).point(point);
        assert!(found.abs_diff_eq(affine.transform_point3(point), 1e-5));
    }
}
