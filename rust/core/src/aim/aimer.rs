//! The aim's state, and its tick.

use std::f32::consts::{FRAC_1_SQRT_2, PI, TAU};

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use super::AimSettings;
use super::poses::TrunkPose;
use crate::motion::ease::{approach, lerp, smooth};
use crate::motion::{Spring, SpringTuning};
use crate::rig::{Limb, Pointing};

/// Directions are in figure space, of any length. Zero asks for nothing.
#[derive(Clone, Copy, Debug)]
pub struct AimInput {
    pub hand: Limb,
    pub aim: Vec3,
    pub look: Vec3,
    /// Whether the trunk must stay as it is, as it must while the other hand holds on.
    pub is_holding_on: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct AimSnapshot {
    /// The turn from the middle of the arm's range: toward its own side, and up. A way between two
    /// swings never leads behind the back, as the shortest turn between directions can.
    swing: Spring<Vec2>,
    gaze: Spring<Vec2>,
    /// Each 0..=1, before easing.
    raised: f32,
    looking: f32,
    holding_on: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Aimer {
    /// The last tick's and this one's.
    shots: [AimSnapshot; 2],
    wanted_swing: Vec2,
    wanted_gaze: Vec2,
    is_left: bool,
}

/// For the right arm: the middle of its range, and the way to its side from there.
const MIDDLE: Vec3 = Vec3::new(FRAC_1_SQRT_2, 0.0, -FRAC_1_SQRT_2);
const SIDE: Vec3 = Vec3::new(FRAC_1_SQRT_2, 0.0, FRAC_1_SQRT_2);

impl Aimer {
    /// Just past straight back on its own side, and straight across on the other.
    const WIDEST: f32 = 0.77 * PI;
    /// Nearer than this to the middle of what it cannot reach, it stays on the side that it is on.
    const UNDECIDED: f32 = 0.1 * PI;
    /// The share of a sideways swing that the back makes.
    const TWIST: f32 = 0.38;

    pub fn is_posing(&self) -> bool {
        self.shots.iter().any(|shot| shot.raised > 0.0 || shot.looking > 0.0)
    }

    fn hand(&self) -> Limb {
        if self.is_left { Limb::LeftHand } else { Limb::RightHand }
    }

    pub fn step(&mut self, input: &AimInput, settings: &AimSettings, delta: f32) {
        // A loaded state may hold any number.
        let mut shot =
            AimSnapshot { raised: self.shots[1].raised.clamp(0.0, 1.0), ..self.shots[1] };
        if shot.raised == 0.0 && self.shots[0].raised == 0.0 {
            self.is_left = input.hand == Limb::LeftHand;
        }
        // One arm goes down before the other comes up.
        let aim = input.aim.try_normalize().filter(|_| input.hand == self.hand());
        if let Some(aim) = aim {
            let swing = swing_of(aim * Vec3::new(self.hand().outward(), 1.0, 1.0));
            if swing.length() < PI - Self::UNDECIDED || shot.raised == 0.0 {
                self.wanted_swing = swing.clamp_length_max(Self::WIDEST);
            }
        }
        let follow = |spring: &mut Spring<Vec2>, wanted: Vec2, pace: f32| {
            let (from, fastest) = (spring.value, pace * settings.swing_speed.to_radians());
            spring.step(wanted, SpringTuning::new(pace * settings.responsiveness, 1.0), delta);
            spring.value = from + (spring.value - from).clamp_length_max(fastest * delta);
            spring.velocity = spring.velocity.clamp_length_max(fastest);
        };
        if shot.raised == 0.0 {
            shot.swing = Spring::at(self.wanted_swing);
            self.shots[1].swing = shot.swing;
        }
        // An arm that is still coming up, or turns its elbow round the body, has less speed to spare.
        let now = self.direction(shot.swing.value);
        let (low, across) = (smooth(-1.4 * now.y), smooth(-3.0 * now.x * self.hand().outward()));
        let pace =
            lerp(0.3, 1.0, shot.raised.powi(4)) * lerp(1.0, 0.6, low) * lerp(1.0, 0.45, across);
        follow(&mut shot.swing, self.wanted_swing, pace);
        let follows =
            aim.filter(|_| settings.head_follows_aim).map(|_| self.direction(shot.swing.value));
        let look = input.look.try_normalize().or(follows);
        if let Some(look) = look {
            self.wanted_gaze = gaze_of(look, self.wanted_gaze);
        }
        follow(&mut shot.gaze, self.wanted_gaze, 0.6);
        // The further the arm has to go, the longer it takes.
        let rise = delta / settings.raise_time / (1.0 + 0.5 * shot.swing.value.length());
        shot.raised = approach(shot.raised, f32::from(aim.is_some()), rise);
        shot.looking = approach(shot.looking, f32::from(look.is_some()), delta / 0.3);
        shot.holding_on = approach(shot.holding_on, f32::from(input.is_holding_on), delta / 0.15);
        self.shots = [self.shots[1], shot];
    }

    fn direction(&self, swing: Vec2) -> Vec3 {
        let (sin, cos) = swing.length().sin_cos();
        let toward = swing.normalize_or_zero() * sin;
        (MIDDLE * cos + SIDE * toward.x + Vec3::Y * toward.y)
            * Vec3::new(self.hand().outward(), 1.0, 1.0)
    }

    /// What to draw, `between` the last tick and this one. Where the user's clips give the trunk
    /// its three poses, `has_clips` leaves ours out.
    pub fn pointing(&self, settings: &AimSettings, has_clips: bool, between: f32) -> Pointing {
        let [last, now] = &self.shots;
        let eased = |part: fn(&AimSnapshot) -> f32| smooth(lerp(part(last), part(now), between));
        let swing = last.swing.value.lerp(now.swing.value, between);
        let (direction, weight) = (self.direction(swing), eased(|it| it.raised));
        let pose = if has_clips { TrunkPose::default() } else { TrunkPose::toward(direction) };
        let pose =
            pose.twisted(Self::TWIST * swing.x).for_hand(self.hand(), weight * settings.torso);
        let free = 1.0 - eased(|it| it.holding_on);
        Pointing {
            hand: self.hand(),
            direction,
            weight,
            elbow_bend: settings.elbow_bend.to_radians(),
            spine: pose.spine * free,
            lean: weight * settings.torso * free,
            collar: pose.collar,
            gaze: last.gaze.value.lerp(now.gaze.value, between),
            gaze_weight: eased(|it| it.looking),
            head_limits: Vec3::new(settings.head_turn, settings.head_up, settings.head_down) * PI
                / 180.0,
        }
    }
}

fn swing_of(direction: Vec3) -> Vec2 {
    let toward = Vec2::new(direction.dot(SIDE), direction.y);
    toward.normalize_or(Vec2::X) * toward.length().atan2(direction.dot(MIDDLE))
}

/// Near straight back the head stays over the shoulder that it was over, and near straight up or
/// down it faces ahead.
fn gaze_of(direction: Vec3, last: Vec2) -> Vec2 {
    let mut turn = direction.x.atan2(-direction.z);
    if turn.abs() > 0.85 * PI && turn * last.x < 0.0 {
        turn -= TAU * turn.signum();
    }
    let level = direction.x.hypot(direction.z);
    Vec2::new(turn * smooth(2.0 * level), direction.y.atan2(level))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arm_that_is_raised_beyond_sense_comes_back() {
        let shots = [AimSnapshot { raised: f32::MAX, ..AimSnapshot::default() }; 2];
        let mut aimer = Aimer { shots, ..Aimer::default() };
        let input =
            AimInput { hand: Limb::RightHand, aim: Vec3::Y, look: Vec3::Y, is_holding_on: false };
        aimer.step(&input, &AimSettings::default(), 0.016);
        assert!(aimer.shots[1].raised == 1.0 && aimer.shots[1].swing.value.is_finite());
    }
}
