//! A [`World`] with no engine behind it.

use glam::Vec3;
use parry3d::bounding_volume::BoundingVolume;
use parry3d::math::Pose;
use parry3d::query::{self, Ray, RayCast, ShapeCastOptions};
use parry3d::shape::{Ball, Capsule, Cuboid, Cylinder, Shape, SharedShape, TriMesh};

use super::{Hit, Solid, SupportId, Supports, World};
use crate::motion::Frame;

#[derive(Clone)]
struct Collider {
    shape: SharedShape,
    frame: Frame,
}

impl Collider {
    fn overlaps(&self, shape: &dyn Shape, at: Frame) -> bool {
        let meets = |own: &dyn Shape, place: Frame| {
            query::intersection_test(&pose(at), shape, &pose(place), own)
                .is_ok_and(|test| test.intersecting)
        };
        let Some(cuboid) = self.shape.as_cuboid() else { return meets(&*self.shape, self.frame) };
        // The test's error grows with a box, to centimetres, so only the part nearby takes part.
        let near = shape.compute_aabb(&pose(self.frame.local(at)));
        let near = near.loosened(near.half_extents().min_element());
        cuboid.local_aabb().intersection(&near).is_some_and(|part| {
            meets(&Cuboid::new(part.half_extents()), self.frame * Frame::at(part.center()))
        })
    }
}

/// Shapes that can be placed and removed. Each query visits every body, so a large level should
/// be a few meshes. As in Godot, a mesh is hit only from its front.
#[derive(Clone, Default)]
pub struct ParryWorld {
    bodies: Vec<Option<Collider>>,
}

impl ParryWorld {
    pub fn add_solid(&mut self, solid: Solid, frame: Frame) -> SupportId {
        self.add(solid_shape(solid), frame)
    }

    pub fn add_box(&mut self, center: Vec3, size: Vec3) -> SupportId {
        self.add_solid(Solid::Box { size }, Frame::at(center))
    }

    /// Adds triangles, anticlockwise from the front and in `frame`'s space. `None` with none.
    pub fn add_triangles(&mut self, triangles: &[[Vec3; 3]], frame: Frame) -> Option<SupportId> {
        let indices = (0..triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
        let mesh = TriMesh::new(triangles.as_flattened().to_vec(), indices).ok()?;
        Some(self.add(SharedShape::new(mesh), frame))
    }

    fn add(&mut self, shape: SharedShape, frame: Frame) -> SupportId {
        self.bodies.push(Some(Collider { shape, frame }));
        SupportId(self.bodies.len() as u64)
    }

    pub fn place(&mut self, support: SupportId, frame: Frame) {
        if let Some(Some(body)) = self.bodies.get_mut(slot(support)) {
            body.frame = frame;
        }
    }

    pub fn remove(&mut self, support: SupportId) {
        if let Some(body) = self.bodies.get_mut(slot(support)) {
            *body = None;
        }
    }

    /// The nearest point of any surface within `radius`, and whose it is.
    pub fn nearest(&self, point: Vec3, radius: f32) -> Option<(Vec3, SupportId)> {
        self.live()
            .filter_map(|(support, body)| {
                let local = body.frame.local_point(point);
                let on = body.shape.project_local_point_with_max_dist(local, false, radius)?;
                Some((body.frame.point(on.point), support))
            })
            .min_by(|a, b| a.0.distance_squared(point).total_cmp(&b.0.distance_squared(point)))
    }

    /// How far `point` lies inside a body, meshes included; 0 outside all.
    pub fn depth(&self, point: Vec3) -> f32 {
        let depth_in = |body: &Collider| {
            let local = body.frame.local_point(point);
            let inside = match body.shape.as_trimesh() {
                Some(mesh) => mesh_holds(mesh, local),
                None => body.shape.contains_local_point(local),
            };
            if inside {
                body.shape.project_local_point(local, false).point.distance(local)
            } else {
                0.0
            }
        };
        self.live().map(|(_, body)| depth_in(body)).fold(0.0, f32::max)
    }

    pub(crate) fn shapes(&self) -> impl Iterator<Item = (SupportId, &SharedShape)> {
        self.live().map(|(support, body)| (support, &body.shape))
    }

    fn live(&self) -> impl Iterator<Item = (SupportId, &Collider)> {
        (1..).map(SupportId).zip(&self.bodies).filter_map(|(id, body)| Some((id, body.as_ref()?)))
    }
}

pub(crate) fn solid_shape(solid: Solid) -> SharedShape {
    with_shape(solid, |shape| SharedShape(shape.clone_dyn().into()))
}

impl Supports for ParryWorld {
    fn frame_of(&self, support: SupportId) -> Option<Frame> {
        if support == SupportId::WORLD {
            return Some(Frame::IDENTITY);
        }
        Some(self.bodies.get(slot(support))?.as_ref()?.frame)
    }
}

impl World for ParryWorld {
    fn ray(&self, from: Vec3, to: Vec3) -> Option<Hit> {
        let direction = (to - from).try_normalize()?;
        let mut reach = from.distance(to);
        let mut nearest = None;
        for (support, body) in self.live() {
            let ray =
                Ray::new(body.frame.local_point(from), body.frame.rotation.inverse() * direction);
            let found = match body.shape.as_trimesh() {
                Some(mesh) => mesh_ray(mesh, &ray, reach, true),
                None => body
                    .shape
                    .cast_local_ray_and_get_normal(&ray, reach, true)
                    .filter(|hit| hit.time_of_impact > 0.0)
                    .map(|hit| (hit.time_of_impact, hit.normal)),
            };
            if let Some((distance, normal)) = found {
                reach = distance;
                let normal = (body.frame.rotation * normal).normalize_or(-direction);
                nearest = Some(Hit { point: from + direction * distance, normal, support });
            }
        }
        nearest
    }

