//! Someone at rest breathes, shifts their weight and looks about.

use std::f32::consts::TAU;

use glam::Vec2;
use serde::{Deserialize, Serialize};

use crate::humanoid::BodyContext;
use crate::motion::ease::{approach, lerp, smoothstep};

/// Breaths a second when rested, and just after work.
const BREATH_RATE: [f32; 2] = [0.27, 0.55];
/// How long it takes to get out of breath and to get it back, in seconds.
const TIRING: f32 = 3.0;
const RECOVERY: f32 = 9.0;
/// Each is how long it lasts in seconds, the side that takes the weight, and a glance to the right
/// and up in radians. Their lengths differ, so that no beat can be heard.
const FIDGETS: [(f32, f32, Vec2); 7] = [
    (1.4, 0.0, Vec2::ZERO),
    (2.3, 0.7, Vec2::new(0.0, 0.15)),
    (1.7, 0.8, Vec2::new(-0.55, -0.1)),
    (3.4, -0.5, Vec2::ZERO),
    (1.5, -0.9, Vec2::new(0.45, -0.55)),
    (2.9, 0.2, Vec2::new(0.1, 0.1)),
    (1.9, -0.3, Vec2::new(0.6, 0.1)),
];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Idle {
    /// How far through a breath it is, and how out of breath. Both run from 0 to 1.
    phase: f32,
    exertion: f32,
    /// How long it has rested, within one round of [`FIDGETS`].
    rested: f32,
}

impl Idle {
    pub fn step(&mut self, cx: &BodyContext, is_working: bool, delta: f32) {
        let rate = lerp(BREATH_RATE[0], BREATH_RATE[1], self.exertion);
        self.phase = (self.phase + rate * delta).fract();
        let (exertion, time) =
            if is_working { (1.0, TIRING / cx.style.effort) } else { (0.0, RECOVERY) };
        self.exertion = approach(self.exertion, exertion, delta / time);
        let round: f32 = FIDGETS.iter().map(|fidget| fidget.0).sum();
        self.rested = if is_working { 0.0 } else { (self.rested + delta) % round };
    }

    /// About 1 with full lungs, and -1 with empty ones.
    pub fn breath(&self, cx: &BodyContext) -> f32 {
        (TAU * self.phase).sin() * lerp(0.7, 1.3, self.exertion) * cx.style.effort.sqrt()
    }

    /// The side that takes the weight, from -1 to 1, and the glance. The eyes go first.
    pub fn fidget(&self) -> (f32, Vec2) {
        /// How long a shift of weight takes, in seconds.
        const SHIFTING: f32 = 1.1;
        let (mut time, mut before) = (self.rested, FIDGETS[0].1);
        for (length, side, glance) in FIDGETS {
            if time < length {
                return (lerp(before, side, smoothstep(0.0, SHIFTING, time)), glance);
            }
            (time, before) = (time - length, side);
        }
        (0.0, Vec2::ZERO)
    }
}
