//! The walker for 2D.

mod debug;
mod state;

use clamber_core::walker::{
    Drive, PixelWalkerSettings, Size, Steering, WalkerEvent, WalkerSettings,
};
use glam::{Affine3A, Vec2, Vec3};
use godot::classes::notify::CanvasItemNotification;
use godot::classes::{CollisionObject2D, INode2D, RigidBody2D};
use godot::prelude::*;

use super::flat::{FlatProber, FlatSupports, support_node};
use super::node::{Shared, WalkerNode, shared_api};
use crate::convert::{ToEngine, lift, lift_transform, lower, lower_transform};
use crate::life::{Life, priority};
use crate::profile::Values;

/// The ball of a body with no collision shapes, in pixels.
const USUAL_RADIUS: f32 = 12.0;

/// Carries its parent over floors, walls and ceilings, and round any corner.
///
/// Put it under the [Node2D] or kinematic body to move, whose top is -Y. Set [member move_input]
/// or [member move_direction].
#[derive(GodotClass)]
#[class(init, tool, base = Node2D)]
pub struct SurfaceWalker2D {
    /// Off, it leaves the body to the game. Switched on, it takes a surface that is near, or falls.
    #[export]
    #[init(val = true)]
    enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// The physics layers that it walks on.
    #[export(flags_2d_physics)]
    #[init(val = 1)]
    collision_mask: i64,
    /// Pulls only while it is in the air.
    #[export]
    #[var(set, hint = NONE, hint_string = "suffix:px/s²")]
    #[init(val = Vector2::new(0.0, 980.0))]
    gravity: Vector2,
    /// Where to walk, from -1 to 1. Positive is to its own right: clockwise round an asteroid.
    #[var(set)]
    move_input: f32,
    /// Where to walk, in world space. Unless it is zero, it replaces [member move_input]. Pushing
    /// at a wall climbs it, and a direction that is held goes on round corners.
    #[var(set)]
    move_direction: Vector2,
    /// Set it while ticks are played again: it then emits no signals.
    #[var]
    replaying: bool,

    values: Values<PixelWalkerSettings>,
    shared: Shared,
    prober: FlatProber,
    base: Base<Node2D>,
}

impl Life for SurfaceWalker2D {
    const PRIORITY: i32 = priority::CARRIER;

    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        self.enter();
    }

    fn on_physics_process(&mut self, delta: f64) {
        self.tick(delta as f32);
    }
}

#[godot_api]
impl INode2D for SurfaceWalker2D {
    fn on_notification(&mut self, what: CanvasItemNotification) {
        match what {
            CanvasItemNotification::DRAW => self.draw_ball(),
            _ => self.live(what),
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.warnings().iter().map(GString::from).collect()
    }
}

shared_api! {
    SurfaceWalker2D, Vector2, Node2D,
    set_gravity(gravity: Vector2),
    set_move_direction(move_direction: Vector2),
    set_move_input(move_input: f32)
}

#[godot_api(secondary)]
impl SurfaceWalker2D {
    /// Points away from the surface, and turns smoothly round an outer corner. Zero in the air.
    #[func]
    fn get_surface_normal(&self) -> Vector2 {
        lower(self.shared.carrier.walker.surface_normal())
    }

    /// The node that it walks on, or null.
    #[func]
    fn get_collider(&self) -> Option<Gd<Node2D>> {
        self.shared.carrier.walker.support().and_then(support_node)
    }

    /// Its velocity over what it walks on, or through the air.
    #[func]
    fn get_velocity(&self) -> Vector2 {
        lower(self.shared.carrier.walker.velocity())
    }

    /// Its speed to the right and upward as shares of [member speed], for a
    /// [AnimationNodeBlendSpace2D]. Up is positive.
    #[func]
    fn get_blend_position(&self) -> Vector2 {
        self.shared.carrier.walker.blend_position(&self.settings()).engine()
    }

    /// Jumps off with [param velocity], on top of its support's. It sticks where it lands. In the
    /// air, this sets its velocity.
    #[func]
    fn detach(&mut self, velocity: Vector2) {
        if self.accepts("velocity", velocity.is_finite()) && self.enabled {
            let event = self.shared.carrier.walker.detach(lift(velocity));
            self.announce(event);
        }
    }
}

impl WalkerNode for SurfaceWalker2D {
    type Body = Node2D;

    fn shared(&mut self) -> &mut Shared {
        &mut self.shared
    }

    fn is_enabled(&self) -> bool {
        self.enabled
    }

    fn layers(&self) -> i64 {
        self.collision_mask
    }

    fn is_moved_by_physics(body: &Gd<Node2D>) -> bool {
        body.clone().try_cast::<RigidBody2D>().is_ok_and(|rigid| !rigid.is_freeze_enabled())
    }

    fn global_transform(body: &Gd<Node2D>) -> Affine3A {
        lift_transform(body.get_global_transform())
    }

    fn local_transform(body: &Gd<Node2D>) -> Affine3A {
        lift_transform(body.get_transform())
    }

    fn put(body: &mut Gd<Node2D>, transform: Affine3A) {
        body.set_global_transform(lower_transform(transform));
    }

    fn put_local(body: &mut Gd<Node2D>, transform: Affine3A) {
        body.set_transform(lower_transform(transform));
    }

    fn fit(&mut self, body: &Gd<Node2D>) -> Vec<Vec3> {
        self.prober.ignore(&own_bodies(body));
        shape_corners(body)
    }

    fn walk(&mut self, body: &Gd<Node2D>, delta: f32) -> Option<WalkerEvent> {
        let settings = &self.settings();
        let drive = Drive {
            settings,
            size: Size::new(settings, self.shared.carrier.bulk, USUAL_RADIUS),
            steering: Steering {
                input: Vec2::X * self.move_input,
                turn: 0.0,
                direction: lift(self.move_direction),
            },
            plane: Vec3::Z,
            gravity: lift(self.gravity),
            delta,
        };
        let world = self.prober.world(body, self.collision_mask)?;
        self.shared.carrier.walker.step(&world, &FlatSupports, &drive)
    }

    fn announce(&mut self, event: Option<WalkerEvent>) {
        match event.filter(|_| !self.replaying) {
            Some(WalkerEvent::Attached(on)) => {
                let (point, normal) = (lower(on.point), lower(on.normal));
                self.signals().attached().emit(point, normal, support_node(on.support).as_ref());
            }
            Some(WalkerEvent::Detached) => self.signals().detached().emit(),
            None => {}
        }
    }
}

impl SurfaceWalker2D {
    fn settings(&self) -> WalkerSettings {
        self.values.settings.clone().into()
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
