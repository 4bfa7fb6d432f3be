//! Keeps a `CharacterBody3D`'s own memory of its floor true across a climb.

use godot::classes::{CharacterBody3D, PhysicsServer3D};
use godot::prelude::*;

/// Makes the body forget what it stood on. It would otherwise stay "on the floor" all through the
/// climb, and add that floor's velocity at its next `move_and_slide`, which alone can clear it.
pub fn leave_floor(body: &mut Gd<CharacterBody3D>) {
    let (velocity, mask) = (body.get_velocity(), body.get_collision_mask());
    let (floors, walls) = (body.get_platform_floor_layers(), body.get_platform_wall_layers());
    let mut set = |velocity, mask, floors, walls| {
        body.set_velocity(velocity);
        body.set_collision_mask(mask);
        body.set_platform_floor_layers(floors);
        body.set_platform_wall_layers(walls);
        catch_up(body);
        body.clone()
    };
    set(Vector3::ZERO, 0, 0, 0).move_and_slide();
    set(velocity, mask, floors, walls);
}

/// Stands the body on what is under it, so that a platform carries it from the first tick.
pub fn find_floor(body: &mut Gd<CharacterBody3D>) {
    catch_up(body);
    body.apply_floor_snap();
}

/// Threaded physics gets changes through a queue. Asking a question empties that.
fn catch_up(body: &Gd<CharacterBody3D>) {
    PhysicsServer3D::singleton().body_get_collision_mask(body.get_rid());
}
