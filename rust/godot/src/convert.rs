//! The one place where Godot's maths types meet the core's.

use clamber_core::motion::{Curve, CurvePoint, Frame};
use clamber_core::rig::BoneTransform;
use glam::{Affine3A, Mat3, Quat, Vec2, Vec3};
use godot::classes;
use godot::prelude::*;

/// A Godot value that has a twin in the core.
pub trait ToCore {
    type Core;

    fn core(&self) -> Self::Core;
}

/// A core value that has a twin in Godot.
pub trait ToEngine {
    type Engine;

    fn engine(&self) -> Self::Engine;
}

macro_rules! same_fields {
    ($engine:ty, $core:ty, $new:ident, $($field:ident),+) => {
        impl ToCore for $engine {
            type Core = $core;

            fn core(&self) -> $core {
                <$core>::$new($(self.$field),+)
            }
        }

        impl ToEngine for $core {
            type Engine = $engine;

            fn engine(&self) -> $engine {
                <$engine>::new($(self.$field),+)
            }
        }
    };
}

same_fields!(Vector2, Vec2, new, x, y);
same_fields!(Vector3, Vec3, new, x, y, z);
same_fields!(Quaternion, Quat, from_xyzw, x, y, z, w);

impl ToCore for Transform3D {
    type Core = Affine3A;

    fn core(&self) -> Affine3A {
        let [x, y, z] = self.basis.rows.map(|row| row.core());
        Affine3A::from_mat3_translation(Mat3::from_cols(x, y, z).transpose(), self.origin.core())
    }
}

impl ToEngine for Affine3A {
    type Engine = Transform3D;

    fn engine(&self) -> Transform3D {
        let axes = self.matrix3;
        let [x, y, z, origin] = [axes.x_axis, axes.y_axis, axes.z_axis, self.translation]
            .map(|column| Vec3::from(column).engine());
        Transform3D::from_cols(x, y, z, origin)
    }
}

impl ToEngine for Frame {
    type Engine = Transform3D;

    fn engine(&self) -> Transform3D {
        self.to_affine().engine()
    }
}

impl ToEngine for BoneTransform {
    type Engine = Transform3D;

    fn engine(&self) -> Transform3D {
        Affine3A::from_scale_rotation_translation(
            Vec3::splat(self.scale),
            self.rotation,
            self.position,
        )
        .engine()
    }
}

impl ToCore for Gd<classes::Curve> {
    type Core = Curve;

    fn core(&self) -> Curve {
        Curve::new((0..self.get_point_count()).map(|index| {
            let Vector2 { x, y } = self.get_point_position(index);
            CurvePoint {
                x,
                y,
                left: self.get_point_left_tangent(index),
                right: self.get_point_right_tangent(index),
            }
        }))
    }
}

impl ToEngine for Curve {
    type Engine = Gd<classes::Curve>;

    fn engine(&self) -> Self::Engine {
        let mut curve = classes::Curve::new_gd();
        let places = || self.points().iter().map(|point| Vector2::new(point.x, point.y));
        let low = places().fold(Vector2::ZERO, Vector2::coord_min);
        let high = places().fold(Vector2::ONE, Vector2::coord_max);
        curve.set_min_domain(low.x);
        curve.set_max_domain(high.x);
        curve.set_min_value(low.y);
        curve.set_max_value(high.y);
        // As a scene file sets them: `add_point` would reorder points that share an x.
        let data = self.points().iter().zip(places()).flat_map(|(point, place)| {
            let free = classes::curve::TangentMode::FREE.to_variant();
            [
                place.to_variant(),
                point.left.to_variant(),
                point.right.to_variant(),
                free.clone(),
                free,
            ]
        });
        curve.set("_data", &data.collect::<VarArray>().to_variant());
        curve
    }
}

/// A transform without its scale.
pub fn frame(transform: Transform3D) -> Frame {
    Frame::from_affine(&transform.core())
}

/// A transform with its scale made even.
pub fn bone_transform(transform: Transform3D) -> BoneTransform {
    BoneTransform::from_affine(&transform.core())
}

/// The core sees the 2D world as the plane z = 0, with y up.
pub fn lift(vector: Vector2) -> Vec3 {
    Vec3::new(vector.x, -vector.y, 0.0)
}

pub fn lower(vector: Vec3) -> Vector2 {
    Vector2::new(vector.x, -vector.y)
}

pub fn lift_transform(transform: Transform2D) -> Affine3A {
    let axes = Mat3::from_cols(lift(transform.a), -lift(transform.b), Vec3::Z);
    Affine3A::from_mat3_translation(axes, lift(transform.origin))
}

pub fn lower_transform(affine: Affine3A) -> Transform2D {
    let [x, y, origin] =
        [affine.x_axis, -affine.y_axis, affine.translation].map(|column| lower(column.into()));
    Transform2D::from_cols(x, y, origin)
}
