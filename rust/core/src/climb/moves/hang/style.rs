//! How a hang looks.

use crate::humanoid::PostureStyle;

/// With the feet on the wall.
pub const BRACED: PostureStyle = PostureStyle {
    hips_shift: 0.25,
    chest_shift: 0.15,
    shoulder_roll: 0.12,
    lead: 0.08,
    glance: 1.0,
    ..PostureStyle::RIGID
};

/// By the hands alone.
pub const FREE: PostureStyle = BRACED;

/// How far up the head looks at rest, in radians.
pub const LOOK_UP: f32 = 0.2;

/// The share of the body's swing round a corner that the hips take.
pub const HIPS_BULGE: f32 = 0.8;
