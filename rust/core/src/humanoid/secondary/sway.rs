//! The damped oscillators that give a climber weight.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::pendulum::Pendulum;
use crate::humanoid::BodyContext;
use crate::humanoid::PostureGoal;
use crate::motion::{Frame, Spring, SpringTuning};
use crate::rig::PoseGoals;

/// The first five shift the root, in metres. The last two swing it about the hands, in radians.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oscillator {
    /// Up.
    Bob = 0,
    /// To the right.
    Side = 1,
    /// Toward the wall.
    Wall = 2,
    /// Down, as weight lands on the arms.
    Impact = 3,
    /// Away from where a leap will go.
    WindUp = 4,
    /// Feet to the right.
    SwingSide = 5,
    /// Feet toward the wall.
    SwingWall = 6,
}

impl Oscillator {
    pub const ALL: [Self; 7] = [
        Self::Bob,
        Self::Side,
        Self::Wall,
        Self::Impact,
        Self::WindUp,
        Self::SwingSide,
        Self::SwingWall,
    ];

    /// As shares of the profile's frequency and damping. `brace` is 1 with feet on the wall,
    /// which stiffen the swing.
    fn tuning(self, brace: f32) -> (f32, f32) {
        match self {
            Self::Bob => (1.0, 1.0),
            Self::Side | Self::Wall => (0.75, 1.1),
            Self::Impact => (1.15, 1.15),
            Self::WindUp => (1.0, 1.5),
            Self::SwingSide | Self::SwingWall => (0.36 + 0.5 * brace, 0.55 + 0.7 * brace),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sway {
    springs: [Spring<f32>; 7],
    /// The way that the wind-up spring moves the root.
    wind_up_axis: Vec3,
    pendulum: Pendulum,
    /// Where the pivot was at the last tick, and its velocity, once those are known.
    pivot: Option<Vec3>,
    velocity: Option<Vec3>,
    /// The change in that velocity at the last tick, on the pivot's axes.
    pub jolt: Vec3,
}

impl Sway {
    /// Beyond this a kick would tear the figure off its holds. In m/s or rad/s.
    const FASTEST: f32 = 3.0;

    /// In radians.
    const MOST_SHRUG: f32 = 0.3;

    pub fn kick(&mut self, oscillator: Oscillator, speed: f32) {
        let velocity = &mut self.springs[oscillator as usize].velocity;
        *velocity = (*velocity + speed).clamp(-Self::FASTEST, Self::FASTEST);
    }

    /// Sinks away from `way`, which is on the wall's axes, before a leap along it.
    pub fn wind_up(&mut self, cx: &BodyContext, way: Vec3) {
        self.wind_up_axis = -(way.normalize_or_zero() + 0.5 * Vec3::Y).normalize_or_zero();
        self.kick(Oscillator::WindUp, cx.sized(1.2) * cx.style.effort);
    }

    /// Takes up the velocity of a landing, which is on the wall's axes.
    pub fn land(&mut self, velocity: Vec3) {
        self.kick(Oscillator::Impact, -velocity.y);
        self.kick(Oscillator::Side, velocity.x);
        self.kick(Oscillator::Wall, -velocity.z);
    }

    /// `velocity` is in world space, and `wall` gives the wall's axes.
    pub fn shove(&mut self, wall: Quat, velocity: Vec3) {
        let local = wall.inverse() * velocity;
        self.land(local);
        self.kick(Oscillator::SwingSide, 0.5 * local.x);
        self.kick(Oscillator::SwingWall, -0.5 * local.z);
        self.pendulum.kick(velocity);
    }

    /// Moves what it remembers of the pivot, so that `shift` is not felt.
    pub fn reseat(&mut self, shift: Frame) {
        self.pivot = self.pivot.map(|pivot| shift.point(pivot));
    }

    /// The body lags behind whatever moves the hands, as a weight on a rope does.
    fn lag(&mut self, cx: &BodyContext, goal: &PostureGoal, delta: f32) {
        let pivot = goal.pivot;
        let Some(before) = self.pivot.replace(pivot.position) else { return };
        let velocity = (pivot.position - before) / delta;
        let Some(before) = self.velocity.replace(velocity) else { return };
        self.pendulum.kick(before - velocity);
        let change = pivot.rotation.inverse() * (velocity - before);
        self.jolt = change;
        let swing = (0.3 - 0.12 * goal.brace) / cx.dims.height.midpoint(cx.dims.arm());
        self.kick(Oscillator::SwingSide, -change.x * swing);
        self.kick(Oscillator::SwingWall, change.z * swing);
        self.kick(Oscillator::Bob, -0.15 * change.y);
    }

    pub fn step(&mut self, cx: &BodyContext, goal: &PostureGoal, delta: f32) {
        if delta <= 0.0 {
            return;
        }
        self.lag(cx, goal, delta);
        let brace = goal.brace;
        let lengths = [cx.dims.arm() + cx.dims.hand(), cx.dims.trunk() + 0.3 * cx.dims.leg()];
        self.pendulum.step(lengths, 2.4 * cx.style.sway_damping + 8.0 * brace, cx.gravity, delta);
        let frequency = cx.style.sway_frequency / (cx.dims.scale() * cx.style.weight).sqrt();
        for (spring, oscillator) in self.springs.iter_mut().zip(Oscillator::ALL) {
            let (stiffness, damping) = oscillator.tuning(brace);
            spring.step(
                0.0,
                SpringTuning::new(frequency * stiffness, cx.style.sway_damping * damping),
                delta,
            );
        }
    }

    fn value(&self, oscillator: Oscillator) -> f32 {
        self.springs[oscillator as usize].value
    }

    /// Sways the trunk of `figure`, which the posture solver has placed.
    pub fn apply(&self, cx: &BodyContext, goal: &PostureGoal, figure: &mut PoseGoals) {
        let (PostureGoal { pivot, brace, .. }, room) = (*goal, figure.room);
        let (steady, amount) = (pivot.local(figure.hips), cx.style.sway);
        let weight = cx.style.pendulum * amount.min(1.0) * (1.0 - brace);
        let [arms, back] = self.pendulum.tilts().map(|it| pivot.rotation.inverse() * it * weight);
        let shoulders = steady.point(cx.dims.shoulders() - cx.dims.hips);
        let hung =
            Frame::new(shoulders, Quat::from_scaled_axis(back - arms)) * steady.moved(-shoulders);
        let swing = Frame::new(Vec3::ZERO, self.swing(amount) * Quat::from_scaled_axis(arms));
        let mut hips = (swing * hung).moved(self.offset(amount));
        // The wall stops the swing, and takes its lean with it.
        let sunk = (steady.position.z - room - hips.position.z).max(0.0);
        let stop = Quat::from_rotation_x(-sunk / steady.position.length().max(cx.dims.trunk()));
        hips = Frame::new(hips.position + Vec3::Z * sunk, stop * hips.rotation);
        figure.hips = pivot * hips;
        figure.spine -= 0.5 * back;
        // Straight arms have no more to give, so the body sinks between its shoulders.
        figure.shrug += (-self.offset(amount).y / cx.sized(0.12)).clamp(0.0, Self::MOST_SHRUG);
        figure.room += hips.position.z - steady.position.z;
    }

    /// The root's shift, on the wall's axes.
    fn offset(&self, amount: f32) -> Vec3 {
        use Oscillator::{Bob, Impact, Side, Wall, WindUp};
        let shift =
            Vec3::new(self.value(Side), self.value(Bob) - self.value(Impact), -self.value(Wall));
        (shift + self.wind_up_axis.normalize_or(Vec3::NEG_Y) * self.value(WindUp)) * amount
    }

    /// The root's swing about the hands, on the wall's axes.
    fn swing(&self, amount: f32) -> Quat {
        let angles =
            Vec3::new(self.value(Oscillator::SwingWall), 0.0, self.value(Oscillator::SwingSide));
        Quat::from_scaled_axis((angles * amount).clamp_length_max(0.6))
    }
}
