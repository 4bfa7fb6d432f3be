//! What a bake is given: plain data, which a worker thread can own.

use std::sync::Arc;

use glam::{Affine3A, Mat3, Quat, Vec3};
use rustc_hash::FxHashMap;

use super::{CarrierInput, Marker};
use crate::holds::{HoldSettings, Shape};
use crate::settings::{Settings, Value};
use crate::world::Solid;

/// One instance of a shape.
#[derive(Clone, Debug)]
pub struct Piece {
    pub shape: Arc<Shape>,
    /// From the shape's space to that of its part's node. It may scale unevenly, and mirror.
    pub transform: Affine3A,
}

impl Piece {
    /// In the rigid frame of a part of this `scale`, and anticlockwise even under a mirror.
    pub fn triangles(&self, scale: Mat3) -> impl Iterator<Item = [Vec3; 3]> {
        let transform = Affine3A::from_mat3(scale) * self.transform;
        let order = if transform.matrix3.determinant() < 0.0 { [0, 2, 1] } else { [0, 1, 2] };
        let place =
            move |corners: [Vec3; 3]| order.map(|at| transform.transform_point3(corners[at]));
        self.shape.triangles().into_iter().map(place)
    }
}

/// Pieces that move as one. Ledges run on across them, and they block one another's holds.
/// Other parts do neither, since they may be elsewhere later.
#[derive(Clone, Debug)]
pub struct PartInput {
    /// Kept in the set, for the caller to find what moves the part.
    pub name: String,
    /// From the space of the part's node to its rigid frame, where lengths are metres.
    pub scale: Mat3,
    /// The world's up, in the rigid frame.
    pub up: Vec3,
    /// The same in world space. Unlike `up` it is a setting, and so counts in the fingerprint.
    pub world_up: Vec3,
    /// Whether it can turn over, and so needs holds on every side.
    pub turns: bool,
    pub pieces: Vec<Piece>,
    pub markers: Vec<Marker>,
    /// Volumes in which this part's pieces get no holds. Each is taken as its convex hull.
    pub zones: Vec<Piece>,
    pub carriers: Vec<CarrierInput>,
}

impl Default for PartInput {
    fn default() -> Self {
        Self {
            name: String::new(),
            scale: Mat3::IDENTITY,
            up: Vec3::Y,
            world_up: Vec3::Y,
            turns: false,
            pieces: Vec::new(),
            markers: Vec::new(),
            zones: Vec::new(),
            carriers: Vec::new(),
        }
    }
}

impl PartInput {
    /// `rotation` is that of the rigid frame, in world space.
    pub fn set_up(&mut self, world_up: Vec3, rotation: Quat) {
        (self.up, self.world_up) = (rotation.inverse() * world_up, world_up);
    }

    pub fn most_triangles(&self) -> usize {
        self.pieces.iter().map(|piece| piece.shape.most_triangles()).sum()
    }

    /// Whether it has nothing that could give a hold.
    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty() && self.markers.is_empty()
    }

    pub(super) fn triangles(&self) -> impl Iterator<Item = [Vec3; 3]> {
        self.pieces.iter().flat_map(|piece| piece.triangles(self.scale))
    }
}

/// All that a bake reads.
#[derive(Clone, Debug, Default)]
pub struct BakeInput {
    pub parts: Vec<PartInput>,
    pub settings: HoldSettings,
}

impl BakeInput {
    /// One upright part of anticlockwise triangles.
    pub fn from_triangles(triangles: &[[Vec3; 3]], settings: HoldSettings) -> Self {
        let shape = Arc::new(Shape::from_triangles(triangles));
        let pieces = vec![Piece { shape, transform: Affine3A::IDENTITY }];
        Self { parts: vec![PartInput { pieces, ..PartInput::default() }], settings }
    }

    pub fn most_triangles(&self) -> usize {
        self.parts.iter().map(PartInput::most_triangles).sum()
    }

    /// Changes with the geometry (the high half) and the settings (the low half), so it tells
    /// whether a set is stale. Where the parts stand, and at what scale, does not count.
    pub fn fingerprint(&self) -> u64 {
        let mut geometry = crc32fast::Hasher::new();
        let mut shapes = FxHashMap::default();
        for part in &self.parts {
            geometry.update(part.name.as_bytes());
            geometry.update(&[u8::from(part.turns)]);
            for (index, Piece { shape, transform }) in
                part.pieces.iter().chain(&part.zones).enumerate()
            {
                if index == part.pieces.len() {
                    geometry.update(b"zones");
                }
                let sum = shapes.entry(Arc::as_ptr(shape)).or_insert_with(|| checksum(shape));
                geometry.update(&sum.to_le_bytes());
                geometry.update(transform.to_cols_array().map(f32::to_le_bytes).as_flattened());
            }
            part.carriers.iter().for_each(|carrier| geometry.update(carrier.name.as_bytes()));
            for Marker { transform, width } in &part.markers {
                geometry.update(&width.to_le_bytes());
                geometry.update(transform.to_cols_array().map(f32::to_le_bytes).as_flattened());
            }
        }
        u64::from(geometry.finalize()) << 32 | u64::from(changed_settings(self))
    }
}

/// Defaults are left out, so that a setting added later makes no set stale.
fn changed_settings(BakeInput { parts, settings }: &BakeInput) -> u32 {
    let defaults = HoldSettings::default();
    let mut sum = crc32fast::Hasher::new();
    for (index, field) in HoldSettings::FIELDS.iter().enumerate() {
        let value: Option<Value> = settings.get(index);
        if value != defaults.get(index) {
            sum.update(format!("{}={value:?}", field.name).as_bytes());
        }
    }
    // Rounded, since one direction given at two lengths differs in its last bits.
    let round = |up: Vec3| (up * 1e4).round().as_ivec3();
    for up in parts.iter().map(|part| round(part.world_up)).filter(|&up| up != round(Vec3::Y)) {
        sum.update(up.to_array().map(i32::to_le_bytes).as_flattened());
    }
    sum.finalize()
}

fn checksum(shape: &Shape) -> u32 {
    let bits = |points: &[Vec3]| points.iter().flat_map(Vec3::to_array).map(f32::to_bits).collect();
    let (kind, mut words): (u32, Vec<u32>) = match shape {
        Shape::Mesh { vertices, faces } => (0, [bits(vertices), faces.concat()].concat()),
        Shape::Hull(points) => (1, bits(points)),
        Shape::HeightMap { width, heights } => {
            (2, heights.iter().map(|height| height.to_bits()).chain([*width as u32]).collect())
        }
        Shape::Solid(solid @ Solid::Box { .. }) => (3, bits(&[solid.size()])),
        Shape::Solid(solid @ Solid::Sphere { .. }) => (4, bits(&[solid.size()])),
        Shape::Solid(solid @ Solid::Capsule { .. }) => (5, bits(&[solid.size()])),
        Shape::Solid(solid @ Solid::Cylinder { .. }) => (6, bits(&[solid.size()])),
    };
    words.push(kind);
    let bytes: Vec<_> = words.into_iter().map(u32::to_le_bytes).collect();
    crc32fast::hash(bytes.as_flattened())
}
