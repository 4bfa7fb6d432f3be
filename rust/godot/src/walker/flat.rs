//! Godot's 2D world as the core sees it: the plane z = 0, with y up, in pixels.

use clamber_core::motion::Frame;
use clamber_core::world::{Hit, Solid, SupportId, Supports, World};
use glam::Vec3;
use godot::classes::physics_server_2d::BodyState;
use godot::classes::{
    CircleShape2D, CollisionObject2D, PhysicsDirectSpaceState2D, PhysicsRayQueryParameters2D,
    PhysicsServer2D, PhysicsShapeQueryParameters2D,
};
use godot::prelude::*;

use crate::convert::{lift, lift_transform, lower};
use crate::debug::Trace;

fn frame(transform: Transform2D) -> Option<Frame> {
    Some(Frame::from_affine(&lift_transform(transform))).filter(Frame::is_finite)
}

/// `None` for the world itself and for a freed node.
pub fn support_node(support: SupportId) -> Option<Gd<Node2D>> {
    Gd::try_from_instance_id(InstanceId::try_from_i64(support.0 as i64)?).ok()
}

/// Where 2D nodes are.
pub struct FlatSupports;

impl Supports for FlatSupports {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        if support == SupportId::WORLD {
            return Some(Frame::IDENTITY);
        }
        frame(support_node(support).filter(|node| node.is_inside_tree())?.get_global_transform())
    }
}

/// The query objects that one node keeps between ticks.
pub struct FlatProber {
    ray: Gd<PhysicsRayQueryParameters2D>,
    shape: Gd<PhysicsShapeQueryParameters2D>,
    circle: Gd<CircleShape2D>,
    /// The keys of a ray's result: its position, normal and collider.
    keys: [Variant; 3],
    pub trace: Trace,
}

impl Default for FlatProber {
    fn default() -> Self {
        let (mut shape, circle) =
            (PhysicsShapeQueryParameters2D::new_gd(), CircleShape2D::new_gd());
        shape.set_shape(&circle);
        let keys = ["position", "normal", "collider_id"].map(|key| key.to_variant());
        Self {
            ray: PhysicsRayQueryParameters2D::new_gd(),
            shape,
            circle,
            keys,
            trace: Trace::default(),
        }
    }
}

impl FlatProber {
    pub fn ignore(&mut self, bodies: &Array<Rid>) {
        self.ray.set_exclude(bodies);
        self.shape.set_exclude(bodies);
    }

    /// The world around `node`, for this tick.
    pub fn world(&mut self, node: &Gd<Node2D>, mask: i64) -> Option<FlatWorld<'_>> {
        self.ray.set_collision_mask(mask as u32);
        self.shape.set_collision_mask(mask as u32);
        Some(FlatWorld { prober: self, space: node.get_world_2d()?.get_direct_space_state()? })
    }
}

/// The 2D physics space, with each support where its collision is, which can be a tick behind its
/// node. It takes every solid for the circle of its width.
pub struct FlatWorld<'a> {
    prober: &'a FlatProber,
    space: Gd<PhysicsDirectSpaceState2D>,
}

impl FlatWorld<'_> {
    fn query(&self, solid: Solid, at: Frame, motion: Vec3) -> Gd<PhysicsShapeQueryParameters2D> {
        let (mut circle, radius) = (self.prober.circle.clone(), solid.size().x / 2.0);
        if circle.get_radius() != radius {
            circle.set_radius(radius);
            // Threaded physics gets the size through a queue. Asking a question empties that.
            PhysicsServer2D::singleton().shape_get_type(circle.get_rid());
        }
        let mut query = self.prober.shape.clone();
        query.set_transform(Transform2D::from_angle_origin(0.0, lower(at.position)));
        query.set_motion(lower(motion));
        query
    }
}

impl Supports for FlatWorld<'_> {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        let node_frame = FlatSupports.frame_of(support)?;
        match support_node(support).map(Gd::try_cast::<CollisionObject2D>) {
            Some(Ok(body)) => {
                let server = PhysicsServer2D::singleton();
                frame(server.body_get_state(body.get_rid(), BodyState::TRANSFORM).try_to().ok()?)
            }
            Some(Err(mut node)) => {
                // A TileMapLayer hides its bodies, but can be made to move them now.
                node.force_update_transform();
                // Threaded physics gets the move through a queue. Asking a question empties that.
                PhysicsServer2D::singleton().shape_get_type(self.prober.circle.get_rid());
                Some(node_frame)
            }
            None => Some(node_frame),
        }
    }
}

impl FlatWorld<'_> {
    fn cast(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        let mut query = self.prober.ray.clone();
        query.set_from(lower(from));
        query.set_to(lower(to));
        let result = self.space.clone().intersect_ray(&query);
        let [position, normal, collider] = &self.prober.keys;
        let point = lift(result.get(position)?.try_to().ok()?);
        let normal = lift(result.get(normal)?.try_to().ok()?).try_normalize()?;
        let normal = if normal.dot(to - from) > 0.0 { -normal } else { normal };
        let support = SupportId(result.get(collider)?.try_to::<i64>().unwrap_or(0) as u64);
        Some(Hit { point, normal, support })
    }
}

impl World for FlatWorld<'_> {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        self.prober.trace.ray(from, to, self.cast(from, to))
    }

    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32 {
        if self.overlaps(solid, from) {
            return 0.0;
        }
        let shares = self.space.clone().cast_motion(&self.query(solid, from, motion));
        self.prober.trace.sweep(solid, from, motion, shares.get(0).unwrap_or(1.0))
    }

    fn overlaps(&self, solid: Solid, at: Frame) -> bool {
        let query = self.query(solid, at, Vec3::ZERO);
        let found = self.space.clone().intersect_shape_ex(&query).max_results(1).done();
        self.prober.trace.overlap(solid, at, !found.is_empty())
    }
}
