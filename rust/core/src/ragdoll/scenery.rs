//! The level's colliders near the ragdoll, mirrored into its own simulation.

use glam::{Affine3A, Vec3};
use rapier3d::prelude::{
    ColliderBuilder, RigidBodyBuilder, RigidBodyHandle, RigidBodyType, SharedShape,
};

use super::doll::{Doll, pose, steer};
use crate::holds::Shape;
use crate::motion::Frame;
use crate::world::{Anchor, ParryWorld, SupportId, Supports, solid_shape};

/// One collision shape. It is cheap to copy.
#[derive(Clone)]
pub struct Obstacle {
    /// The same for as long as the shape and its place on its support are.
    pub key: u64,
    anchor: Anchor,
    shape: SharedShape,
}

impl Obstacle {
    pub fn support(&self) -> SupportId {
        self.anchor.support
    }

    /// `placement` is in the support's space, and may scale. `None` for a shape with no extent.
    pub fn new(key: u64, support: SupportId, shape: &Shape, placement: Affine3A) -> Option<Self> {
        let local = Some(Frame::from_affine(&placement)).filter(Frame::is_finite)?;
        let stretch = local.inverse().to_affine() * placement;
        let corners = || -> Vec<Vec3> {
            let triangles = shape.triangles().into_iter();
            let whole = triangles.filter(|corners| corners.iter().all(|at| at.is_finite()));
            whole.flatten().map(|corner| stretch.transform_point3(corner)).collect()
        };
        let shape = match shape {
            Shape::Solid(solid) if stretch.abs_diff_eq(Affine3A::IDENTITY, 1e-3) => {
                solid_shape(*solid)
            }
            Shape::Solid(_) | Shape::Hull(_) => {
                SharedShape::convex_hull(&Some(corners()).filter(|it| it.len() >= 12)?)?
            }
            Shape::Mesh { .. } | Shape::HeightMap { .. } => {
                let corners = corners();
                let faces = (0..corners.len() as u32 / 3).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]);
                SharedShape::trimesh(corners, faces.collect()).ok()?
            }
        };
        Some(Self { key, anchor: Anchor { support, local }, shape })
    }
}

pub trait Scenery {
    /// Appends what may lie within `radius` of `center`, and can be climbed or bumped into.
    fn near(&self, center: Vec3, radius: f32, found: &mut Vec<Obstacle>);
}

impl Scenery for ParryWorld {
    fn near(&self, _center: Vec3, _radius: f32, found: &mut Vec<Obstacle>) {
        found.extend(self.shapes().map(|(support, shape)| Obstacle {
            key: support.0,
            anchor: Anchor { support, local: Frame::IDENTITY },
            shape: shape.clone(),
        }));
    }
}

struct Mirrored {
    key: u64,
    anchor: Anchor,
    body: RigidBodyHandle,
    frame: Frame,
}

#[derive(Default)]
pub struct Mirror {
    mirrored: Vec<Mirrored>,
    found: Vec<Obstacle>,
    /// Seconds until the next look.
    due: f32,
}

impl Mirror {
    const LOOK_EVERY: f32 = 0.25;

    pub fn has(&self, support: SupportId) -> bool {
        self.mirrored.iter().any(|it| it.anchor.support == support)
    }

    /// Sends each mirrored collider to where its support stands, to be there in `delta`.
    pub fn follow(&mut self, doll: &mut Doll, supports: &dyn Supports, delta: f32) {
        self.mirrored.retain_mut(|it| {
            let Some(frame) = it.anchor.frame(supports) else {
                doll.physics.remove_body(it.body);
                return false;
            };
            if frame != it.frame || !doll.physics.bodies[it.body].is_fixed() {
                let body = &mut doll.physics.bodies[it.body];
                body.set_body_type(RigidBodyType::KinematicVelocityBased, true);
                steer(body, frame.moved(-doll.origin), delta);
                it.frame = frame;
            }
            true
        });
    }

    /// From time to time, takes in what has come within `reach` and drops what has left.
    pub fn look(
        &mut self,
        doll: &mut Doll,
        supports: &dyn Supports,
        scenery: &dyn Scenery,
        reach: f32,
        delta: f32,
    ) {
        self.due -= delta;
        if self.due > 0.0 {
            return;
        }
        self.due = Self::LOOK_EVERY;
        let ahead = doll.velocity(0) * Self::LOOK_EVERY / 2.0;
        scenery.near(doll.center_of_mass() + ahead, reach + ahead.length(), &mut self.found);
        let has_left = |it: &mut Mirrored| self.found.iter().all(|found| found.key != it.key);
        for left in self.mirrored.extract_if(.., has_left) {
            doll.physics.remove_body(left.body);
        }
        for Obstacle { key, anchor, shape } in self.found.drain(..) {
            let is_new = self.mirrored.iter().all(|it| it.key != key);
            if let Some(frame) = anchor.frame(supports).filter(|_| is_new) {
                let body = RigidBodyBuilder::fixed().pose(pose(frame.moved(-doll.origin)));
                let (body, _) =
                    doll.physics.insert(body, ColliderBuilder::new(shape).friction(0.6));
                self.mirrored.push(Mirrored { key, anchor, body, frame });
            }
        }
    }
}
