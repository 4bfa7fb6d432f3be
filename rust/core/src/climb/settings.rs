//! What a game can tune about climbing. Times are for an adult; smaller rigs move quicker.

use crate::humanoid::{BodyStyle, CollisionBody};
use crate::motion::Curve;
use crate::rig::{BodyDimensions, Limb};

crate::settings! {
    pub struct ClimbSettings {
        "Style" {
            /// How heavy the character looks. More makes the hips follow later and swing wider, and
            /// makes a catch sink deeper. It does not change the speed.
            weight: f32 = 1.0, Range(0.4, 2.0, "×");
            /// How hard the climb looks. More makes the shoulders and the back work harder, and the
            /// character breathe faster.
            effort: f32 = 1.0, Range(0.4, 2.0, "×");
            /// How showy the character is. More twists the body and swings the legs further.
            flair: f32 = 1.0, Range(0.0, 2.0, "×");
            /// How much it breathes, shifts its weight and looks around at rest. At 0 it keeps still.
            idle_motion: f32 = 1.0, Range(0.0, 2.0, "×");
        }
        "Reach" {
            /// How far ahead of the body a ledge can be grabbed, in arm lengths. Raise it if
            /// players miss ledges that look near; too much pulls the body across visibly.
            grab_reach: f32 = 1.1, Range(0.2, 4.0, "×");
            /// How far above its standing reach the character hops for a ledge, as a share of its
            /// height.
            grab_hop: f32 = 0.25, Range(0.0, 1.5, "×");
            /// The farthest that the hands spread, in arm lengths beyond the shoulders' width.
            /// More crosses wider gaps without a leap, and looks more strained.
            hand_spread: f32 = 1.15, Range(0.5, 1.5, "×");
            /// How far a hand goes along a ledge in one move, in arm lengths.
            stride: f32 = 0.95, Range(0.3, 1.3, "×");
        }
        "Leaps" {
            /// The widest leap along the wall, in body heights.
            leap_width: f32 = 1.45, Range(0.0, 4.0, "×");
            /// The highest leap, in body heights.
            leap_height: f32 = 0.9, Range(0.0, 3.0, "×");
            /// The longest leap to a ledge behind, in body heights.
            leap_behind: f32 = 2.0, Range(0.0, 4.0, "×");
            /// The deepest drop to a lower ledge, in body heights.
            drop_height: f32 = 1.8, Range(0.0, 4.0, "×");
            /// The share of a leap that is left with no foot on the wall. Drops keep their depth.
            free_leap: f32 = 0.75, Range(0.0, 1.0, "×");
            /// Leaps by itself where the input points across a gap, with no call to `jump`.
            auto_leap: bool = false, Any;
            /// How long the body sinks before a leap. Less answers sooner and looks lighter.
            wind_up_time: f32 = 0.2, Range(0.0, 0.6, "s");
            /// How long a leap of one body height takes.
            leap_time: f32 = 0.58, Range(0.3, 1.5, "s");
            /// How fast an adult jumps away from the wall where no ledge is behind.
            jump_away_speed: f32 = 3.5, Range(0.0, 15.0, "m/s");
            /// How fast an adult rises in that jump.
            jump_up_speed: f32 = 4.0, Range(0.0, 15.0, "m/s");
            /// How far below the feet the ground may be to step off onto it, in body heights.
            step_off_height: f32 = 0.6, Range(0.0, 1.5, "×");
        }
        "Routes" {
            /// The most moves that a search for a route tries. Raise it if long routes are refused
            /// at the search limit; a search for a place that is cut off takes longer with it.
            route_effort: u32 = 4000, Range(100.0, 100_000.0, "");
        }
        "Wall" {
            /// Starts a wall climb where the input points up into a wall, with no `try_grab`.
            wall_push_to_climb: bool = false, Any;
            /// How far from the body's axis a wall can be taken, in body radii.
            wall_reach: f32 = 1.5, Range(1.1, 4.0, "×");
            /// A gentler slope is ground, to be walked on.
            wall_min_slope: f32 = 46.0, Range(40.0, 89.0, "°");
            /// The steepest wall. Beyond 90° it overhangs.
            wall_max_slope: f32 = 125.0, Range(91.0, 140.0, "°");
            /// How fast it climbs, in arm lengths a second. Above 2 the limbs cannot keep up.
            wall_speed: f32 = 1.25, Range(0.3, 2.5, "×");
            /// How far a wall run rises, in body heights.
            wall_run_height: f32 = 0.75, Range(0.2, 1.5, "×");
            /// How long a wall run lasts.
            wall_run_time: f32 = 0.95, Range(0.5, 2.0, "s");
        }
        "Mantle" {
            /// Mantles by itself where the input points up at the top of a climb.
            auto_mantle: bool = true, Any;
            /// The lowest top that is mantled, in body heights.
            mantle_min_height: f32 = 0.275, Range(0.1, 1.0, "×");
            /// The highest top that is mantled from the ground, in body heights.
            mantle_max_height: f32 = 1.25, Range(0.3, 2.0, "×");
            /// The highest top that is mantled from the air, in body heights above the feet.
            mantle_air_height: f32 = 0.835, Range(0.3, 2.0, "×");
            /// How far ahead of the body the lip may be, in body heights.
            mantle_reach: f32 = 0.417, Range(0.1, 1.0, "×");
            /// The steepest top to stand on.
            mantle_slope: f32 = 35.0, Range(0.0, 45.0, "°");
            /// A top below this many body heights takes a low mantle, on one hand.
            mantle_low_height: f32 = 0.694, Range(0.0, 1.0, "×");
            /// The highest thin obstacle that is vaulted, in body heights.
            vault_height: f32 = 0.75, Range(0.0, 0.9, "×");
        }
        "Mantle timing" {
            /// Tops this low, in body heights, or lower, take the low start and rate.
            mantle_low_timing_height: f32 = 0.28, Range(0.1, 1.0, "×");
            /// Tops this high or higher take the high ones. Those between take a blend.
            mantle_high_timing_height: f32 = 1.02, Range(0.3, 2.0, "×");
            /// Where a low mantle joins the move that runs from hanging at 0 to standing at 1.
            mantle_low_start: f32 = 0.47, Range(0.0, 0.55, "");
            /// Where a high mantle joins it.
            mantle_high_start: f32 = 0.0, Range(0.0, 0.55, "");
            /// Scales the pace of a low mantle.
            mantle_low_rate: f32 = 1.15, Range(0.3, 3.0, "×");
            /// Scales the pace of a high mantle, and of one from a hang.
            mantle_high_rate: f32 = 1.0, Range(0.3, 3.0, "×");
            /// The share of the way in that it takes to close the distance to the wall.
            mantle_horizontal_correction: f32 = 0.9, Range(0.3, 1.0, "×");
            /// The share of the way in that it takes to reach the height where the move starts.
            mantle_vertical_correction: f32 = 1.0, Range(0.3, 1.0, "×");
            /// Shapes the way in to the wall, from 0 at its start to 1 at its end. With no points it
            /// eases in and out.
            mantle_horizontal_curve: Curve = Curve::default(), Any;
            /// The same for the way up to the height where the move starts.
            mantle_vertical_curve: Curve = Curve::default(), Any;
            /// How long a mantle or a lowering takes to blend in over the clip that is playing.
            mantle_blend_time: f32 = 0.2, Range(0.1, 1.0, "s");
        }
        "Timing" {
            /// Scales the pace of every move.
            speed: f32 = 1.0, Range(0.25, 3.0, "×");
            /// How long the weight shifts before a hand lets go.
            hand_delay: f32 = 0.05, Range(0.0, 0.5, "s");
            /// How long a hand takes over a move of one arm's length.
            hand_time: f32 = 0.3, Range(0.1, 1.5, "s");
            /// How far through a hand's move the first foot lifts.
            foot_delay: f32 = 0.3, Range(0.0, 1.0, "×");
            /// How long a foot takes over a step under a ledge. On bare wall it keeps the hands' time.
            foot_time: f32 = 0.28, Range(0.1, 1.5, "s");
            /// How long the body goes on moving after the hand has arrived. More looks heavier.
            root_lag: f32 = 0.2, Range(0.0, 0.6, "s");
            /// How long a grab takes to blend in over the clip that is playing.
            blend_in_time: f32 = 0.42, Range(0.1, 1.5, "s");
            /// How long letting go takes to blend back to the clip.
            blend_out_time: f32 = 0.45, Range(0.1, 1.5, "s");
        }
        "Pose" {
            /// Scales how far the hips stand off the wall when the feet are on it.
            braced_distance: f32 = 1.0, Range(0.6, 1.3, "×");
            /// How far a travelling hand swings out from the wall, in arm lengths.
            hand_arc: f32 = 0.15, Range(0.03, 0.5, "×");
            /// How far a travelling foot swings out from the wall, in leg lengths.
            foot_arc: f32 = 0.1, Range(0.03, 0.5, "×");
            /// How far the elbows point out to the sides. At 0 they hang straight down.
            elbows_out: f32 = 12.0, Range(-20.0, 80.0, "°");
            /// How far the knees point out to the sides when the feet are on the wall.
            knees_out: f32 = 32.0, Range(0.0, 80.0, "°");
            /// How far the heel lifts off the wall while the toes lie on it. Less bends the ankle
            /// harder.
            heel_lift: f32 = 52.0, Range(0.0, 70.0, "°");
        }
        "Weight" {
            /// What the climber weighs on a RigidBody3D that it holds or stands against. On a light
            /// body it counts as at most twice that body's mass. At 0 nothing gives way.
            mass: f32 = 70.0, Range(0.0, 1000.0, "kg");
        }
        "Sway" {
            /// Scales how much the body bobs and swings. At 0 it is rigid.
            sway: f32 = 1.0, Range(0.0, 3.0, "×");
            /// How quickly the body bobs. Lower looks heavier.
            sway_frequency: f32 = 1.9, Range(0.3, 6.0, "Hz");
            /// How soon the sway dies away. At 1 the body never overshoots.
            sway_damping: f32 = 0.45, Range(0.05, 2.0, "");
            /// How much a pendulum steers the hips when hanging free. The chest follows by half.
            pendulum: f32 = 0.4, Range(0.0, 1.0, "");
        }
    }
    presets: crate::presets!("climb": "nimble", "heavy", "realistic", "action");
    check: Self::conflict;
}

