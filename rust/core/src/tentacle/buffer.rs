//! Vertices as Godot's vertex buffers hold them: every position, then every normal with its tangent.

use glam::Vec4;

use super::TentacleBody;
use super::vertex::{Batch, Lanes};

const POSITION_BYTES: usize = 12;
const DIRECTION_BYTES: usize = 8;
pub const VERTEX_BYTES: usize = POSITION_BYTES + DIRECTION_BYTES;
/// Adding this leaves a whole number in a float's low bits.
const ROUNDER: f32 = 8_388_608.0;

impl TentacleBody {
    /// Fills `bytes`, which has [`VERTEX_BYTES`] for each vertex of the layout.
    pub fn fill(&self, bytes: &mut [u8]) {
        let count = bytes.len() / VERTEX_BYTES;
        let (positions, directions) = bytes.split_at_mut(count * POSITION_BYTES);
        let mut first = 0;
        self.write(
            #[inline(always)]
            |batch| {
                put(positions, first * POSITION_BYTES, packed_positions(batch.positions));
                put(directions, first * DIRECTION_BYTES, packed_directions(&batch));
                first += batch.count;
            },
        );
    }
}

/// A short batch writes on past its end, where the next will write again.
#[inline(always)]
fn put<const N: usize>(bytes: &mut [u8], at: usize, words: [[u8; 4]; N]) {
    let room = bytes.get_mut(at..).unwrap_or_default();
    match room.as_chunks_mut().0.first_chunk_mut() {
        Some(room) => *room = words,
        None => put_last(room, words),
    }
}

/// Apart, or each batch would pay for a copy of unknown length.
#[cold]
#[inline(never)]
fn put_last<const N: usize>(room: &mut [u8], words: [[u8; 4]; N]) {
    room.copy_from_slice(&words.as_flattened()[..room.len()]);
}

#[inline(always)]
fn packed_positions(Lanes { x, y, z }: Lanes) -> [[u8; 4]; 12] {
    let bytes = f32::to_ne_bytes;
    [
        bytes(x.x),
        bytes(y.x),
        bytes(z.x),
        bytes(x.y),
        bytes(y.y),
        bytes(z.y),
        bytes(x.z),
        bytes(y.z),
        bytes(z.z),
        bytes(x.w),
        bytes(y.w),
        bytes(z.w),
    ]
}

/// Each direction is folded on to an octahedron, as two 16-bit fractions, lowest first. The
/// tangent's last has the binormal's sign too.
#[inline(always)]
fn packed_directions(batch: &Batch) -> [[u8; 4]; 8] {
    // No fraction reaches 0, since a tangent of (0, 65535) would mark the mesh as compressed.
    const MIDDLE: f32 = ROUNDER + 32768.0;
    let (u, v) = folded(batch.normals);
    let normals = pairs(u + MIDDLE, v + MIDDLE);
    let (u, v) = folded(batch.tangents);
    let tangents = pairs(u + MIDDLE, v * 0.49998 + (MIDDLE + 16384.0));
    let ([a, b, c, d], [e, f, g, h]) = (normals, tangents);
    [a, e, b, f, c, g, d, h]
}

/// Each from -32767 to 32767.
#[inline(always)]
fn folded(Lanes { x, y, z }: Lanes) -> (Vec4, Vec4) {
    let scale = 32767.0 / (x.abs() + y.abs() + z.abs());
    // The lower half folds outward by its depth.
    let depth = (-z).max(Vec4::ZERO);
    ((x + depth.copysign(x)) * scale, (y + depth.copysign(y)) * scale)
}

/// Both have had [`ROUNDER`] added.
#[inline(always)]
fn pairs(low: Vec4, high: Vec4) -> [[u8; 4]; 4] {
    let pair = |low: f32, high: f32| (low.to_bits() & 0xffff | high.to_bits() << 16).to_le_bytes();
    [pair(low.x, high.x), pair(low.y, high.y), pair(low.z, high.z), pair(low.w, high.w)]
}
