//! The two key poses, from a rig's own proportions.

use glam::Vec3;

use crate::rig::Build;

/// Lengths are measured from the midpoint of the hands' holds: down, and out from the wall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KeyPose {
    pub shoulder_drop: f32,
    pub shoulder_out: f32,
    pub hips_out: f32,
    /// From the hips down to the balls of the feet.
    pub feet_below_hips: f32,
}

impl KeyPose {
    /// Arms half bent, knees up, feet on the wall.
    pub fn braced(build: &Build) -> Self {
        let (arm, leg) = (build.arm(), build.leg());
        let shoulder_out = (0.62 * arm).max(1.15 * build.chest.radius);
        Self {
            shoulder_drop: build.hand() + 0.44 * arm,
            shoulder_out,
            hips_out: (0.55 * leg).max(1.15 * build.belly.radius),
            feet_below_hips: 0.6 * leg,
        }
    }

    /// Arms all but straight, legs dangling.
    pub fn free(build: &Build) -> Self {
        let out = 0.19 * build.arm();
        Self {
            shoulder_drop: build.hand() + build.arm(),
            shoulder_out: out,
            hips_out: 0.9 * out,
            feet_below_hips: build.hips.y,
        }
    }

    /// The same pose on an outer corner that stands `depth` out between the hands.
    pub fn around(self, depth: f32) -> Self {
        Self { shoulder_out: self.shoulder_out + depth, hips_out: self.hips_out + depth, ..self }
    }

    /// The figure's origin, which is level with its feet, from the hands' midpoint.
    pub fn root(&self, build: &Build) -> Vec3 {
        let lean = self.hips_out - self.shoulder_out;
        let trunk = (build.trunk().powi(2) - lean * lean).max(0.0).sqrt();
        Vec3::new(0.0, -(self.shoulder_drop + trunk + self.feet_below_hips), self.hips_out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_adult_hangs_where_climbers_do_and_other_sizes_in_proportion() {
        for height in [0.6, 1.8, 3.0] {
            let build = Build::adult(height);
            let root = |pose: KeyPose| pose.root(&build) / build.scale();
            assert!(root(KeyPose::braced(&build)).abs_diff_eq(Vec3::new(0.0, -1.3, 0.5), 0.05));
            assert!(root(KeyPose::free(&build)).abs_diff_eq(Vec3::new(0.0, -2.05, 0.1), 0.05));
        }
    }
}
