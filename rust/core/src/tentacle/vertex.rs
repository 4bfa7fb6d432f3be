//! The part of a vertex that changes on every frame.

use glam::{Vec3A, Vec4, Vec4Swizzles};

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

impl Vertex {
    /// The normal and the tangent as Godot's vertex buffers hold them: each folded on to an
    /// octahedron, as two 16-bit fractions, lowest first. The tangent's last has the binormal's sign too.
    #[inline]
    pub fn packed_directions(&self) -> u64 {
        /// Adding this leaves a whole number in a float's low bits.
        const ROUNDER: f32 = 8_388_608.0;
        /// A tangent of (0, 65535) would mark the mesh as compressed.
        const LEAST: Vec4 = Vec4::new(0.0, 0.0, 1.0, 32769.0);
        let (normal, tangent) = (self.normal, self.tangent);
        let flat = Vec4::new(normal.x, normal.y, tangent.x, tangent.y);
        let depth = Vec4::new(normal.z, normal.z, tangent.z, tangent.z);
        let flat = flat / (flat.abs() + flat.yxwz().abs() + depth.abs());
        let folded = (Vec4::ONE - flat.yxwz().abs()).copysign(flat);
        let flat = Vec4::select(depth.cmpge(Vec4::ZERO), flat, folded);
        let scaled = flat * Vec4::new(32767.5, 32767.5, 32767.5, 16383.75)
            + Vec4::new(32767.5, 32767.5, 32767.5, 49151.25);
        let [a, b, c, d] = (scaled.max(LEAST) + ROUNDER).to_array();
        let bits = |number: f32| u64::from(number.to_bits() as u16);
        bits(a) | bits(b) << 16 | bits(c) << 32 | bits(d) << 48
    }
}
