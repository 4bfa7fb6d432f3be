//! A smooth curve through keys, as an animator would set them.

use std::ops::{Add, Mul, Sub};

use super::ease::{inverse_lerp_clamped, smooth};

/// A Catmull-Rom spline. It is level before its first key and after its last.
#[derive(Clone, Copy, Debug)]
pub struct Spline<'a, T> {
    /// In rising order, one for each value. There are at least two.
    pub times: &'a [f32],
    pub values: &'a [T],
    /// At the first key and at the last.
    pub end_slopes: [T; 2],
}

impl<'a, T> Spline<'a, T>
where
    T: Copy + Default + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>,
{
    /// At rest at both ends.
    pub fn new(times: &'a [f32], values: &'a [T]) -> Self {
        Self { times, values, end_slopes: [T::default(); 2] }
    }

    pub fn at(&self, time: f32) -> T {
        let (times, values, last) = (self.times, self.values, self.times.len() - 1);
        let slope = |key: usize| match key {
            0 => self.end_slopes[0],
            _ if key == last => self.end_slopes[1],
            _ => {
                (values[key + 1] - values[key - 1])
                    * (times[key + 1] - times[key - 1]).max(1e-6).recip()
            }
        };
        let key = times[1..last].partition_point(|&key| key < time);
        let (span, t) =
            (times[key + 1] - times[key], inverse_lerp_clamped(times[key], times[key + 1], time));
        let bend = (slope(key) * (1.0 - t) - slope(key + 1) * t) * (span * t * (1.0 - t));
        values[key] + (values[key + 1] - values[key]) * smooth(t) + bend
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_meets_its_keys_and_its_end_slopes() {
        let spline =
            Spline { times: &[0.0, 1.0, 3.0], values: &[0.0, 2.0, 1.0], end_slopes: [4.0, 0.0] };
        assert_eq!(
            [-1.0, 0.0, 1.0, 3.0, 9.0].map(|time| spline.at(time)),
            [0.0, 0.0, 2.0, 1.0, 1.0]
        );
        assert!((spline.at(0.001) / 0.001 - 4.0_f32).abs() < 0.02);
    }
}
