//! What counts as ground.

use glam::Vec3;

/// Whether a surface can be stood on. It is the rule of a `CharacterBody3D` with its default
/// settings: a slope of 45°, and a hundredth of a radian more.
pub fn is_ground(normal: Vec3) -> bool {
    normal.y > 0.7
}
