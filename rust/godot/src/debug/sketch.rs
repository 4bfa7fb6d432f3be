//! Figures made of lines, for the debug view and the gizmos alike.

use std::f32::consts::{PI, TAU};

use clamber_core::motion::Frame;
use clamber_core::world::Solid;
use glam::Vec3;
use godot::prelude::*;

/// What each colour means.
pub mod color {
    use godot::prelude::Color;

    /// A probe that met something.
    pub const HIT: Color = Color::from_rgba8(0xff, 0x5a, 0x4f, 255);
    /// A probe that met nothing.
    pub const CLEAR: Color = Color::from_rgba8(0xe8, 0xf4, 0xff, 255);
    /// A contact at rest, or a hold.
    pub const PLANTED: Color = Color::from_rgba8(0x2f, 0xf5, 0x8f, 255);
    /// A contact on its way, a direction, or a bone.
    pub const MOVING: Color = Color::from_rgba8(0xff, 0xc8, 0x3d, 255);
    /// How far something reaches.
    pub const RANGE: Color = Color::from_rgba8(0x19, 0xb5, 0xff, 255);
}

#[derive(Default)]
pub struct Sketch {
    /// Each is finite.
    pub lines: Vec<([Vec3; 2], Color)>,
}

impl Sketch {
    /// The lines in a whole circle.
    const SIDES: f32 = 48.0;

    pub fn line(&mut self, from: Vec3, to: Vec3, color: Color) {
        if from.is_finite() && to.is_finite() {
            self.lines.push(([from, to], color));
        }
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = Vec3>, color: Color) {
        let mut last = None;
        for point in points {
            last.replace(point).into_iter().for_each(|last| self.line(last, point, color));
        }
    }

    /// Part of an ellipse. It is at `center + x` at the angle 0, and turns toward `y`.
    pub fn arc(&mut self, center: Vec3, [x, y]: [Vec3; 2], [from, to]: [f32; 2], color: Color) {
        let count = (Self::SIDES * (to - from).abs() / TAU).ceil().max(1.0);
        let angles = (0..=count as u32).map(|step| from + (to - from) * step as f32 / count);
        self.path(angles.map(|angle| center + x * angle.cos() + y * angle.sin()), color);
    }

    pub fn circle(&mut self, center: Vec3, axes: [Vec3; 2], color: Color) {
        self.arc(center, axes, [0.0, TAU], color);
    }

    pub fn arrow(&mut self, from: Vec3, span: Vec3, color: Color) {
        let Some(way) = span.try_normalize() else { return };
        let (tip, (a, b)) = (from + span, way.any_orthonormal_pair());
        self.line(from, tip, color);
        let size = 0.12 * span.length();
        for side in [a, -a, b, -b] {
            self.line(tip, tip + (0.4 * side - way) * size, color);
        }
    }

    pub fn ball(&mut self, at: Frame, radius: f32, color: Color) {
        self.solid(Solid::Sphere { radius }, at, color);
    }

    pub fn solid(&mut self, solid: Solid, at: Frame, color: Color) {
        let half = solid.size() / 2.0;
        let [x, y, z] = [at.x() * half.x, at.y() * half.y, at.z() * half.z];
        let cap = match solid {
            Solid::Box { .. } => return self.cuboid(at.position, [x, y, z], color),
            Solid::Cylinder { .. } => Vec3::ZERO,
            Solid::Sphere { radius } | Solid::Capsule { radius, .. } => at.y() * radius,
        };
        let (top, bottom) = (at.position + y - cap, at.position - y + cap);
        self.circle(top, [x, z], color);
        if !matches!(solid, Solid::Sphere { .. }) {
            self.circle(bottom, [x, z], color);
            [x, -x, z, -z].into_iter().for_each(|side| self.line(bottom + side, top + side, color));
        }
        for side in [x, z].into_iter().filter(|_| cap != Vec3::ZERO) {
            self.arc(top, [side, cap], [0.0, PI], color);
            self.arc(bottom, [side, -cap], [0.0, PI], color);
        }
    }

    /// `axes` run from the centre to three of its faces.
    pub fn cuboid(&mut self, center: Vec3, axes: [Vec3; 3], color: Color) {
        for first in 0..3 {
            let [x, y, z] = [0, 1, 2].map(|turn| axes[(first + turn) % 3]);
            for middle in [y + z, y - z, z - y, -y - z].map(|offset| center + offset) {
                self.line(middle - x, middle + x, color);
            }
        }
    }
}
