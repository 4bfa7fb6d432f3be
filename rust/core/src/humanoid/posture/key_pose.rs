//! The key poses, from a rig's own proportions.

use glam::Vec3;

use crate::rig::BodyDimensions;

/// Lengths are measured from the midpoint of the hands' holds: down, and out from the wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KeyPose {
    /// The shoulders hang this low, or as low as `arm_reach` lets them.
    pub shoulder_drop: f32,
    /// The share of its length that the straighter arm spans.
    pub arm_reach: f32,
    pub shoulder_out: f32,
    pub hips_out: f32,
    /// From the hips down to the balls of the feet.
    pub feet_below_hips: f32,
}

impl KeyPose {
    /// Hanging back on long arms, with the knees up and the feet on the wall.
    pub fn braced(dims: &BodyDimensions) -> Self {
        let (arm, leg) = (dims.arm(), dims.leg());
        Self {
            shoulder_drop: dims.hand() + 1.1 * arm,
            arm_reach: 0.952,
            shoulder_out: (0.6 * arm).max(1.15 * dims.chest.radius),
            hips_out: (0.54 * leg).max(1.15 * dims.belly.radius),
            feet_below_hips: 0.44 * leg,
        }
    }

    /// Pulled half way up, with the feet on the wall. It fits where the wall is too short for `braced`.
    pub fn pulled(dims: &BodyDimensions) -> Self {
        let (arm, leg) = (dims.arm(), dims.leg());
        let shoulder_out = (0.62 * arm).max(1.15 * dims.chest.radius);
        Self {
            shoulder_drop: dims.hand() + 0.44 * arm,
            arm_reach: 0.96,
            shoulder_out,
            hips_out: (0.55 * leg).max(1.15 * dims.belly.radius),
            feet_below_hips: 0.6 * leg,
        }
    }

    /// Arms all but straight, legs dangling.
    pub fn free(dims: &BodyDimensions) -> Self {
        let out = 0.19 * dims.arm();
        Self {
            shoulder_drop: dims.hand() + 1.15 * dims.arm(),
            arm_reach: 0.974,
            shoulder_out: out,
            hips_out: 0.9 * out,
            feet_below_hips: dims.hips.y,
        }
    }

    /// The same pose on an outer corner that stands `depth` out between the hands.
    pub fn around(self, depth: f32) -> Self {
        Self { shoulder_out: self.shoulder_out + depth, hips_out: self.hips_out + depth, ..self }
    }

    /// The figure's origin, which is level with its feet, from the hands' midpoint.
    pub fn root(&self, dims: &BodyDimensions) -> Vec3 {
        let lean = self.hips_out - self.shoulder_out;
        let trunk = (dims.trunk().powi(2) - lean * lean).max(0.0).sqrt();
        let drop = self.shoulder_drop.min(
            dims.hand()
                + (dims.arm().powi(2) - (self.shoulder_out - 0.19 * dims.arm()).powi(2))
                    .max(0.0)
                    .sqrt(),
        );
        Vec3::new(0.0, -(drop + trunk + self.feet_below_hips), self.hips_out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_adult_hangs_where_climbers_do_and_other_sizes_in_proportion() {
        for height in [0.6, 1.8, 3.0] {
            let dims = BodyDimensions::adult(height);
            let root = |pose: KeyPose| pose.root(&dims) / dims.scale();
            assert!(root(KeyPose::pulled(&dims)).abs_diff_eq(Vec3::new(0.0, -1.3, 0.5), 0.05));
            assert!(root(KeyPose::free(&dims)).abs_diff_eq(Vec3::new(0.0, -2.05, 0.1), 0.05));
        }
    }
}
