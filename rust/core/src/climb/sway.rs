//! The damped oscillators that give a climber weight.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::Context;
use crate::motion::{Spring, SpringTuning};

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
            Self::WindUp => (1.8, 1.8),
            Self::SwingSide | Self::SwingWall => (0.36 + 0.5 * brace, 0.55 + 0.7 * brace),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sway {
    springs: [Spring<f32>; 7],
    /// The way that the wind-up spring moves the root.
    pub wind_up_axis: Vec3,
}

impl Sway {
    /// Beyond this a kick would tear the figure off its holds. In m/s or rad/s.
    const FASTEST: f32 = 3.0;

    pub fn kick(&mut self, oscillator: Oscillator, speed: f32) {
        let velocity = &mut self.springs[oscillator as usize].velocity;
        *velocity = (*velocity + speed).clamp(-Self::FASTEST, Self::FASTEST);
    }

    pub fn step(&mut self, cx: &Context, brace: f32, delta: f32) {
        let frequency = cx.settings.sway_frequency / cx.build.scale().sqrt();
        for (spring, oscillator) in self.springs.iter_mut().zip(Oscillator::ALL) {
            let (stiffness, damping) = oscillator.tuning(brace);
            spring.step(
                0.0,
                SpringTuning::new(frequency * stiffness, cx.settings.sway_damping * damping),
                delta,
            );
        }
    }

    fn value(&self, oscillator: Oscillator) -> f32 {
        self.springs[oscillator as usize].value
    }

    /// The root's shift, on the wall's axes.
    pub fn offset(&self, amount: f32) -> Vec3 {
        use Oscillator::{Bob, Impact, Side, Wall, WindUp};
        let shift =
            Vec3::new(self.value(Side), self.value(Bob) - self.value(Impact), -self.value(Wall));
        (shift + self.wind_up_axis * self.value(WindUp)) * amount
    }

    /// The root's swing about the hands, on the wall's axes.
    pub fn swing(&self, amount: f32) -> Quat {
        let angles =
            Vec3::new(self.value(Oscillator::SwingWall), 0.0, self.value(Oscillator::SwingSide));
        Quat::from_scaled_axis((angles * amount).clamp_length_max(0.6))
    }
}
