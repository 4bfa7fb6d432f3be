//! The line down the middle of the tube: an axis from the arm to the tip, and a coil round that.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3A};

use super::Pose;
use super::outline::{Outline, mix};
use super::rings::{Ring, at_right_angles};
use crate::motion::{direction_or, ease, flatten};

/// It has its full swing and twist once it is this many times as long as it is thick.
const FULL_GROWN: f32 = 22.0;
/// How far it runs on along the arm before it bends to the tip, in thicknesses.
const BEND: f32 = 5.0;
/// How many waves there are along it.
const WAVES: f32 = 1.6;
/// The most that it winds from ring to ring, in radians. More would be a zigzag, not a coil.
const MOST_WINDING: f32 = 1.0;

/// The line that it coils round.
struct Axis {
    span: Vec3A,
    /// What carries it on along the arm, and what takes it round where the tip is behind the hand.
    onward: Vec3A,
    aside: Vec3A,
    lag: Vec3A,
    /// How fast it leaves the hand, as a share of its mean pace. Rings crowd there.
    first_pace: f32,
    /// The share of the span within which it has bent.
    bend: f32,
}

impl Axis {
    /// Rings crowd toward the tip too, by this pace.
    const LAST_PACE: f32 = 0.35;

    fn point(&self, share: f32) -> Vec3A {
        let rest = 1.0 - share;
        let paces = share * rest * (self.first_pace * rest - Self::LAST_PACE * share);
        let gone = ease::smooth(share) + paces;
        let bent = (gone / self.bend).min(1.0);
        let fade = bent * (1.0 - bent) * (1.0 - bent);
        self.span * gone + (self.onward + self.aside * bent) * fade + self.lag * ease::bell(gone)
    }
}

/// Sets each ring's centre, with the radius and belly that it would like. `side` lies across the
/// arm, and is carried from frame to frame so that the coil never flips.
pub fn trace(rings: &mut [Ring], outlines: &[Outline; 3], pose: &Pose, side: &mut Vec3) {
    let figure = |read: fn(&Outline) -> f32| mix(outlines, pose.blend, read);
    let thickness = figure(|it| it.settings.thickness);
    let last = (rings.len() - 1) as f32;
    let hand_ring = outlines[0].settings.arm_share * last;
    let presence = ease::smooth(pose.presence).max(0.01);
    let arm_step = figure(|it| it.settings.arm_length) * presence / hand_ring.max(1.0);
    let heading = direction_or(pose.span, direction_or(pose.heading, Vec3::NEG_Z));
    let length = pose.span.length().max(0.5 * thickness * presence);
    let growth = (length / (FULL_GROWN * thickness)).min(1.0);
    let wave_height = figure(|it| it.settings.wave_height * it.slack) * growth;
    let arm = pose.arm.unwrap_or(heading);
    *side = direction_or(flatten(*side, arm), arm.any_orthonormal_vector());
    let bend = (BEND * thickness * 3.0).min(length);
    let behind = ease::smoothstep(0.0, -1.0, arm.dot(heading));
    let axis = Axis {
        span: (heading * length).into(),
        onward: ((arm - heading) * bend).into(),
        aside: (direction_or(flatten(heading, arm), *side) * 4.0 * bend * behind).into(),
        lag: pose.lag.into(),
        first_pace: (arm_step * (last - hand_ring) / length).min(1.0),
        bend: bend / length,
    };
    let (mut along, mut across) = (Vec3A::from(arm), Vec3A::from(*side));
    let (mut angle, mut before) = (0.0, along * -arm_step * (hand_ring + 1.0));
    let wave_angle = WAVES * TAU / (last - hand_ring);
    let [mut swing, swing_step] =
        [-wave_angle * hand_ring - pose.phase, wave_angle].map(Vec2::from_angle);
    for (index, ring) in rings.iter_mut().enumerate() {
        let beyond = index as f32 - hand_ring;
        let share = (beyond / (last - hand_ring)).max(0.0);
        let point =
            if beyond > 0.0 { axis.point(share) } else { Vec3A::from(arm) * arm_step * beyond };
        along = (point - std::mem::replace(&mut before, point)).normalize_or(along);
        across = at_right_angles(across, along);
        let [a, b, c] = outlines.each_ref().map(|outline| outline.rings[index]);
        let shape = a * pose.blend.x + b * pose.blend.y + c * pose.blend.z;
        // A short tentacle is a stub: slim, straight and hardly twisted.
        let grown = ease::lerp(1.0, growth, ease::inverse_lerp_clamped(0.0, 0.15, share));
        angle += (shape.y * grown).clamp(-MOST_WINDING, MOST_WINDING);
        let turn = Vec2::from_angle(angle);
        let wave = swing * Vec2::new(1.0, 0.45) * (wave_height * ease::arch(share) * share.sqrt());
        swing = swing.rotate(swing_step);
        let offset = turn * shape.z * grown + wave;
        let other = along.cross(across);
        ring.center = point + across * offset.x + other * offset.y;
        ring.belly = -(across * turn.x + other * turn.y);
        ring.radius = shape.x * presence * ease::lerp(0.4, 1.0, grown.sqrt());
    }
}
