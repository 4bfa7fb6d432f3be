//! What both snake nodes show.

use clamber_core::motion::Frame;
use clamber_core::snake::SnakeSettings;
use glam::Vec3;

use crate::debug::{Sketch, color};

pub const PROBES_HELP: &str =
    "While playing, draws the head, and its probes for the ground and for walls.";
/// The head probes as it goes, so these lie along the body.
pub const TICKS_SHOWN: usize = 24;

/// `joints` start at the head, which gets a ball and its probe for the ground.
pub fn outline_body(sketch: &mut Sketch, joints: &[Vec3], settings: &SnakeSettings) {
    let Some(&head) = joints.first() else { return };
    let length: f32 = joints.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    sketch.path(joints.iter().copied(), color::MOVING);
    sketch.ball(Frame::at(head), 0.03 * length, color::MOVING);
    sketch.arrow(head, Vec3::NEG_Y * settings.ground_reach * length, color::RANGE);
}
