//! The level's colliders near the ragdoll, mirrored into its own simulation.

use glam::{Affine3A, Vec3};
use rapier3d::prelude::SharedShape;
use serde::{Deserialize, Serialize};

use super::anatomy::PELVIS;
use super::doll::{Doll, Velocity};
use super::solver::Block;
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
    /// The corners of its box, in its own space.
    bounds: [Vec3; 2],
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
        Some(Self::of(key, Anchor { support, local }, shape))
    }

    fn of(key: u64, anchor: Anchor, shape: SharedShape) -> Self {
        let bounds = shape.compute_local_aabb();
        Self { key, anchor, shape, bounds: [bounds.mins, bounds.maxs] }
    }
}

pub trait Scenery {
    /// Appends what may lie within `radius` of `center`, and can be climbed or bumped into.
    fn near(&self, center: Vec3, radius: f32, found: &mut Vec<Obstacle>);
}

impl Scenery for ParryWorld {
    fn near(&self, _center: Vec3, _radius: f32, found: &mut Vec<Obstacle>) {
        found.extend(self.shapes().map(|(support, shape)| {
            Obstacle::of(support.0, Anchor { support, local: Frame::IDENTITY }, shape.clone())
        }));
    }
}

/// A ball of the level that was looked over.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct ScannedArea {
    center: Vec3,
    radius: f32,
    /// How many seconds more it is good for.
    time_left: f32,
}

impl ScannedArea {
    /// All that a doll of this height could touch in `seconds`. Its centre is the doll's, since the
    /// engine does not find a one-sided mesh from behind.
    pub fn round(doll: &Doll, height: f32, seconds: f32) -> Self {
        let ahead = (doll.velocity(PELVIS).length() * seconds).min(20.0 * height);
        Self { center: doll.center_of_mass(), radius: height + ahead, time_left: seconds }
    }

    pub fn shifted(self, shift: Frame) -> Self {
        Self { center: shift.point(self.center), ..self }
    }
}

struct Mirrored {
    obstacle: Obstacle,
    /// At the last tick, and at this one.
    frames: [Frame; 2],
}

/// In a still world, all of it follows from its last look.
#[derive(Default)]
pub struct ColliderMirror {
    look: ScannedArea,
    /// Whether that look has to be taken again.
    is_blank: bool,
    mirrored: Vec<Mirrored>,
    found: Vec<Obstacle>,
}

impl ColliderMirror {
    const LOOK_EVERY: f32 = 0.25;

    pub fn after(look: ScannedArea) -> Self {
        Self { look, is_blank: true, ..Self::default() }
    }

    pub fn last_look(&self) -> ScannedArea {
        self.look
    }

    pub fn has(&self, support: SupportId) -> bool {
        self.mirrored.iter().any(|it| it.obstacle.support() == support)
    }

    /// Notes where each collider's support now stands.
    pub fn follow(&mut self, supports: &dyn Supports, scenery: &dyn Scenery) {
        if self.is_blank {
            self.gather(supports, scenery);
        }
        self.mirrored.retain_mut(|it| {
            let now = it.obstacle.anchor.frame(supports);
            now.map(|now| it.frames = [it.frames[1], now]).is_some()
        });
    }

    /// The colliders within `reach`, when `share` of a tick of `delta` has gone by.
    pub fn blocks(
        &self,
        reach: ScannedArea,
        share: f32,
        delta: f32,
    ) -> impl Iterator<Item = Block<'_>> {
        self.mirrored.iter().filter_map(move |Mirrored { obstacle, frames: [from, to] }| {
            let velocity = (from != to).then(|| Velocity::between(*from, *to, delta));
            let frame = if velocity.is_some() { from.lerp(*to, share) } else { *to };
            let (center, [low, high]) = (frame.local_point(reach.center), obstacle.bounds);
            let is_near = center.distance(center.max(low).min(high)) < reach.radius;
            is_near.then_some(Block { shape: &obstacle.shape, frame, velocity })
        })
    }

    /// From time to time, takes in what has come near a doll of this height, and drops the rest.
    pub fn look(
        &mut self,
        doll: &Doll,
        supports: &dyn Supports,
        scenery: &dyn Scenery,
        height: f32,
        delta: f32,
    ) {
        self.look.time_left -= delta;
        // A blow can throw it out of what was looked over.
        let next = ScannedArea::round(doll, 0.6 * height, 2.0 * delta);
        let is_leaving = next.center.distance(self.look.center) + next.radius > self.look.radius;
        if self.look.time_left <= 0.0 || is_leaving {
            self.look = ScannedArea::round(doll, height, Self::LOOK_EVERY);
            self.gather(supports, scenery);
        }
    }

    fn gather(&mut self, supports: &dyn Supports, scenery: &dyn Scenery) {
        self.is_blank = false;
        scenery.near(self.look.center, self.look.radius, &mut self.found);
        self.mirrored.clear();
        self.mirrored.extend(self.found.drain(..).filter_map(|obstacle| {
            Some(Mirrored { frames: [obstacle.anchor.frame(supports)?; 2], obstacle })
        }));
        // The order of contacts shows in the last digits, and ids differ between copies of a scene.
        self.mirrored.sort_by_key(|it| {
            it.obstacle.bounds.map(|corner| it.frames[1].point(corner).to_array().map(f32::to_bits))
        });
    }
}
