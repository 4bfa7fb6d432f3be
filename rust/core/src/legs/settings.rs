//! How a leg steps, and how the legs carry their body.

use super::Pattern;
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
            /// How much steps differ in time, height and place. At 0 a group moves like a machine.
            variation: f32 = 0.25, Range(0.0, 0.5, "");
            /// How far along its way a foot is through a step, from (0, 0) to (1, 1). Empty eases
            /// in and out.
            step_curve: Curve = Curve::through(&[(0.0, 0.0, 0.0), (1.0, 1.0, 0.0)]), Any;
            /// How high a foot is through a step, from (0, 0) up to 1 and down to (1, 0). Empty
            /// lifts briskly and reaches down.
            lift_curve: Curve =
                Curve::through(&[(0.0, 0.0, 3.6), (0.45, 1.0, 0.0), (1.0, 0.0, -2.6)]), Any;
        }
        "Rest Pose" {
            /// How far a leg with no foothold reaches, as a share of its reach in the skeleton's
            /// rest pose. Lower it to curl the legs in a jump.
            rest_reach: f32 = 1.0, Range(0.3, 1.5, "");
            /// How far a foot with no foothold is raised, as a share of the leg's length. Below 0
            /// it dangles.
            rest_lift: f32 = 0.0, Range(-1.0, 1.0, "");
            /// How far a foot with no foothold feels about, as a share of the leg's length. At 0
            /// it holds still.
            feel_radius: f32 = 0.12, Range(0.0, 0.5, "");
        }
    }
    presets: crate::presets!("leg": "spider", "crab", "robot");
    check: Self::conflict;
}

settings! {
    /// What the legs of one creature share. Lengths are shares of its shortest leg.
    pub struct GaitSettings {
        "Gait" {
            /// Which legs step together, of those with no group of their own. Alternating is two
            /// groups. Tripod lifts about three legs at a time. Wave ripples from back to front.
            pattern: u32 = 0, Choice(&["Alternating", "Tripod", "Wave"]);
            /// Creatures with different seeds vary their steps differently.
            variation_seed: u32 = 0, Any;
            /// How long the body stands still before stray feet step back under it. 0 leaves them.
            settle_delay: f32 = 0.3, Range(0.0, 10.0, "s");
            /// How long the legs take to grow out or fold away, where they follow a walker.
            extension_time: f32 = 0.2, Range(0.0, 5.0, "s");
        }
        "Body" {
            /// How much of the feet's mean rise or fall the body follows.
            follow_height: f32 = 0.6, Range(0.0, 1.0, "");
            /// How much of the slope between the feet the body follows.
            follow_tilt: f32 = 0.6, Range(0.0, 1.0, "");
            /// How far the body is lowered, as a share of a leg's length. Legs that are straight at
            /// rest crouch by up to 0.07 regardless, to have room to stride.
            crouch: f32 = 0.0, Range(0.0, 0.2, "");
            /// How far the body dips toward lifted feet, as a share of a leg's length. Raise it
            /// for a heavy creature.
            bob: f32 = 0.025, Range(0.0, 0.1, "");
            /// How much the body rocks back as it sets off, and forward as it stops.
            lean: f32 = 0.4, Range(0.0, 1.0, "");
            /// How quickly the body's spring swings. Lower is heavier.
            body_frequency: f32 = 3.5, Range(0.5, 20.0, "Hz");
            /// At 1 the body settles with no overshoot. Lower it for a bounce.
            body_damping: f32 = 0.55, Range(0.1, 2.0, "");
        }
    }
    presets: crate::presets!("gait": "spider", "crab", "robot");
}

impl GaitSettings {
    pub fn pattern(&self) -> Pattern {
        Pattern::ALL.get(self.pattern as usize).copied().unwrap_or_default()
    }

    /// `extension` after `delta` more seconds of growing out, or of folding away. The legs are out
    /// while the body clings to a surface, with this `normal`, that is too steep to stand on.
    pub fn extend(&self, extension: f32, normal: Option<glam::Vec3>, delta: f32) -> f32 {
        /// The height of the steepest ground's normal. That is 45°, as for a character body.
        const GROUND: f32 = 0.7;
        let is_out = normal.is_some_and(|normal| normal.y < GROUND);
        let step = delta / self.extension_time.max(1e-6);
        crate::motion::ease::approach(extension, f32::from(is_out), step)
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
