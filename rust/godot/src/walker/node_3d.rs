//! The walker for 3D.

use clamber_core::walker::{Drive, Size, Steering, WalkerEvent, WalkerSettings};
use glam::Vec3;
use godot::classes::{CollisionObject3D, INode3D, RigidBody3D};
use godot::prelude::*;

use super::carrier::{BAD_TRANSFORM, Carrier, PHYSICS_PRIORITY, Placing, RIGID_BODY, not_a_number};
use crate::convert::{ToCore, ToEngine};
use crate::profile::Values;
use crate::report::Reporter;
use crate::world::{CollisionWorld, Prober, SceneSupports, support_node};

/// The ball of a body with no collision shapes, in metres.
const USUAL_RADIUS: f32 = 0.25;

/// Carries its parent over floors, walls and ceilings, and round any corner.
///
/// Put it under the [Node3D] or kinematic body to move, whose front is -Z. Set [member move_input]
/// and [member turn_input], or [member move_direction].
#[derive(GodotClass)]
#[class(init, base = Node3D)]
pub struct SurfaceWalker3D {
    /// Off, it leaves the body to the game. Switched on, it takes a surface that is near, or falls.
    #[export]
    #[init(val = true)]
    enabled: bool,
    /// The physics layers that it walks on.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: u32,
    /// Pulls only while it is in the air.
    #[export]
    #[var(set)]
    #[init(val = Vector3::new(0.0, -9.8, 0.0))]
    gravity: Vector3,
    /// Locks it to the plane with this normal, through where it is. Use (0, 0, 1) for a
    /// side-scroller. Zero leaves it free.
    #[export]
    #[var(set)]
    plane_normal: Vector3,
    /// Where to walk, in its own frame: x is right and y is forward. Shorter than 1 is slower.
    #[var(set)]
    move_input: Vector2,
    /// Turns it on the spot, from -1 (left) to 1 (right).
    #[var(set)]
    turn_input: f32,
    /// Where to walk, in world space. Unless it is zero, it replaces [member move_input], and the
    /// body turns to face its way. Pushing at a wall climbs it, and a direction that is held goes
    /// on round corners.
    #[var(set)]
    move_direction: Vector3,

    values: Values<WalkerSettings>,
    carrier: Carrier,
    prober: Prober,
    reporter: Reporter,
    base: Base<Node3D>,
}

#[godot_api]
impl INode3D for SurfaceWalker3D {
    fn enter_tree(&mut self) {
        if self.base().get_physics_process_priority() == 0 {
            self.base_mut().set_physics_process_priority(PHYSICS_PRIORITY);
        }
        self.carrier.forget_body();
    }

    fn physics_process(&mut self, delta: f64) {
        let event = if self.enabled { self.step(delta as f32) } else { self.carrier.stop() };
        self.announce(event);
    }
}