impl ClimbSettings {
    /// What is wrong between settings that are each in range.
    pub fn conflict(&self) -> Option<&'static str> {
        (self.mantle_min_height > self.mantle_max_height).then_some(
            "`mantle_min_height` is above `mantle_max_height`, so nothing can be mantled from the \
             ground. Lower it.",
        )
    }

    pub fn body_style(&self) -> BodyStyle {
        let Self {
            speed,
            weight,
            effort,
            flair,
            idle_motion,
            heel_lift,
            sway,
            sway_frequency,
            sway_damping,
            pendulum,
            ..
        } = *self;
        BodyStyle {
            speed,
            weight,
            effort,
            flair,
            idle_motion,
            heel_lift,
            sway,
            sway_frequency,
            sway_damping,
            pendulum,
        }
    }

    /// How far a planted limb's elbow or knee would like to point outward, in radians.
    pub fn swivel(&self, limb: Limb) -> f32 {
        if limb.is_hand() { self.elbows_out } else { self.knees_out }.to_radians()
    }

    /// How far from the body's axis a ledge can be grabbed.
    pub fn grab_distance(&self, dims: &BodyDimensions, body: &CollisionBody) -> f32 {
        body.radius() + self.grab_reach * dims.arm()
    }

    /// The lowest and the highest ledge that can be grabbed, above the feet.
    pub fn grab_heights(&self, dims: &BodyDimensions) -> [f32; 2] {
        let highest = dims.standing_reach().max(dims.height) + self.grab_hop * dims.height;
        [0.75 * dims.shoulders().y, highest]
    }

    /// How far from the body's axis a wall can be mantled or climbed.
    pub fn mantle_distance(&self, dims: &BodyDimensions, body: &CollisionBody) -> f32 {
        body.radius() + self.mantle_reach * dims.height
    }
}
