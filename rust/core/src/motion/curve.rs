//! A curve that evaluates as Godot's `Curve` does.

use super::ease::lerp;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvePoint {
    pub x: f32,
    pub y: f32,
    /// The slopes on either side of the point.
    pub left: f32,
    pub right: f32,
}

/// Cubic pieces through points in order of `x`. It is level beyond them, and 0 with none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    points: Vec<CurvePoint>,
}

impl Curve {
    /// Passes over points that are not finite.
    pub fn new(points: impl IntoIterator<Item = CurvePoint>) -> Self {
        let finite = |p: &CurvePoint| [p.x, p.y, p.left, p.right].iter().all(|v| v.is_finite());
        let mut points: Vec<_> = points.into_iter().filter(finite).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        Self { points }
    }

    /// A smooth curve through `(x, y, slope)` points.
    pub fn through(points: &[(f32, f32, f32)]) -> Self {
        Self::new(points.iter().map(|&(x, y, slope)| CurvePoint {
            x,
            y,
            left: slope,
            right: slope,
        }))
    }

    pub fn points(&self) -> &[CurvePoint] {
        &self.points
    }

    pub fn sample(&self, x: f32) -> f32 {
        let after = self.points.partition_point(|point| point.x <= x);
        let (a, b) = match (self.points[..after].last(), self.points.get(after)) {
            (Some(a), Some(b)) => (a, b),
            (Some(end), None) | (None, Some(end)) => return end.y,
            (None, None) => return 0.0,
        };
        let width = b.x - a.x;
        let t = (x - a.x) / width;
        let (c, d) = (a.y + a.right * width / 3.0, b.y - b.left * width / 3.0);
        let middle = lerp(c, d, t);
        lerp(lerp(lerp(a.y, c, t), middle, t), lerp(middle, lerp(d, b.y, t), t), t)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motion::ease::smooth;

    #[test]
    fn level_slopes_give_smoothstep_and_the_ends_hold() {
        let curve = Curve::through(&[(1.0, 1.0, 0.0), (0.0, 0.0, 0.0), (f32::NAN, 3.0, 0.0)]);
        for x in [-1.0, 0.0, 0.2, 0.5, 0.9, 1.0, 2.0] {
            assert!((curve.sample(x) - smooth(x)).abs() < 1e-6);
        }
        assert_eq!(Curve::default().sample(0.5), 0.0);
    }

    #[test]
    fn matching_slopes_give_a_line() {
        let line = Curve::through(&[(0.0, 0.0, 2.0), (2.0, 4.0, 2.0)]);
        assert!((line.sample(0.3) - 0.6).abs() < 1e-6);
    }
}