#[godot_api]
impl SurfaceWalker3D {
    /// It has taken hold of a surface, at its start or after a fall.
    #[signal]
    fn attached(position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    /// It has jumped off, lost its surface, or been switched off.
    #[signal]
    fn detached();

    #[func]
    fn is_attached(&self) -> bool {
        self.enabled && self.carrier.walker.is_attached()
    }

    /// Points away from the surface, and turns smoothly round an outer corner. Zero in the air.
    #[func]
    fn get_surface_normal(&self) -> Vector3 {
        self.carrier.walker.surface_normal().engine()
    }

    /// The node that it walks on, or null.
    #[func]
    fn get_collider(&self) -> Option<Gd<Node3D>> {
        self.carrier.walker.support().and_then(support_node)
    }

    /// Its velocity over what it walks on, or through the air.
    #[func]
    fn get_velocity(&self) -> Vector3 {
        self.carrier.walker.velocity().engine()
    }

    /// Its speed to the right and upward as shares of [member speed], for a
    /// [AnimationNodeBlendSpace2D]. Right is as seen from [member plane_normal]'s side, and with
    /// no plane it is the body's own.
    #[func]
    fn get_blend_position(&self) -> Vector2 {
        self.carrier.walker.blend_position(&self.values.settings).engine()
    }

    /// Jumps off with [param velocity], on top of its support's. It sticks where it lands. In the
    /// air, this sets its velocity.
    #[func]
    fn detach(&mut self, velocity: Vector3) {
        if self.accepts("velocity", velocity.is_finite()) && self.enabled {
            let event = self.carrier.walker.detach(velocity.core());
            self.announce(event);
        }
    }

    /// Reads the body's collision shapes again, after they have changed.
    #[func]
    fn refit(&mut self) {
        self.carrier.forget_body();
    }

    #[func]
    fn set_gravity(&mut self, gravity: Vector3) {
        if self.accepts("gravity", gravity.is_finite()) {
            self.gravity = gravity;
        }
    }

    #[func]
    fn set_plane_normal(&mut self, normal: Vector3) {
        if self.accepts("plane_normal", normal.is_finite()) {
            self.plane_normal = normal;
        }
    }

    #[func]
    fn set_move_input(&mut self, input: Vector2) {
        if self.accepts("move_input", input.is_finite()) {
            self.move_input = input;
        }
    }

    #[func]
    fn set_turn_input(&mut self, input: f32) {
        if self.accepts("turn_input", input.is_finite()) {
            self.turn_input = input;
        }
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector3) {
        if self.accepts("move_direction", direction.is_finite()) {
            self.move_direction = direction;
        }
    }

    #[func]
    fn _get_setting(&self, index: u32) -> Variant {
        self.values.get(index as usize)
    }

    #[func]
    fn _set_setting(&mut self, index: u32, value: Variant) {
        if let Err(message) = self.values.set(index as usize, &value, &Callable::invalid()) {
            self.complain(&message);
        }
    }
}

impl SurfaceWalker3D {
    fn step(&mut self, delta: f32) -> Option<WalkerEvent> {
        let mut body = self.body().map_err(|message| self.complain(message)).ok()?;
        let (global, local) = (body.get_global_transform().core(), body.get_transform().core());
        let is_usable = self.carrier.take_up(Placing { global, local }, || {
            self.prober.ignore(&own_bodies(&body));
            shape_corners(&body)
        });
        if !is_usable {
            self.complain(BAD_TRANSFORM);
            return None;
        }
        let settings = &self.values.settings;
        let drive = Drive {
            settings,
            size: Size::new(settings, self.carrier.bulk, USUAL_RADIUS),
            steering: Steering {
                input: self.move_input.core(),
                turn: self.turn_input,
                direction: self.move_direction.core(),
            },
            plane: self.plane_normal.core(),
            gravity: self.gravity.core(),
            delta,
        };
        let world = CollisionWorld::from(self.prober.world(&body, self.collision_mask));
        let event = self.carrier.walker.step(&world, &SceneSupports::ticked(), &drive);
        let transform = self.carrier.transform().engine();
        {
            // The body's script may hear of the move, and call back.
            let _unbound = self.base_mut();
            body.set_global_transform(transform);
        }
        self.carrier.leave_at(body.get_transform().core());
        event
    }

    fn body(&self) -> Result<Gd<Node3D>, &'static str> {
        let body = self.base().get_parent().and_then(|parent| parent.try_cast::<Node3D>().ok());
        let body = body.ok_or("It has nothing to move. Put it directly under a Node3D.")?;
        match body.clone().try_cast::<RigidBody3D>() {
            Ok(rigid) if !rigid.is_freeze_enabled() => Err(RIGID_BODY),
            _ => Ok(body),
        }
    }

    fn announce(&mut self, event: Option<WalkerEvent>) {
        match event {
            Some(WalkerEvent::Attached(on)) => {
                let (point, normal) = (on.point.engine(), on.normal.engine());
                self.signals().attached().emit(point, normal, support_node(on.support).as_ref());
            }
            Some(WalkerEvent::Detached) => self.signals().detached().emit(),
            None => {}
        }
    }

    fn accepts(&mut self, name: &str, is_finite: bool) -> bool {
        if !is_finite {
            self.complain(&not_a_number(name));
        }
        is_finite
    }

    fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}

/// The body and every body under it.
fn own_bodies(body: &Gd<Node3D>) -> Array<Rid> {
    let parts = body.find_children_ex("*").type_("PhysicsBody3D").owned(false).done();
    let nodes = parts.iter_shared().chain([body.clone().upcast()]);
    nodes.filter_map(|node| Some(node.try_cast::<CollisionObject3D>().ok()?.get_rid())).collect()
}

fn shape_corners(body: &Gd<Node3D>) -> Vec<Vec3> {
    let Ok(body) = body.clone().try_cast::<CollisionObject3D>() else { return Vec::new() };
    let mut corners = Vec::new();
    for owner in body.get_shape_owners().as_slice().iter().map(|&owner| owner as u32) {
        let count = body.shape_owner_get_shape_count(owner);
        for index in (0..count).filter(|_| !body.is_shape_owner_disabled(owner)) {
            let shape = body.shape_owner_get_shape(owner, index);
            let Some(mesh) = shape.and_then(|shape| shape.get_debug_mesh()) else { continue };
            let bounds = body.shape_owner_get_transform(owner) * mesh.get_aabb();
            corners.extend([bounds.position.core(), bounds.end().core()]);
        }
    }
    corners
}
