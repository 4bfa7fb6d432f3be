//! A damped spring, solved in closed form so that it is exact at any time step.

use std::f64::consts::TAU;
use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpringTuning {
    /// Swings a second, undamped. Higher is stiffer.
    pub frequency: f32,
    /// 0 rings for ever, 1 settles soonest with no overshoot, and more than 1 creeps.
    pub damping: f32,
}

impl SpringTuning {
    pub const fn new(frequency: f32, damping: f32) -> Self {
        Self { frequency, damping }
    }

    /// The matrix that takes (offset, velocity) forward by `delta` seconds.
    fn transition(self, delta: f32) -> [[f32; 2]; 2] {
        let t = f64::from(delta);
        let omega = f64::from(self.frequency) * TAU;
        let decay = omega * f64::from(self.damping);
        let discriminant = decay * decay - omega * omega;
        let root = discriminant.abs().sqrt();
        // The decaying cosine and sine of the swing, or their hyperbolic twins.
        let (even, odd) = if root * t < 1e-6 {
            let fade = (-decay * t).exp();
            (fade, fade * t)
        } else if discriminant < 0.0 {
            let fade = (-decay * t).exp();
            let (sin, cos) = (root * t).sin_cos();
            (fade * cos, fade * sin / root)
        } else {
            let (slow, fast) = (((root - decay) * t).exp(), ((-root - decay) * t).exp());
            ((slow + fast) / 2.0, (slow - fast) / (2.0 * root))
        };
        [[even + decay * odd, odd], [-omega * omega * odd, even - decay * odd]]
            .map(|row| row.map(|value| value as f32))
    }
}

/// A number or vector on a spring. Kick it by adding to `velocity`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Spring<T> {
    pub value: T,
    pub velocity: T,
}

impl<T> Spring<T>
where
    T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>,
{
    pub fn at(value: T) -> Self {
        Self { value, velocity: T::default() }
    }

    /// Advances toward a target that stands still for `delta` seconds, and returns the value.
    pub fn step(&mut self, target: T, tuning: SpringTuning, delta: f32) -> T {
        let [[a, b], [c, d]] = tuning.transition(delta);
        let offset = self.value - target;
        self.value = target + offset * a + self.velocity * b;
        self.velocity = offset * c + self.velocity * d;
        self.value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_long_step_equals_many_short_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        for case in 0..300 {
            let damping = [random.f32(), 1.0, 1.0 + random.f32() * 5.0][case % 3];
            let tuning = SpringTuning::new(random.f32() * 6.0, damping);
            let start = Spring { value: random.f32(), velocity: random.f32() * 4.0 };
            let (mut long, mut short) = (start, start);
            long.step(2.0, tuning, 0.5);
            for _ in 0..72 {
                short.step(2.0, tuning, 0.5 / 72.0);
            }
            assert!((long.value - short.value).abs() < 1e-4, "{tuning:?}");
            assert!((long.velocity - short.velocity).abs() < 2e-3, "{tuning:?}");
        }
    }

    #[test]
    fn an_undamped_spring_swings_at_its_frequency() {
        let mut spring = Spring::at(1.0);
        assert!((spring.step(0.0, SpringTuning::new(2.0, 0.0), 0.25) + 1.0).abs() < 1e-5);
    }

    #[test]
    fn no_time_changes_nothing_and_an_age_settles() {
        let mut spring = Spring { value: 1.0, velocity: 3.0 };
        assert_eq!(spring.step(0.0, SpringTuning::new(5.0, 3.0), 0.0), 1.0);
        assert_eq!(spring.step(0.5, SpringTuning::new(5.0, 3.0), 1e6), 0.5);
    }
}
