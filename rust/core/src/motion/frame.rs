//! Rigid transforms, and direction maths that never gives NaN.

use std::ops::Mul;

use glam::{Affine3A, Mat3, Quat, Vec3};
use serde::{Deserialize, Serialize};

/// Points that are each turned this far from the last spread evenly. In radians.
pub const GOLDEN_ANGLE: f32 = 2.399_963;

/// A place and a rotation, with no scale.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub position: Vec3,
    pub rotation: Quat,
}

impl Frame {
    pub const IDENTITY: Self = Self::at(Vec3::ZERO);

    pub const fn new(position: Vec3, rotation: Quat) -> Self {
        Self { position, rotation }
    }

    pub const fn at(position: Vec3) -> Self {
        Self::new(position, Quat::IDENTITY)
    }

    /// The rigid part of any transform. Y and Z keep their sense, so a mirror falls on X.
    pub fn from_affine(affine: &Affine3A) -> Self {
        let axes = affine.matrix3;
        Self::new(affine.translation.into(), aim(axes.z_axis.into(), axes.y_axis.into()))
    }

    pub fn to_affine(self) -> Affine3A {
        Affine3A::from_rotation_translation(self.rotation, self.position)
    }

    pub fn x(&self) -> Vec3 {
        self.rotation * Vec3::X
    }

    pub fn y(&self) -> Vec3 {
        self.rotation * Vec3::Y
    }

    pub fn z(&self) -> Vec3 {
        self.rotation * Vec3::Z
    }

    /// Takes a point out of this frame's space.
    pub fn point(&self, local: Vec3) -> Vec3 {
        self.position + self.rotation * local
    }

    /// Takes a point into this frame's space.
    pub fn local_point(&self, point: Vec3) -> Vec3 {
        self.rotation.inverse() * (point - self.position)
    }

    /// Takes a frame into this frame's space. Far from the origin it is more exact than
    /// multiplying by the inverse.
    pub fn local(&self, frame: Self) -> Self {
        let rotation = (self.rotation.inverse() * frame.rotation).normalize();
        Self::new(self.local_point(frame.position), rotation)
    }

    pub fn inverse(&self) -> Self {
        self.local(Self::IDENTITY)
    }

    pub fn moved(self, offset: Vec3) -> Self {
        Self::new(self.position + offset, self.rotation)
    }

    pub fn lerp(self, to: Self, t: f32) -> Self {
        let position = self.position + (to.position - self.position) * t;
        Self::new(position, self.rotation.slerp(to.rotation, t).normalize())
    }

    pub fn is_finite(&self) -> bool {
        self.position.is_finite() && self.rotation.is_finite()
    }
}

impl Mul for Frame {
    type Output = Self;

    fn mul(self, local: Self) -> Self {
        Self::new(self.point(local.position), self.rotation * local.rotation)
    }
}

/// `vector` at unit length, or `fallback` where it is too short to have a direction.
pub fn direction_or(vector: Vec3, fallback: Vec3) -> Vec3 {
    let length = vector.length();
    if length > 1e-6 && length.is_finite() { vector / length } else { fallback }
}

/// `vector` without its part along the unit `axis`.
pub fn flatten(vector: Vec3, axis: Vec3) -> Vec3 {
    vector - axis * vector.dot(axis)
}

/// The rotation whose +Z is along `z` and whose +Y is as near `y` as that allows.
pub fn aim(z: Vec3, y: Vec3) -> Quat {
    let z = direction_or(z, Vec3::Z);
    let across = y.cross(z);
    let (sine, whole) = (across.length_squared(), y.length_squared());
    if sine > 0.01 * whole && (1e-12..1e12).contains(&whole) {
        let x = across / sine.sqrt();
        return Quat::from_mat3(&Mat3::from_cols(x, z.cross(x), z));
    }
    // The two are nearly in line, so rounding needs care.
    let x = direction_or(y.normalize_or_zero().cross(z), Vec3::ZERO);
    let x = direction_or(flatten(x, z), z.any_orthonormal_vector());
    Quat::from_mat3(&Mat3::from_cols(x, z.cross(x), z)).normalize()
}

/// The shortest turn from one vector's direction to another's; none where either is zero.
pub fn turn_between(from: Vec3, to: Vec3) -> Quat {
    let (from, to) = (from.normalize_or_zero(), to.normalize_or_zero());
    if from == Vec3::ZERO || to == Vec3::ZERO {
        return Quat::IDENTITY;
    }
    // glam's own arc rounds turns under 0.04° to none, which shows at the end of a long limb.
    let half = direction_or(from + to, from.any_orthonormal_vector());
    let axis = from.cross(half);
    Quat::from_xyzw(axis.x, axis.y, axis.z, from.dot(half)).normalize()
}

/// Turns `from` toward `to` by at most `max_angle`.
pub fn turn_toward(from: Quat, to: Quat, max_angle: f32) -> Quat {
    let angle = from.angle_between(to);
    if angle <= max_angle { to } else { from.slerp(to, max_angle / angle).normalize() }
}

/// The upright rotation whose +Z lies as near `out` as it can.
pub fn upright(out: Vec3) -> Quat {
    aim(out.with_y(0.0), Vec3::Y)
}

/// The axis times the angle, the shorter way round. It is exact for small turns too.
pub fn rotation_vector(rotation: Quat) -> Vec3 {
    let sine = rotation.xyz().length();
    if sine == 0.0 {
        return Vec3::ZERO;
    }
    rotation.xyz() * (2.0 * sine.atan2(rotation.w.abs()) / sine).copysign(rotation.w)
}

/// How far `rotation` turns about the unit `axis`, from -π to π.
pub fn twist_angle(rotation: Quat, axis: Vec3) -> f32 {
    let rotation = if rotation.w < 0.0 { -rotation } else { rotation };
    2.0 * rotation.xyz().dot(axis).atan2(rotation.w)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn local_undoes_multiplication() {
        let a = Frame::new(Vec3::new(1.0, 2.0, 3.0), Quat::from_rotation_y(1.0));
        let b = Frame::new(Vec3::new(-4.0, 0.5, 2.0), Quat::from_rotation_x(2.0));
        let back = a.local(a * b);
        assert!(back.position.abs_diff_eq(b.position, 1e-5));
        assert!(back.rotation.abs_diff_eq(b.rotation, 1e-5));
    }

    #[test]
    fn degenerate_directions_still_give_rotations() {
        for (z, y) in [(Vec3::ZERO, Vec3::ZERO), (Vec3::Y, Vec3::Y), (Vec3::NAN, Vec3::X)] {
            assert!(aim(z, y).is_normalized());
            assert!(turn_between(z, y).is_normalized());
        }
        assert!((turn_between(Vec3::X, -Vec3::X) * Vec3::X).abs_diff_eq(-Vec3::X, 1e-6));
    }

    #[test]
    fn a_mirrored_scaled_transform_keeps_its_up_and_front() {
        let turn = Quat::from_rotation_z(0.7);
        let scale = Vec3::new(-2.0, 3.0, 0.01);
        let frame =
            Frame::from_affine(&Affine3A::from_scale_rotation_translation(scale, turn, Vec3::X));
        assert!(frame.rotation.abs_diff_eq(turn, 1e-5));
    }

    #[test]
    fn twist_ignores_swing() {
        let rotation = Quat::from_rotation_x(0.8) * Quat::from_rotation_y(-0.5);
        assert!((twist_angle(rotation, Vec3::Y) + 0.5).abs() < 1e-5);
    }
}
