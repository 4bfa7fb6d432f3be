//! How a leg steps.

use crate::motion::Curve;
use crate::settings;

settings! {
    /// Lengths are shares of the leg's full length.
    pub struct LegSettings {
        "Range" {
            /// A foot steps when it comes nearer to the leg's root than this share of the leg's
            /// length. Raise it if legs fold too tightly.
            min_reach: f32 = 0.35, Range(0.0, 0.9, "");
            /// A foot steps when it gets further from the leg's root than this share of the leg's
            /// length. Lower it if legs snap straight.
            max_reach: f32 = 0.96, Range(0.3, 1.0, "");
            /// How far the body passes over a planted foot, as a share of the leg's length. Lower
            /// it for a scuttle, or if neighbouring legs cross.
            stride: f32 = 0.36, Range(0.05, 2.0, "");
        }
        "Cast" {
            /// The radius of the circle on which a foothold is sought, as a share of the leg's
            /// length. More is a wider stance. 0 takes it from the rest pose.
            cast_radius: f32 = 0.0, Range(0.0, 1.0, "");
            /// The angle that each ray of the circle spans. Less follows the circle more closely,
            /// and casts more rays.
            cast_step: f32 = 22.5, Range(2.0, 60.0, "°");
        }
        "Step" {
            /// How long a foot is in the air at a slow walk. Steps quicken as speed demands.
            step_time: f32 = 0.22, Range(0.02, 5.0, "s");
            /// How high a foot lifts, as a share of the leg's length. It goes higher over a bump.
            lift_height: f32 = 0.13, Range(0.0, 1.0, "");
            /// How much steps differ in time and height. At 0 a group moves like a machine.
            variation: f32 = 0.25, Range(0.0, 0.5, "");
            /// How far along its way a foot is through a step, from (0, 0) to (1, 1). Empty eases
            /// in and out.
            step_curve: Curve = Curve::through(&[(0.0, 0.0, 0.0), (1.0, 1.0, 0.0)]), Any;
            /// How high a foot is through a step, from (0, 0) up to 1 and down to (1, 0). Empty
            /// lifts briskly and reaches down.
            lift_curve: Curve =
                Curve::through(&[(0.0, 0.0, 3.6), (0.45, 1.0, 0.0), (1.0, 0.0, -2.6)]), Any;
        }
    }
}

impl LegSettings {
    /// The least room between `min_reach` and `max_reach` in which a leg can walk.
    pub(super) const NARROWEST_RANGE: f32 = 0.1;

    /// What is wrong between settings that are each in range. The leg walks on regardless.
    pub fn conflict(&self) -> Option<&'static str> {
        (self.max_reach - self.min_reach < Self::NARROWEST_RANGE - 1e-6).then_some(
            "`min_reach` leaves the foot no room. Set it at least 0.1 below `max_reach`.",
        )
    }
}
