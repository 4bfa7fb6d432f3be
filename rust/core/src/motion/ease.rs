//! Easing. The curves clamp their argument to 0..=1, and `lerp` does not.

/// Starts and ends at rest.
pub fn smooth(t: f32) -> f32 {
    let t = t.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Rises from 0 to 1 at the middle and falls back, at rest at all three.
pub fn bell(t: f32) -> f32 {
    let t = t.clamp(0.0, 1.0);
    16.0 * (t * (1.0 - t)).powi(2)
}

/// Like [`bell`], but leaves and arrives at speed, as a lifted foot does.
pub fn arch(t: f32) -> f32 {
    let t = t.clamp(0.0, 1.0);
    4.0 * t * (1.0 - t)
}

/// How far `value` lies from `from` toward `to`, as 0..=1.
pub fn inverse_lerp_clamped(from: f32, to: f32, value: f32) -> f32 {
    if from == to {
        return if value < to { 0.0 } else { 1.0 };
    }
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

/// [`smooth`] over the span from `from` to `to`.
pub fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    smooth(inverse_lerp_clamped(from, to, value))
}

pub fn lerp(from: f32, to: f32, t: f32) -> f32 {
    from + (to - from) * t
}

/// The share of a gap that is closed after `spans` time constants, however those are cut up.
pub fn catch_up(spans: f32) -> f32 {
    1.0 - (-spans).exp()
}

/// Moves `value` toward `target` by at most `step`. One that is negative or NaN moves nothing.
pub fn approach(value: f32, target: f32, step: f32) -> f32 {
    let step = step.max(0.0);
    value + (target - value).clamp(-step, step)
}

#[cfg(test)]
mod tests {
    use super::approach;

    #[test]
    fn a_step_that_makes_no_sense_moves_nothing() {
        assert_eq!([0.5, -0.5, f32::NAN].map(|step| approach(1.0, 3.0, step)), [1.5, 1.0, 1.0]);
    }
}
