//! How strongly a move's trunk answers to its limbs.

use serde::{Deserialize, Serialize};

use crate::motion::ease::lerp;

macro_rules! posture_style {
    ($($(#[$help:meta])* $name:ident,)+) => {
        /// Angles are in radians. With every number at 0 the trunk stays as it was fitted.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub struct PostureStyle {
            $($(#[$help])* pub $name: f32,)+
        }

        impl PostureStyle {
            pub const RIGID: Self = Self { $($name: 0.0,)+ };

            pub fn lerp(&self, to: &Self, t: f32) -> Self {
                Self { $($name: lerp(self.$name, to.$name, t),)+ }
            }
        }
    };
}

posture_style! {
    /// The share of the way that the hips go toward the hands that bear the weight.
    hips_shift,
    /// The same for the chest. The difference is the trunk's sideways lean.
    chest_shift,
    /// How far the hips sink while one hand bears it all, in arm lengths.
    sink,
    /// The pelvis's roll for each leg length that one foot is above the other.
    pelvis_roll,
    /// The pelvis's roll toward a foot that is lifted.
    hip_hike,
    /// The pelvis's turn toward the hand that stays.
    pelvis_turn,
    /// The shoulders' roll for each arm length that one hand is above the other.
    shoulder_roll,
    /// How far the collarbone of a reaching arm lifts, while the other one drops.
    shrug,
    /// The chest's turn after a reaching hand.
    twist,
    /// The chest's turn, and its lean, the way that the character wants to go.
    lead,
    /// How much the head looks where the character wants to go, from 0 to 1.
    glance,
    /// How much it looks where a hand will land, from 0 to 1.
    watch,
}
