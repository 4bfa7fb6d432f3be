//! The walker for 3D.

mod debug;
mod state;

use std::sync::atomic::AtomicU32;

use clamber_core::detail::Ball;
use clamber_core::walker::{Drive, Size, Steering, WalkerEvent, WalkerSettings};
use glam::{Affine3A, Vec3};
use godot::classes::notify::Node3DNotification;
use godot::classes::{CollisionObject3D, INode3D, RigidBody3D};
use godot::prelude::*;

use super::node::{Shared, WalkerNode, shared_api};
use crate::convert::{ToCore, ToEngine};
use crate::detail::{self, Ticks};
use crate::life::{Life, priority};
use crate::profile::Values;
use crate::world::{CollisionWorld, Prober, SceneSupports, support_node};

/// The ball of a body with no collision shapes, in metres.
const USUAL_RADIUS: f32 = 0.25;
/// How many radii of its ball a creature's limbs are taken to reach.
const REACH: f32 = 3.0;

static SEATS: AtomicU32 = AtomicU32::new(0);

/// Carries its parent over floors, walls and ceilings, and round any corner.
///
/// Put it under the [Node3D] or kinematic body to move, whose front is -Z. Set [member move_input]
/// and [member turn_input], or [member move_direction].
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct SurfaceWalker3D {
    /// Off, it leaves the body to the game. Switched on, it takes a surface that is near, or falls.
    #[export]
    #[init(val = true)]
    enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// The physics layers that it walks on.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: i64,
    /// Pulls only while it is in the air.
    #[export]
    #[var(set, hint = NONE, hint_string = "suffix:m/s²")]
    #[init(val = Vector3::new(0.0, -9.8, 0.0))]
    gravity: Vector3,
    /// Locks it to the plane with this normal, through where it is. Use (0, 0, 1) for a
    /// side-scroller. Zero leaves it free.
    #[export]
    #[var(set)]
    plane_normal: Vector3,
    /// Moves and casts less often while it looks small or is out of every camera's sight. Its path
    /// then depends on the camera, so leave it off for rollback and replays.
    #[export_group(name = "Level of Detail", prefix = "lod_")]
    #[export]
    lod_casts: bool,
    /// Raise it to keep full detail further off.
    #[export(range = (0.1, 16.0, 0.01, exp))]
    #[var(set)]
    #[init(val = 1.0)]
    lod_bias: f32,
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
    /// Set it while ticks are played again: it then emits no signals.
    #[var]
    replaying: bool,

    values: Values<WalkerSettings>,
    shared: Shared,
    #[init(val = Ticks::new(&SEATS))]
    ticks: Ticks,
    prober: Prober,
    base: Base<Node3D>,
}

impl Life for SurfaceWalker3D {
    const PRIORITY: i32 = priority::CARRIER;

    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        self.enter();
    }

    fn on_physics_process(&mut self, delta: f64) {
        let carrier = &self.shared.carrier;
        let radius = REACH * Size::new(&self.values.settings, carrier.bulk, USUAL_RADIUS).radius;
        let ball = Ball { center: carrier.walker.center(), radius };
        let may_skip = self.lod_casts && !self.manual_step && carrier.walker.is_attached();
        let period = detail::period(may_skip, self.lod_bias, ball);
        if let Some(delta) = self.ticks.gather(period, delta as f32) {
            self.tick(delta);
        }
    }
}

#[godot_api]
impl INode3D for SurfaceWalker3D {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.warnings().iter().map(GString::from).collect()
    }
}

shared_api! {
    SurfaceWalker3D, Vector3, Node3D,
    set_gravity(gravity: Vector3),
    set_move_direction(move_direction: Vector3),
    set_move_input(move_input: Vector2),
    set_turn_input(turn_input: f32),
    set_plane_normal(plane_normal: Vector3);

    #[func]
    fn set_lod_bias(&mut self, bias: f32) {
        if let Err(message) = detail::set_bias(&mut self.lod_bias, bias) {
            self.complain(message);
        }
    }
}

#[godot_api(secondary)]
impl SurfaceWalker3D {
    /// Points away from the surface, and turns smoothly round an outer corner. Zero in the air.
    #[func]
    fn get_surface_normal(&self) -> Vector3 {
        self.shared.carrier.walker.surface_normal().engine()
    }

    /// The node that it walks on, or null.
    #[func]
    fn get_collider(&self) -> Option<Gd<Node3D>> {
        self.shared.carrier.walker.support().and_then(support_node)
    }

    /// Its velocity over what it walks on, or through the air.
    #[func]
    fn get_velocity(&self) -> Vector3 {
        self.shared.carrier.walker.velocity().engine()
    }

    /// Its speed to the right and upward as shares of [member speed], for a
    /// [AnimationNodeBlendSpace2D]. Right is as seen from [member plane_normal]'s side, and with
    /// no plane it is the body's own.
    #[func]
    fn get_blend_position(&self) -> Vector2 {
        self.shared.carrier.walker.blend_position(&self.values.settings).engine()
    }

    /// Jumps off with [param velocity], on top of its support's. It sticks where it lands. In the
    /// air, this sets its velocity.
    #[func]
    fn detach(&mut self, velocity: Vector3) {
        if self.accepts("velocity", velocity.is_finite()) && self.enabled {
            let event = self.shared.carrier.walker.detach(velocity.core());
            self.announce(event);
        }
    }
}

impl WalkerNode for SurfaceWalker3D {
    type Body = Node3D;

    fn shared(&mut self) -> &mut Shared {
        &mut self.shared
    }

    fn is_enabled(&self) -> bool {
        self.enabled
    }

    fn layers(&self) -> i64 {
        self.collision_mask
    }

    fn is_moved_by_physics(body: &Gd<Node3D>) -> bool {
        body.clone().try_cast::<RigidBody3D>().is_ok_and(|rigid| !rigid.is_freeze_enabled())
    }

    fn global_transform(body: &Gd<Node3D>) -> Affine3A {
        body.get_global_transform().core()
    }

    fn local_transform(body: &Gd<Node3D>) -> Affine3A {
        body.get_transform().core()
    }

    fn put(body: &mut Gd<Node3D>, transform: Affine3A) {
        body.set_global_transform(transform.engine());
    }

    fn put_local(body: &mut Gd<Node3D>, transform: Affine3A) {
        body.set_transform(transform.engine());
    }

    fn fit(&mut self, body: &Gd<Node3D>) -> Vec<Vec3> {
        self.prober.ignore(&own_bodies(body));
        shape_corners(body)
    }

    fn walk(&mut self, body: &Gd<Node3D>, delta: f32) -> Option<WalkerEvent> {
        let settings = &self.values.settings;
        let drive = Drive {
            settings,
            size: Size::new(settings, self.shared.carrier.bulk, USUAL_RADIUS),
            steering: Steering {
                input: self.move_input.core(),
                turn: self.turn_input,
                direction: self.move_direction.core(),
            },
            plane: self.plane_normal.core(),
            gravity: self.gravity.core(),
            delta,
        };
        let world = CollisionWorld::from(self.prober.world(body, self.collision_mask));
        self.shared.carrier.walker.step(&world, &SceneSupports::ticked(), &drive)
    }

    fn announce(&mut self, event: Option<WalkerEvent>) {
        match event.filter(|_| !self.replaying) {
            Some(WalkerEvent::Attached(on)) => {
                let (point, normal) = (on.point.engine(), on.normal.engine());
                self.signals().attached().emit(point, normal, support_node(on.support).as_ref());
            }
            Some(WalkerEvent::Detached) => self.signals().detached().emit(),
            None => {}
        }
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
