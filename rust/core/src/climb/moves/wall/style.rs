//! How a climb and a run on bare wall look.

use crate::humanoid::PostureStyle;

/// The body stretches after a reaching hand with its hips under it, and gathers as a knee comes up.
pub const CLIMB: PostureStyle = PostureStyle {
    hips_shift: -0.22,
    chest_shift: 0.05,
    sink: -0.17,
    pelvis_roll: 0.4,
    hip_hike: 0.04,
    pelvis_turn: 0.14,
    shoulder_roll: 0.3,
    reach_roll: 0.04,
    shrug: 0.06,
    twist: 0.06,
    lead: 0.1,
    gather: 0.16,
    leg_kick: 0.0,
    restlessness: 1.0,
    glance: 0.9,
    watch: 0.6,
};

pub const RUN: PostureStyle =
    PostureStyle { pelvis_roll: 0.25, glance: 0.9, ..PostureStyle::RIGID };

/// How far up the head looks at rest, in radians.
pub const LOOK_UP: f32 = 0.2;
/// How much farther out than on a ledge the elbows, and the knees, point. In radians.
pub const WIDER: [f32; 2] = [0.12, 0.14];
/// How far out each elbow and knee points in a run, in radians.
pub const RUN_SWIVELS: [f32; 4] = [0.55, 0.55, 0.22, 0.22];
/// The share of an outer corner's depth that the trunk stands off by, to leave the elbows room.
pub const CORNER_STANDOFF: f32 = 0.35;

/// How much farther from the wall the hips are in a run, in leg lengths.
pub const RUN_STANDOFF: f32 = 0.14;
/// How far it leans in as it comes to the wall, in radians.
pub const RUN_LEAN: f32 = 0.3;
/// How far the chest turns with the swing of the arms, in radians.
pub const RUN_TWIST: f32 = 0.3;
/// Each step of a run: the foot's side, when it leaves and lands as shares of the run, and how far
/// below the hip it lands in leg lengths.
pub const RUN_STEPS: [(usize, [f32; 2], f32); 4] = [
    (1, [0.0, 0.18], 0.34),
    (0, [0.14, 0.44], 0.44),
    (1, [0.5, 0.74], 0.48),
    (0, [0.78, 1.0], 0.78),
];
/// Where an arm reaches in a run: outward, up and back, in its own length.
const BACK: [f32; 3] = [0.14, -0.72, 0.25];
const FORWARD: [f32; 3] = [0.12, -0.02, -0.52];
const SIDE: [f32; 3] = [0.2, -0.8, -0.1];
const OVERHEAD: [f32; 3] = [0.1, 1.1, -0.38];
/// The left arm and the right at each of the times, which are shares of the run.
pub const RUN_ARM_TIMES: [f32; 5] = [0.0, 0.15, 0.42, 0.66, 0.86];
pub const RUN_ARMS: [[[f32; 3]; 5]; 2] = [
    [SIDE, FORWARD, BACK, [0.12, 0.35, -0.5], OVERHEAD],
    [SIDE, BACK, FORWARD, [0.16, -0.68, 0.05], [0.2, 0.1, -0.5]],
];
