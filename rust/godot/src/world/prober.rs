//! The query objects that a node keeps.

use super::PhysicsWorld;
use crate::convert::ToEngine;
use crate::debug::Trace;
use clamber_core::world::Solid;
use glam::Vec3;
use godot::classes::{
    BoxShape3D, CapsuleShape3D, CollisionObject3D, CylinderShape3D, PhysicsRayQueryParameters3D,
    PhysicsServer3D, PhysicsShapeQueryParameters3D, Shape3D, SphereShape3D,
};
use godot::prelude::*;
use std::cell::{Cell, RefCell};

/// The keys of a query's result, made once.
pub(super) struct Keys {
    pub(super) position: Variant,
    pub(super) normal: Variant,
    pub(super) collider_id: Variant,
    pub(super) rid: Variant,
}

/// The query objects that one node keeps between ticks.
pub struct Prober {
    pub(super) ray: RefCell<Gd<PhysicsRayQueryParameters3D>>,
    pub(super) shape: RefCell<Gd<PhysicsShapeQueryParameters3D>>,
    shapes: RefCell<Vec<(Solid, Rid, Gd<Shape3D>)>>,
    /// What the shape query was last given, so that it is not set again.
    pub(super) asked: Cell<Option<(Solid, Vec3)>>,
    pub(super) keys: Keys,
    mask: u32,
    pub trace: Trace,
}

impl Default for Prober {
    fn default() -> Self {
        let key = |name: &str| name.to_variant();
        Self {
            ray: PhysicsRayQueryParameters3D::new_gd().into(),
            shape: PhysicsShapeQueryParameters3D::new_gd().into(),
            shapes: RefCell::default(),
            asked: Cell::default(),
            keys: Keys {
                position: key("position"),
                normal: key("normal"),
                collider_id: key("collider_id"),
                rid: key("rid"),
            },
            mask: u32::MAX,
            trace: Trace::default(),
        }
    }
}

impl Prober {
    const MOST_SHAPES: usize = 16;

    /// Makes queries pass through the body that `node` is or lies under, and that body's own
    /// hit boxes. A static or animatable body above it is a platform that it rides, and is still
    /// hit. Call it on entering the tree.
    pub fn ignore_own_body(&mut self, node: &Gd<Node>) {
        let body = std::iter::successors(Some(node.clone()), |node| node.get_parent())
            .find_map(|node| node.try_cast::<CollisionObject3D>().ok())
            .filter(|body| !body.is_class("StaticBody3D"));
        let mut own = Array::<Rid>::new();
        if let Some(body) = body {
            own.push(body.get_rid());
            let parts = body.find_children_ex("*").type_("PhysicsBody3D").owned(false).done();
            own.extend(parts.iter_shared().map(|part| part.cast::<CollisionObject3D>().get_rid()));
        }
        self.ignore(&own);
    }

    pub fn ignore(&mut self, bodies: &Array<Rid>) {
        self.ray.get_mut().set_exclude(bodies);
        self.shape.get_mut().set_exclude(bodies);
    }

    /// The world around `node`, for this tick. Outside the physics tick, threaded physics
    /// answers no query.
    pub fn world(&mut self, node: &Gd<Node3D>, mask: i64) -> PhysicsWorld<'_> {
        // Scripts write masks such as `~2`, which are negative.
        let mask = mask as u32;
        if mask != self.mask {
            self.mask = mask;
            self.ray.get_mut().set_collision_mask(mask);
            self.shape.get_mut().set_collision_mask(mask);
        }
        PhysicsWorld::new(self, node)
    }

    pub(super) fn shape_rid(&self, solid: Solid) -> Rid {
        let mut shapes = self.shapes.borrow_mut();
        if let Some(known) = shapes.iter().find(|known| known.0 == solid) {
            return known.1;
        }
        let shape = engine_shape(solid);
        let rid = shape.get_rid();
        // Threaded physics gets the size through a queue. Asking a question empties that.
        PhysicsServer3D::singleton().shape_get_type(rid);
        shapes.truncate(Self::MOST_SHAPES - 1);
        shapes.insert(0, (solid, rid, shape));
        rid
    }
}

/// The engine refuses a shape with no size, as a very thin body has once its skin is taken off.
fn engine_shape(solid: Solid) -> Gd<Shape3D> {
    const LEAST: f32 = 1e-5;
    match solid {
        Solid::Sphere { radius } => {
            let mut shape = SphereShape3D::new_gd();
            shape.set_radius(radius.max(LEAST));
            shape.upcast()
        }
        Solid::Capsule { radius, height } => {
            let mut shape = CapsuleShape3D::new_gd();
            shape.set_radius(radius.max(LEAST));
            shape.set_height(height.max(2.0 * radius.max(LEAST)));
            shape.upcast()
        }
        Solid::Cylinder { radius, height } => {
            let mut shape = CylinderShape3D::new_gd();
            shape.set_radius(radius.max(LEAST));
            shape.set_height(height.max(LEAST));
            shape.upcast()
        }
        Solid::Box { size } => {
            let mut shape = BoxShape3D::new_gd();
            shape.set_size(size.max(Vec3::splat(LEAST)).engine());
            shape.upcast()
        }
    }
}
