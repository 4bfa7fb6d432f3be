//! The walker for 2D.

use clamber_core::walker::{
    Drive, PixelWalkerSettings, Size, Steering, WalkerEvent, WalkerSettings,
};
use glam::{Vec2, Vec3};
use godot::classes::{CollisionObject2D, INode2D, RigidBody2D};
use godot::prelude::*;

use super::carrier::{BAD_TRANSFORM, Carrier, PHYSICS_PRIORITY, Placing, RIGID_BODY, not_a_number};
use super::flat::{
    FlatProber, FlatSupports, lift, lift_transform, lower, lower_transform, support_node,
};
use crate::convert::ToEngine;
use crate::profile::Values;
use crate::report::Reporter;

/// The ball of a body with no collision shapes, in pixels.
const USUAL_RADIUS: f32 = 12.0;

/// Carries its parent over floors, walls and ceilings, and round any corner.
///
/// Put it under the [Node2D] or kinematic body to move, whose top is -Y. Set [member move_input]
/// or [member move_direction].
#[derive(GodotClass)]
#[class(init, base = Node2D)]
pub struct SurfaceWalker2D {
    /// Off, it leaves the body to the game. Switched on, it takes a surface that is near, or falls.
    #[export]
    #[init(val = true)]
    enabled: bool,
    /// The physics layers that it walks on.
    #[export(flags_2d_physics)]
    #[init(val = 1)]
    collision_mask: u32,
    /// Pulls only while it is in the air.
    #[export]
    #[var(set)]
    #[init(val = Vector2::new(0.0, 980.0))]
    gravity: Vector2,
    /// Where to walk, from -1 to 1. Positive is to its own right: clockwise round an asteroid.
    #[var(set)]
    move_input: f32,
    /// Where to walk, in world space. Unless it is zero, it replaces [member move_input]. Pushing
    /// at a wall climbs it, and a direction that is held goes on round corners.
    #[var(set)]
    move_direction: Vector2,

    values: Values<PixelWalkerSettings>,
    carrier: Carrier,
    prober: FlatProber,
    reporter: Reporter,
    base: Base<Node2D>,
}

#[godot_api]
impl INode2D for SurfaceWalker2D {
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
impl SurfaceWalker2D {
    /// It has taken hold of a surface, at its start or after a fall.
    #[signal]
    fn attached(position: Vector2, normal: Vector2, collider: Option<Gd<Node2D>>);

    /// It has jumped off, lost its surface, or been switched off.
    #[signal]
    fn detached();

    #[func]
    fn is_attached(&self) -> bool {
        self.enabled && self.carrier.walker.is_attached()
    }

    /// Points away from the surface, and turns smoothly round an outer corner. Zero in the air.
    #[func]
    fn get_surface_normal(&self) -> Vector2 {
        lower(self.carrier.walker.surface_normal())
    }

    /// The node that it walks on, or null.
    #[func]
    fn get_collider(&self) -> Option<Gd<Node2D>> {
        self.carrier.walker.support().and_then(support_node)
    }

    /// Its velocity over what it walks on, or through the air.
    #[func]
    fn get_velocity(&self) -> Vector2 {
        lower(self.carrier.walker.velocity())
    }

    /// Its speed to the right and upward as shares of [member speed], for a
    /// [AnimationNodeBlendSpace2D]. Up is positive.
    #[func]
    fn get_blend_position(&self) -> Vector2 {
        self.carrier.walker.blend_position(&self.settings()).engine()
    }

    /// Jumps off with [param velocity], on top of its support's. It sticks where it lands. In the
    /// air, this sets its velocity.
    #[func]
    fn detach(&mut self, velocity: Vector2) {
        if self.accepts("velocity", velocity.is_finite()) && self.enabled {
            let event = self.carrier.walker.detach(lift(velocity));
            self.announce(event);
        }
    }

    /// Reads the body's collision shapes again, after they have changed.
    #[func]
    fn refit(&mut self) {
        self.carrier.forget_body();
    }

    #[func]
    fn set_gravity(&mut self, gravity: Vector2) {
        if self.accepts("gravity", gravity.is_finite()) {
            self.gravity = gravity;
        }
    }

    #[func]
    fn set_move_input(&mut self, input: f32) {
        if self.accepts("move_input", input.is_finite()) {
            self.move_input = input;
        }
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector2) {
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

impl SurfaceWalker2D {
    fn step(&mut self, delta: f32) -> Option<WalkerEvent> {
        let mut body = self.body().map_err(|message| self.complain(message)).ok()?;
        let (global, local) =
            (lift_transform(body.get_global_transform()), lift_transform(body.get_transform()));
        let is_usable = self.carrier.take_up(Placing { global, local }, || {
            self.prober.ignore(&own_bodies(&body));
            shape_corners(&body)
        });
        if !is_usable {
            self.complain(BAD_TRANSFORM);
            return None;
        }
        let settings = &self.settings();
        let drive = Drive {
            settings,
            size: Size::new(settings, self.carrier.bulk, USUAL_RADIUS),
            steering: Steering {
                input: Vec2::X * self.move_input,
                turn: 0.0,
                direction: lift(self.move_direction),
            },
            plane: Vec3::Z,
            gravity: lift(self.gravity),
            delta,
        };
        let world = self.prober.world(&body, self.collision_mask)?;
        let event = self.carrier.walker.step(&world, &FlatSupports, &drive);
        let transform = lower_transform(self.carrier.transform());
        {
            // The body's script may hear of the move, and call back.
            let _unbound = self.base_mut();
            body.set_global_transform(transform);
        }
        self.carrier.leave_at(lift_transform(body.get_transform()));
        event
    }

    fn settings(&self) -> WalkerSettings {
        self.values.settings.clone().into()
    }

    fn body(&self) -> Result<Gd<Node2D>, &'static str> {
        let body = self.base().get_parent().and_then(|parent| parent.try_cast::<Node2D>().ok());
        let body = body.ok_or("It has nothing to move. Put it directly under a Node2D.")?;
        match body.clone().try_cast::<RigidBody2D>() {
            Ok(rigid) if !rigid.is_freeze_enabled() => Err(RIGID_BODY),
            _ => Ok(body),
        }
    }

    fn announce(&mut self, event: Option<WalkerEvent>) {
        match event {
            Some(WalkerEvent::Attached(on)) => {
                let (point, normal) = (lower(on.point), lower(on.normal));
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
fn own_bodies(body: &Gd<Node2D>) -> Array<Rid> {
    let parts = body.find_children_ex("*").type_("PhysicsBody2D").owned(false).done();
    let nodes = parts.iter_shared().chain([body.clone().upcast()]);
    nodes.filter_map(|node| Some(node.try_cast::<CollisionObject2D>().ok()?.get_rid())).collect()
}

fn shape_corners(body: &Gd<Node2D>) -> Vec<Vec3> {
    let Ok(body) = body.clone().try_cast::<CollisionObject2D>() else { return Vec::new() };
    let mut corners = Vec::new();
    for owner in body.get_shape_owners().as_slice().iter().map(|&owner| owner as u32) {
        let count = body.shape_owner_get_shape_count(owner);
        for index in (0..count).filter(|_| !body.is_shape_owner_disabled(owner)) {
            let Some(shape) = body.shape_owner_get_shape(owner, index) else { continue };
            let bounds = body.shape_owner_get_transform(owner) * shape.get_rect();
            corners.extend([lift(bounds.position), lift(bounds.end())]);
        }
    }
    corners
}
