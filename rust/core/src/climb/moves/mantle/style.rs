//! How a mantle, a vault and a step up look.

use crate::humanoid::PostureStyle;

pub const POSTURE: PostureStyle = PostureStyle {
    chest_shift: 0.15,
    reach_roll: 0.1,
    shrug: 0.08,
    twist: 0.1,
    ..PostureStyle::RIGID
};

/// How long the whole way from a hang takes an adult, and the way back down. In seconds.
pub const CLIMB_TIME: f32 = 1.16;
pub const LOWER_TIME: f32 = 0.86;
/// The pace of a mantle from the ground beside that. A game's own clip is timed by it.
pub const STANDING_PACE: f32 = 0.74;
/// How long a vault and a step take from a standstill, in seconds.
pub const VAULT_TIME: f32 = 0.88;
pub const STEP_TIME: f32 = 0.82;
/// The speed at which they take half of that, in m/s.
pub const HALVING_SPEED: f32 = 9.0;
/// The share of a run's speed that is left afterward.
pub const KEPT_SPEED: f32 = 0.92;

/// Where a limb that holds nothing reaches at each key of a path: toward the leading foot's side, up
/// and back, in its own length. The rows are the hand on that side, the other hand, the leading foot
/// and the other foot. A reach of zero just hangs.
pub type Reaches = [[[f32; 3]; 6]; 4];

const HANGS: [f32; 3] = [0.0; 3];

/// The arms come forward for balance as it rises from the crouch.
#[rustfmt::skip]
pub const CLIMB: Reaches = [
    [HANGS, [ 0.25, -0.72, 0.3], [ 0.45, -0.62, -0.15], [ 0.3, -0.8, -0.1], [ 0.3, -0.78, 0.15], [ 0.2, -0.88, 0.0]],
    [HANGS, HANGS, HANGS, [-0.3, -0.7, -0.4], [-0.25, -0.6, -0.5], [-0.2, -0.8, -0.3]],
    [HANGS, [0.08, -0.62, 0.0], [0.15, -0.5, 0.05], HANGS, HANGS, HANGS],
    [HANGS, [0.0, -0.95, -0.05], [-0.05, -0.92, 0.05], [-0.05, -0.8, 0.35], [0.0, -0.6, 0.3], HANGS],
];

/// The leading leg goes over long, the other folds under it, and the free arm flies up.
#[rustfmt::skip]
pub const VAULT: Reaches = [
    [[ 0.2, -0.8,  0.15], [ 0.35, -0.6, -0.3 ], [ 0.65, -0.05, -0.45], [ 0.7,   0.35, -0.35], [ 0.72, -0.25,  0.15], [ 0.3, -0.68,  0.3 ]],
    [[-0.2, -0.75, -0.2], [-0.15, -0.5, -0.7 ], [-0.15, -0.8,  -0.4 ], [-0.2,  -0.9,   0.0 ], [-0.4,  -0.75,  0.25], [-0.2, -0.55, -0.45]],
    [[ 0.0, -0.9,  0.0 ], [ 0.15, -0.62, -0.1], [ 0.6,  -0.25, -0.15], [ 0.72, -0.12, -0.55], [ 0.22, -0.58, -0.6 ], [ 0.0, -0.85, -0.2 ]],
    [[ 0.0, -0.9,  0.0 ], [ 0.0,  -0.9,  0.2 ], [ 0.42, -0.45,  0.6 ], [ 0.8,   0.05,  0.15], [ 0.42, -0.4,  -0.2 ], [ 0.0, -0.72,  0.2 ]],
];

/// One running stride, with each arm against its leg.
#[rustfmt::skip]
pub const STEP: Reaches = [
    [[ 0.2, -0.8,  0.0], [ 0.2, -0.78,  0.15], [ 0.2, -0.68,  0.38], [ 0.2, -0.65,  0.4 ], [ 0.2, -0.7, -0.1 ], [ 0.15, -0.55, -0.4]],
    [[-0.2, -0.8, -0.1], [-0.2, -0.68, -0.3 ], [-0.1, -0.35, -0.55], [-0.1, -0.3,  -0.6 ], [-0.2, -0.7, -0.15], [-0.2,  -0.7,   0.3]],
    [[ 0.0, -0.9,  0.0], [ 0.0, -0.75,  0.0 ], [ 0.0, -0.4,   0.0 ], [ 0.0, -0.55, -0.35], [ 0.0, -0.85, 0.3 ], [ 0.0,  -0.72,  0.45]],
    [[ 0.0, -0.9,  0.0], [ 0.0, -0.9,   0.0 ], [ 0.0, -0.9,   0.2 ], [ 0.0, -0.8,   0.45], [ 0.0, -0.52, 0.25], [ 0.0,  -0.8,  -0.2]],
];
