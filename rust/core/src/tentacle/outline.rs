//! A profile's curves, sampled once for each ring.

use std::f32::consts::TAU;

use glam::{Vec3, Vec3A};

use super::TentacleSettings;
use crate::motion::{Curve, ease};

/// A curve's value counts up to this.
const MOST_SCALE: f32 = 100.0;
/// The thinnest that it gets short of its ends, as a share of `thickness`.
const THINNEST: f32 = 0.02;

#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub settings: TentacleSettings,
    /// Scales the swing and the waves beyond the arm.
    pub slack: f32,
    /// For each ring: its radius, the radians wound since the last, and its offset.
    pub rings: Vec<Vec3A>,
    arm_share: f32,
}

impl Outline {
    /// Samples the curves again if anything has changed. `main` gives the rings and the arm.
    pub fn update(&mut self, settings: &TentacleSettings, main: &TentacleSettings, slack: f32) {
        let count = main.rings as usize;
        let is_same =
            (self.rings.len(), self.arm_share, self.slack) == (count, main.arm_share, slack);
        if is_same && self.settings == *settings {
            return;
        }
        (self.settings, self.slack, self.arm_share) = (settings.clone(), slack, main.arm_share);
        let step = 1.0 / (count - 1) as f32;
        let ring = |index: usize| {
            let at = index as f32 * step;
            let sample = |curve: &Curve| {
                Some(curve.sample(at).clamp(-MOST_SCALE, MOST_SCALE)).filter(|it| !it.is_nan())
            };
            let [thickness, twist, offset] =
                [&settings.thickness_curve, &settings.twist_curve, &settings.offset_curve]
                    .map(|curve| sample(curve).unwrap_or(0.0));
            let freedom = ease::smoothstep(main.arm_share, main.arm_share + 0.2, at);
            let offset = offset * ease::lerp(1.0, slack, freedom) * ease::smoothstep(1.0, 0.92, at);
            Vec3A::new(
                settings.thickness / 2.0 * thickness.max(THINNEST),
                settings.twist * TAU * step * twist,
                settings.offset * offset,
            )
        };
        self.rings.clear();
        self.rings.extend((0..count).map(ring));
    }
}

/// One figure of the three outlines, by their shares.
pub fn mix(outlines: &[Outline; 3], blend: Vec3, figure: impl Fn(&Outline) -> f32) -> f32 {
    Vec3::from(outlines.each_ref().map(figure)).dot(blend)
}
