//! How a hang looks.

use crate::climb::transitions::Accent;
use crate::humanoid::PostureStyle;

/// The feet hold the hips, so it is the chest that goes under the hand that stays.
pub const BRACED: PostureStyle = PostureStyle {
    hips_shift: 0.12,
    chest_shift: 0.33,
    sink: 0.03,
    pelvis_roll: 0.1,
    hip_hike: 0.04,
    pelvis_turn: 0.08,
    shoulder_roll: 0.2,
    reach_roll: 0.03,
    shrug: 0.08,
    twist: 0.12,
    lead: 0.14,
    gather: 0.08,
    leg_kick: 0.6,
    restlessness: 1.0,
    glance: 1.0,
    watch: 0.6,
};

/// By the hands alone. The hips swing under the hand that stays, and the legs work against them.
pub const FREE: PostureStyle = PostureStyle {
    hips_shift: 0.63,
    chest_shift: 0.4,
    pelvis_roll: 0.0,
    hip_hike: 0.0,
    pelvis_turn: 0.16,
    reach_roll: 0.2,
    shrug: 0.12,
    twist: 0.14,
    lead: 0.12,
    gather: 0.0,
    leg_kick: 1.0,
    restlessness: 0.6,
    ..BRACED
};

/// How far up the head looks at rest, in radians.
pub const LOOK_UP: f32 = 0.3;
/// The share of the body's swing round a corner that the hips take.
pub const HIPS_BULGE: f32 = 0.8;

/// How far the body goes ahead of its hands the moment that the stick is pushed, in arm lengths.
pub const LEAD: f32 = 0.19;
/// The share of that which the hips take.
pub const HIPS_LEAD: f32 = 0.6;
/// How quickly it takes up that lead, and gives it up, in hertz.
pub const LEAD_FREQUENCY: [f32; 2] = [3.4, 1.0];

/// The dip before a hop from the ground.
pub const DIP: Accent = Accent::new([0.0, -0.4, 0.0], [-0.26, 0.0, 0.0], [0.1, 0.0, 0.0]);
/// A catch: on bent arms as the hands close, and at the bottom of the drop onto them.
pub const CATCH: Accent = Accent::new([0.0, 0.2, 0.0], [0.12, 0.0, 0.0], [0.1, 0.0, 0.0]);
pub const CATCH_SINK: Accent = Accent::new([0.0, -0.03, 0.0], [0.0, 0.0, 0.05], [-0.2, 0.08, 0.0]);
/// When it is at that bottom and when it has settled, in seconds after the hands close.
pub const CATCH_TIMES: [f32; 2] = [0.17, 0.6];
/// When each limb sets out and lands, as shares of the time that a grab takes.
pub const CATCH_LIMBS: [[f32; 2]; 4] = [[0.0, 1.08], [0.0, 0.9], [0.2, 1.25], [0.35, 1.7]];
