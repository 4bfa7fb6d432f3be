//! The part of a vertex that changes on every frame, worked out four at a time.

use std::ops::{Add, Mul};

use glam::{Mat3A, Vec3A, Vec4};

/// From the hand, along the world's axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    pub position: Vec3A,
    /// Of unit length.
    pub normal: Vec3A,
    /// Of unit length, across the normal, and the way that U grows. The normal crossed with it is
    /// the way that V falls, as Godot's normal maps expect.
    pub tangent: Vec3A,
}

/// Four vectors, with one in each lane.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    pub x: Vec4,
    pub y: Vec4,
    pub z: Vec4,
}

impl Lanes {
    #[inline(always)]
    pub fn splat(vector: Vec3A) -> Self {
        Self::times(vector, Vec4::ONE)
    }

    #[inline(always)]
    pub fn times(vector: Vec3A, scales: Vec4) -> Self {
        Self { x: scales * vector.x, y: scales * vector.y, z: scales * vector.z }
    }

    #[inline(always)]
    pub fn turned(self, axes: &Mat3A) -> Self {
        Self::times(axes.x_axis, self.x)
            + Self::times(axes.y_axis, self.y)
            + Self::times(axes.z_axis, self.z)
    }

    fn lane(self, lane: usize) -> Vec3A {
        Vec3A::new(self.x[lane], self.y[lane], self.z[lane])
    }
}

impl Add for Lanes {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y, z: self.z + other.z }
    }
}

impl Mul<f32> for Lanes {
    type Output = Self;

    #[inline(always)]
    fn mul(self, scale: f32) -> Self {
        Self { x: self.x * scale, y: self.y * scale, z: self.z * scale }
    }
}

/// Up to four vertices that follow one another.
#[derive(Clone, Copy, Debug)]
pub struct Batch {
    pub positions: Lanes,
    pub normals: Lanes,
    pub tangents: Lanes,
    pub count: usize,
}

impl Batch {
    pub fn of(vertices: &[Vertex]) -> Self {
        let lanes = |part: fn(&Vertex) -> Vec3A| {
            let axis = |axis: usize| {
                Vec4::from_array(std::array::from_fn(|lane| {
                    part(&vertices[lane % vertices.len()])[axis]
                }))
            };
            Lanes { x: axis(0), y: axis(1), z: axis(2) }
        };
        Self {
            positions: lanes(|it| it.position),
            normals: lanes(|it| it.normal),
            tangents: lanes(|it| it.tangent),
            count: vertices.len(),
        }
    }

    pub fn vertices(self) -> impl Iterator<Item = Vertex> {
        (0..self.count).map(move |lane| Vertex {
            position: self.positions.lane(lane),
            normal: self.normals.lane(lane),
            tangent: self.tangents.lane(lane),
        })
    }
}
