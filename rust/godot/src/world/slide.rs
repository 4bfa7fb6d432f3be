//! Moves a body by a given distance, with its own shapes and mask.

use glam::Vec3;
use godot::classes::PhysicsBody3D;
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};

const MOST_SLIDES: usize = 4;

/// Goes along whatever is in the way. `move_and_slide` would do so only for the engine's own tick.
pub fn slide(body: &mut Gd<PhysicsBody3D>, mut motion: Vec3) {
    for _ in 0..MOST_SLIDES {
        if !motion.is_finite() || motion.length_squared() < 1e-10 {
            break;
        }
        let Some(hit) = body.move_and_collide(motion.engine()) else { break };
        motion = hit.get_remainder().core().reject_from_normalized(hit.get_normal().core());
    }
}
