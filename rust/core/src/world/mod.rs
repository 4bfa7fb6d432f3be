//! What a feature may ask of the level, and how it remembers a place there.

mod anchor;
mod parry;
mod pin;
mod space;

use glam::Vec3;
use serde::{Deserialize, Serialize};

pub use anchor::Anchor;
pub use parry::ParryWorld;
pub(crate) use parry::solid_shape;
pub use pin::Pin;
pub use space::InSpace;

use crate::motion::Frame;

/// Names something that can be touched and may move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SupportId(#[serde(with = "crate::state::ids::node")] pub u64);

impl SupportId {
    /// World space itself, which never moves and is never freed.
    pub const WORLD: Self = Self(0);
}

/// Where a ray met the front of a surface, in world space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub point: Vec3,
    /// Of unit length.
    pub normal: Vec3,
    pub support: SupportId,
}

/// A shape to query with, centred on its frame, with its long axis along Y.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Solid {
    Sphere {
        radius: f32,
    },
    /// `height` includes the caps.
    Capsule {
        radius: f32,
        height: f32,
    },
    Cylinder {
        radius: f32,
        height: f32,
    },
    Box {
        size: Vec3,
    },
}

impl Solid {
    /// The size of the box that holds it.
    pub fn size(&self) -> Vec3 {
        match *self {
            Self::Sphere { radius } => Vec3::splat(2.0 * radius),
            Self::Capsule { radius, height } | Self::Cylinder { radius, height } => {
                Vec3::new(2.0 * radius, height, 2.0 * radius)
            }
            Self::Box { size } => size,
        }
    }
}

/// Where supports are. Posing gets only this, since queries are closed outside the physics tick.
pub trait Supports {
    /// The support's place without its scale, or `None` once it is gone.
    fn frame_of(&self, support: SupportId) -> Option<Frame>;

    /// Whether the game has taken its collision away, as from a ledge that crumbles. It cannot be
    /// held meanwhile.
    fn is_switched_off(&self, _support: SupportId) -> bool {
        false
    }

    /// Which way is up for whoever asks, at unit length.
    fn up(&self) -> Vec3 {
        Vec3::Y
    }
}

/// The level's collision. Godot's physics backs it in a game, and [`ParryWorld`] elsewhere.
pub trait World: Supports {
    /// The first front face between two points. A solid that holds `from` is not hit.
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit>;

    /// The share of `motion` that `solid` can travel: 1 if the way is clear, and 0 if it overlaps
    /// at the start. It can be centimetres short, so take exact points and normals from rays.
    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32;

    /// Whether `solid` touches anything. Triangle meshes are hollow.
    fn overlaps(&self, solid: Solid, at: Frame) -> bool;
}