    fn sweep(&self, solid: Solid, from: Frame, motion: Vec3) -> f32 {
        if self.overlaps(solid, from) {
            return 0.0;
        }
        let options = ShapeCastOptions::with_max_time_of_impact(1.0);
        with_shape(solid, |shape| {
            self.live()
                .filter_map(|(_, body)| {
                    let (start, other) = (pose(from), pose(body.frame));
                    query::cast_shapes(
                        &start,
                        motion,
                        shape,
                        &other,
                        Vec3::ZERO,
                        &*body.shape,
                        options,
                    )
                    .ok()?
                })
                .fold(1.0, |share, hit| hit.time_of_impact.min(share))
        })
    }

    fn overlaps(&self, solid: Solid, at: Frame) -> bool {
        with_shape(solid, |shape| self.live().any(|(_, body)| body.overlaps(shape, at)))
    }
}

fn slot(support: SupportId) -> usize {
    (support.0 as usize).wrapping_sub(1)
}

fn pose(frame: Frame) -> Pose {
    Pose::from_parts(frame.position, frame.rotation)
}

fn with_shape<T>(solid: Solid, query: impl FnOnce(&dyn Shape) -> T) -> T {
    match solid {
        Solid::Sphere { radius } => query(&Ball::new(radius)),
        Solid::Capsule { radius, height } => {
            query(&Capsule::new_y((height / 2.0 - radius).max(0.0), radius))
        }
        Solid::Cylinder { radius, height } => query(&Cylinder::new(height / 2.0, radius)),
        Solid::Box { size } => query(&Cuboid::new(size / 2.0)),
    }
}

/// The distance to the first triangle, and the normal of its front.
fn mesh_ray(mesh: &TriMesh, ray: &Ray, reach: f32, front_only: bool) -> Option<(f32, Vec3)> {
    let (index, distance) = mesh.bvh().cast_ray(ray, reach, |index, best| {
        let triangle = mesh.triangle(index);
        if front_only && triangle.scaled_normal().dot(ray.dir) >= 0.0 {
            return None;
        }
        triangle.cast_local_ray(ray, best, false)
    })?;
    Some((distance, mesh.triangle(index).scaled_normal()))
}

/// Level meshes are seldom closed, so rays vote: from inside, most see the backs of faces.
fn mesh_holds(mesh: &TriMesh, point: Vec3) -> bool {
    // From outside its bounds at most half of the rays can meet it.
    if !mesh.local_aabb().contains_local_point(point) {
        return false;
    }
    let mut others = (0..8).filter(|corner| {
        let sign = |bit: i32| if corner & bit == 0 { 1.0 } else { -1.0 };
        let ray = Ray::new(point, Vec3::new(0.62 * sign(1), 0.47 * sign(2), 0.63 * sign(4)));
        mesh_ray(mesh, &ray, f32::MAX, false).is_none_or(|(_, normal)| normal.dot(ray.dir) <= 0.0)
    });
    others.nth(3).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::box_triangles;

    /// A 2 m cube about the origin, once as a solid and once as a mesh.
    fn cubes() -> [ParryWorld; 2] {
        let (mut solid, mut mesh) = (ParryWorld::default(), ParryWorld::default());
        solid.add_box(Vec3::ZERO, Vec3::splat(2.0));
        mesh.add_triangles(&box_triangles(Vec3::ZERO, Vec3::splat(2.0)), Frame::IDENTITY);
        [solid, mesh]
    }

    #[test]
    fn rays_hit_fronts_only() {
        for world in cubes() {
            let hit = world.ray(Vec3::new(0.2, 3.0, 0.1), Vec3::new(0.2, 0.0, 0.1)).unwrap();
            assert!(hit.point.abs_diff_eq(Vec3::new(0.2, 1.0, 0.1), 1e-5));
            assert!(hit.normal.abs_diff_eq(Vec3::Y, 1e-5));
            assert_eq!(world.ray(Vec3::ZERO, Vec3::X * 3.0), None);
            assert_eq!(world.ray(Vec3::Y * 3.0, Vec3::Y * 3.0), None);
        }
    }

    #[test]
    fn a_sweep_stops_at_a_surface_and_goes_nowhere_from_an_overlap() {
        let ball = Solid::Sphere { radius: 0.5 };
        for world in cubes() {
            assert!(
                (world.sweep(ball, Frame::at(Vec3::Y * 2.5), -Vec3::Y * 2.0) - 0.5).abs() < 1e-3
            );
            assert_eq!(world.sweep(ball, Frame::at(Vec3::Y * 2.5), Vec3::X), 1.0);
            assert_eq!(world.sweep(ball, Frame::at(Vec3::Y * 1.2), Vec3::Y), 0.0);
        }
    }

    #[test]
    fn a_huge_floor_is_met_only_by_what_touches_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let solids = [
            Solid::Capsule { radius: 0.3, height: 1.8 },
            Solid::Cylinder { radius: 0.3, height: 1.8 },
            Solid::Box { size: Vec3::new(0.6, 1.8, 0.6) },
            Solid::Sphere { radius: 0.9 },
        ];
        for width in [60.0, 1000.0] {
            let (center, size) = (Vec3::NEG_Y / 2.0, Vec3::new(width, 1.0, width));
            let (mut slab, mut mesh) = (ParryWorld::default(), ParryWorld::default());
            slab.add_box(center, size);
            mesh.add_triangles(&box_triangles(center, size), Frame::IDENTITY);
            for case in 0..400 {
                let mut across =
                    || (random.f32() - 0.5) * if case % 8 < 4 { 4.0 } else { 0.9 * width };
                let (x, z, solid) = (across(), across(), solids[case % 4]);
                let at = |gap: f32| Frame::at(Vec3::new(x, 0.9 + gap, z));
                for (world, kind) in [(&slab, "slab"), (&mesh, "mesh")] {
                    let what = format!("{solid:?} at {x}, {z} on a {width} m {kind}");
                    assert!(!world.overlaps(solid, at(0.002)), "{what}");
                    assert!(world.overlaps(solid, at(-0.002)), "{what}");
                }
            }
        }
    }

    #[test]
    fn depth_is_measured_to_the_nearest_face() {
        for world in cubes() {
            assert!((world.depth(Vec3::new(0.9, 0.2, 0.0)) - 0.1).abs() < 1e-5);
            assert_eq!(world.depth(Vec3::new(1.01, 0.2, 0.0)), 0.0);
        }
    }
}
