//! Chest and hips as two masses that hang from the hands.

use glam::Vec3;
use serde::{Deserialize, Serialize};

/// It lives in the space of its pivot, which does not turn, so that steady motion leaves it still.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pendulum {
    /// Unit vectors from the hands to the chest, and from the chest to the hips.
    links: [Vec3; 2],
    velocities: [Vec3; 2],
}

impl Default for Pendulum {
    fn default() -> Self {
        Self { links: [Vec3::NEG_Y; 2], velocities: [Vec3::ZERO; 2] }
    }
}

impl Pendulum {
    const LONGEST_STEP: f32 = 1.0 / 60.0;
    /// Beyond these it would go over the top. In m/s, and as a sine.
    const FASTEST: f32 = 3.0;
    const WIDEST: f32 = 0.8;

    /// Changes both masses' velocity, as the opposite change in the pivot's does.
    pub fn kick(&mut self, change: Vec3) {
        self.velocities = self.velocities.map(|it| (it + change).clamp_length_max(Self::FASTEST));
    }

    /// `drag` is the rate at which it loses speed, per second.
    pub fn step(&mut self, lengths: [f32; 2], drag: f32, gravity: f32, delta: f32) {
        let steps = (delta / Self::LONGEST_STEP - 1e-3).ceil().clamp(1.0, 32.0);
        (0..steps as u32).for_each(|_| self.substep(lengths, drag, gravity, delta / steps));
    }

    fn substep(&mut self, lengths: [f32; 2], drag: f32, gravity: f32, delta: f32) {
        let before = self.masses(lengths);
        let [mut chest, mut hips] = [0, 1].map(|mass| {
            let velocity = self.velocities[mass] / (1.0 + drag * delta);
            before[mass] + (velocity - Vec3::Y * gravity * delta) * delta
        });
        for _ in 0..4 {
            chest = chest.normalize_or(Vec3::NEG_Y) * lengths[0];
            let link = hips - chest;
            let excess = link - link.normalize_or(Vec3::NEG_Y) * lengths[1];
            (chest, hips) = (chest + excess / 2.0, hips - excess / 2.0);
        }
        self.links = [chest, hips - chest].map(|link| {
            let level = link.normalize_or_zero().with_y(0.0).clamp_length_max(Self::WIDEST);
            level.with_y(-(1.0 - level.length_squared()).sqrt())
        });
        let after = self.masses(lengths);
        self.velocities = [0, 1].map(|mass| (after[mass] - before[mass]) / delta);
    }

    fn masses(&self, lengths: [f32; 2]) -> [Vec3; 2] {
        let chest = self.links[0] * lengths[0];
        [chest, chest + self.links[1] * lengths[1]]
    }

    /// How far each link has turned from hanging straight, as a rotation vector.
    pub fn tilts(&self) -> [Vec3; 2] {
        self.links.map(|link| Vec3::NEG_Y.cross(link))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_swings_at_the_period_of_its_length_at_any_tick_rate_and_comes_to_rest() {
        for rate in [10.0, 60.0, 120.0] {
            let mut pendulum = Pendulum::default();
            pendulum.kick(Vec3::X * 0.5);
            let mut swing = |seconds: f32| {
                (0..(seconds * rate) as u32)
                    .for_each(|_| pendulum.step([0.6, 0.5], 0.8, 9.8, 1.0 / rate));
                pendulum.masses([0.6, 0.5])[1].x
            };
            assert!(swing(0.5) > 0.1, "out after a quarter period");
            assert!(swing(1.0) < -0.05, "across after three");
            assert!(swing(20.0).abs() < 1e-3);
        }
    }
}
