//! Moves the weight over the limbs that bear it, and turns the pelvis, spine and shoulders.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::PostureGoal;
use crate::humanoid::{BodyContext, Contacts, Effector};
use crate::motion::{Frame, Spring, SpringTuning};
use crate::rig::PoseGoals;

/// The chest answers first, and the heavier hips follow late and swing a little past.
const CHEST: SpringTuning = SpringTuning::new(3.2, 0.85);
const HIPS: SpringTuning = SpringTuning::new(1.9, 0.62);
/// The chest's lean toward a dead end, in radians.
const STRAIN_LEAN: f32 = 0.14;

/// A pelvis or a chest: how far it is to the right in metres, and its roll and turn to the left.
type Girdle = Spring<Vec3>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Balance {
    pelvis: Girdle,
    chest: Girdle,
    /// How far the hips have sunk, and how far the right shoulder is lifted against the left.
    sink: Spring<f32>,
    shrug: Spring<f32>,
}

/// How a pair of limbs shares the weight, in the pivot's space.
struct Pair {
    /// How far to the right of the pair's middle the weight is borne.
    bearing: f32,
    /// 1 where only the left one bears weight, and -1 where only the right one does.
    free_side: f32,
    /// How much higher the right one is.
    stagger: f32,
}

impl Pair {
    fn of(limbs: &[Effector], pivot: Frame) -> Self {
        let [left, right] = [0, 1].map(|side| limbs[side].load());
        let places = limbs[0].place().zip(limbs[1].place());
        let apart = places.map(|(left, right)| pivot.rotation.inverse() * (right - left));
        let apart = apart.unwrap_or_default();
        Self { bearing: (right - left) * apart.x / 2.0, free_side: left - right, stagger: apart.y }
    }
}

impl Balance {
    pub fn step(
        &mut self,
        cx: &BodyContext,
        goal: &PostureGoal,
        intent: Vec2,
        contacts: &Contacts,
        delta: f32,
    ) {
        let (style, arm) = (&goal.style, cx.dims.arm());
        let [hands, feet] = [0, 2].map(|first| Pair::of(&contacts.effectors[first..], goal.pivot));
        let hand_stagger = (hands.stagger / arm).clamp(-1.0, 1.0);
        let foot_stagger = (feet.stagger / cx.dims.leg()).clamp(-0.6, 0.6);
        let pelvis = Vec3::new(
            style.hips_shift * hands.bearing,
            style.pelvis_roll * foot_stagger + style.hip_hike * feet.free_side,
            style.pelvis_turn * hands.free_side,
        );
        let chest = Vec3::new(
            style.chest_shift * hands.bearing + style.lead * intent.x * cx.dims.trunk() / 2.0,
            style.shoulder_roll * hand_stagger,
            -style.twist * hands.free_side - style.lead * intent.x,
        );
        let paced = |it: SpringTuning| SpringTuning::new(it.frequency / cx.timed(1.0), it.damping);
        self.pelvis.step(pelvis, paced(HIPS), delta);
        self.chest.step(chest, paced(CHEST), delta);
        self.sink.step(style.sink * arm * hands.free_side.abs(), paced(HIPS), delta);
        self.shrug.step(style.shrug * hands.free_side, paced(CHEST), delta);
    }

    /// The goal's trunk, balanced.
    pub fn trunk(&self, cx: &BodyContext, goal: &PostureGoal) -> PoseGoals {
        let (pelvis, chest, strain) = (self.pelvis.value, self.chest.value, goal.strain);
        let lean = (pelvis.x - chest.x) / cx.dims.trunk();
        let toward = Vec3::new(strain.x, 0.0, 0.3 * strain.length()) * goal.brace;
        let shift = Vec3::new(pelvis.x, -self.sink.value, 0.0)
            + toward * PostureGoal::STRAIN_SHIFT * cx.dims.arm();
        let rest = goal.pivot.local(goal.hips);
        let turn = Quat::from_rotation_z(lean + pelvis.y)
            * rest.rotation
            * Quat::from_rotation_y(pelvis.z);
        let bend = Vec3::new(0.0, chest.z - pelvis.z, chest.y - pelvis.y - STRAIN_LEAN * strain.x);
        PoseGoals {
            hips: goal.pivot * Frame::new(rest.position + shift, turn),
            spine: goal.curl + bend,
            shrug: Vec2::new(-1.0, 1.0) * self.shrug.value,
            out: goal.pivot.z(),
            room: goal.room,
            ..PoseGoals::default()
        }
    }
}
