//! Moves the weight over the limbs that bear it, and turns the pelvis, spine and shoulders.

use glam::{Quat, Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::{PostureGoal, PostureStyle};
use crate::humanoid::{BodyContext, Contacts, Effector};
use crate::motion::{Frame, Spring, SpringTuning};
use crate::rig::PoseGoals;

/// The chest answers first, and the heavier hips follow late and swing a little past.
const CHEST: SpringTuning = SpringTuning::new(3.2, 0.85);
const HIPS: SpringTuning = SpringTuning::new(1.9, 0.62);
/// The chest's lean toward a dead end, in radians.
const STRAIN_LEAN: f32 = 0.14;

/// A shift of weight at rest: how far the hips go in leg lengths, and the pelvis's roll and turn.
const REST_SHIFT: Vec3 = Vec3::new(0.058, 0.07, 0.12);
/// How far a breath arches the back and lifts the collarbones, in radians.
const BREATH: Vec2 = Vec2::new(0.05, 0.04);
/// How far the hips go out from the wall for each radian that the back rounds, in trunk lengths.
const GATHER_OUT: f32 = 0.35;

/// A pelvis or a chest: how far it is to the right in metres, and its roll and turn to the left.
type Girdle = Spring<Vec3>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Balance {
    pelvis: Girdle,
    chest: Girdle,
    /// How far the hips have sunk, and how far the right shoulder is lifted against the left.
    sink: Spring<f32>,
    shrug: Spring<f32>,
    /// How far the back has rounded.
    gather: Spring<f32>,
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
    /// `rest_side` is the side that someone at rest has shifted to, from -1 to 1.
    pub fn step(
        &mut self,
        cx: &BodyContext,
        goal: &PostureGoal,
        intent: Vec2,
        rest_side: f32,
        contacts: &Contacts,
        delta: f32,
    ) {
        let away = contacts.effectors[0].away.max(contacts.effectors[1].away);
        let style = goal.style.lerp(&PostureStyle::ONE_HANDED, away).for_body(&cx.style);
        let arm = cx.dims.arm();
        let [hands, feet] = [0, 2].map(|first| Pair::of(&contacts.effectors[first..], goal.pivot));
        let hand_stagger = (hands.stagger / arm).clamp(-1.0, 1.0);
        let foot_stagger = (feet.stagger / cx.dims.leg()).clamp(-0.6, 0.6);
        let pelvis = Vec3::new(
            style.hips_shift * hands.bearing,
            style.pelvis_roll * foot_stagger + style.hip_hike * feet.free_side,
            style.pelvis_turn * hands.free_side,
        ) + REST_SHIFT * Vec3::new(cx.dims.leg(), 1.0, 1.0) * rest_side;
        let chest = Vec3::new(
            style.chest_shift * hands.bearing + style.lead * intent.x * cx.dims.trunk() / 2.0,
            style.shoulder_roll * hand_stagger + style.reach_roll * hands.free_side,
            -style.twist * hands.free_side - style.lead * intent.x,
        );
        let paced = |it: SpringTuning| SpringTuning::new(it.frequency / cx.timed(1.0), it.damping);
        let hips = SpringTuning::new(HIPS.frequency / cx.style.weight.sqrt(), HIPS.damping);
        self.pelvis.step(pelvis, paced(hips), delta);
        self.gather.step(
            style.gather * (feet.free_side.abs() - hands.free_side.abs()),
            paced(CHEST),
            delta,
        );
        self.chest.step(chest, paced(CHEST), delta);
        self.sink.step(style.sink * arm * hands.free_side.abs(), paced(hips), delta);
        self.shrug.step(style.shrug * hands.free_side, paced(CHEST), delta);
    }

    /// The goal's trunk, balanced.
    pub fn trunk(&self, cx: &BodyContext, goal: &PostureGoal, breath: f32) -> PoseGoals {
        let (pelvis, chest, strain) = (self.pelvis.value, self.chest.value, goal.strain);
        let lean = (pelvis.x - chest.x) / cx.dims.trunk();
        let toward = Vec3::new(strain.x, 0.0, 0.3 * strain.length()) * goal.brace;
        let shift = Vec3::new(
            pelvis.x,
            -self.sink.value,
            GATHER_OUT * cx.dims.trunk() * self.gather.value.max(0.0),
        ) + toward * PostureGoal::STRAIN_SHIFT * cx.dims.arm();
        let rest = goal.pivot.local(goal.hips);
        let turn = Quat::from_rotation_z(lean + pelvis.y)
            * rest.rotation
            * Quat::from_rotation_y(pelvis.z);
        let breath = BREATH * breath;
        let bend = Vec3::new(
            breath.x - self.gather.value,
            chest.z - pelvis.z,
            chest.y - pelvis.y - STRAIN_LEAN * strain.x,
        );
        PoseGoals {
            hips: goal.pivot * Frame::new(rest.position + shift, turn),
            spine: goal.curl + bend,
            shrug: Vec2::new(-1.0, 1.0) * self.shrug.value + breath.y,
            out: goal.pivot.z(),
            room: goal.room,
            ..PoseGoals::default()
        }
    }
}
