//! How strongly a move's trunk answers to its limbs.

use serde::{Deserialize, Serialize};

use crate::humanoid::BodyStyle;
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
    /// The chest's roll that lifts the shoulder of a reaching arm.
reach_roll,
/// How far the collarbone of a reaching arm lifts, while the other one drops.
    shrug,
    /// The chest's turn after a reaching hand.
    twist,
    /// The chest's turn, and its lean, the way that the character wants to go.
    lead,
    /// How far the back rounds as a knee comes up. It arches by as much as a hand reaches.
gather,
/// How far a dangling leg swings as a hand reaches, from 0 to 1.
leg_kick,
/// How much it breathes and shifts its weight at rest, from 0 to 1.
restlessness,
/// How much the head looks where the character wants to go, from 0 to 1.
    glance,
    /// How much it looks where a hand will land, from 0 to 1.
    watch,
}

impl PostureStyle {
    /// Under one hand, while something else has the other. The holding shoulder is drawn up.
    pub const ONE_HANDED: Self = Self {
        hips_shift: 1.0,
        chest_shift: 0.75,
        sink: 0.1,
        reach_roll: -0.2,
        shrug: -0.2,
        pelvis_turn: -0.12,
        twist: -0.2,
        leg_kick: 0.15,
        restlessness: 0.8,
        ..Self::RIGID
    };

    /// As one character does it.
    pub fn for_body(self, &BodyStyle { weight, effort, flair, .. }: &BodyStyle) -> Self {
        Self {
            hips_shift: self.hips_shift * weight.sqrt(),
            chest_shift: self.chest_shift * effort.sqrt(),
            sink: self.sink * weight,
            reach_roll: self.reach_roll * effort,
            shrug: self.shrug * effort.sqrt(),
            gather: self.gather * effort,
            hip_hike: self.hip_hike * flair,
            pelvis_turn: self.pelvis_turn * flair,
            twist: self.twist * flair,
            lead: self.lead * flair,
            leg_kick: self.leg_kick * flair.sqrt(),
            ..self
        }
    }
}
