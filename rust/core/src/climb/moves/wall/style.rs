//! How a climb on bare wall looks.

use crate::humanoid::PostureStyle;

pub const CLIMB: PostureStyle = PostureStyle {
    hips_shift: 0.25,
    chest_shift: 0.15,
    shoulder_roll: 0.16,
    lead: 0.08,
    glance: 0.9,
    ..PostureStyle::RIGID
};

/// How far up the head looks at rest, in radians.
pub const LOOK_UP: f32 = 0.2;

/// How much farther out than on a ledge the elbows, and the knees, point. In radians.
pub const WIDER: [f32; 2] = [0.25, 0.2];

/// The share of that outward turn which is left in a run.
pub const RUN_SWIVEL: f32 = 0.4;

/// The share of an outer corner's depth that the trunk stands off by, to leave the elbows room.
pub const CORNER_STANDOFF: f32 = 0.35;
