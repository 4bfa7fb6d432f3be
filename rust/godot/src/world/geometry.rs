//! Reads meshes and collision shapes out of the engine.
//!
//! Godot's front faces are clockwise. Everything that leaves here is anticlockwise.

use clamber_core::holds::Shape;
use clamber_core::world::Solid;
use glam::Vec3;
use godot::classes::mesh::{ArrayFormat, PrimitiveType};
use godot::classes::physics_server_3d::ShapeType;
use godot::classes::{
    BoxShape3D, CapsuleShape3D, ConcavePolygonShape3D, ConvexPolygonShape3D, CylinderShape3D,
    Geometry2D, HeightMapShape3D, Mesh, PhysicsServer3D, RenderingServer, Shape3D, SphereShape3D,
};
use godot::prelude::*;

use crate::convert::ToCore;

/// A collision shape's triangles in its own space; none for an endless plane or a ray.
pub fn shape_triangles(shape: &Gd<Shape3D>) -> Vec<[Vec3; 3]> {
    read_shape(shape).map_or_else(Vec::new, |shape| shape.triangles())
}

/// `None` for a shape that has no edges: an endless plane or a ray.
pub fn read_shape(shape: &Gd<Shape3D>) -> Option<Shape> {
    Some(match_class! { shape.clone(),
        it @ BoxShape3D => Shape::Solid(Solid::Box { size: it.get_size().core() }),
        it @ SphereShape3D => Shape::Solid(Solid::Sphere { radius: it.get_radius() }),
        it @ CapsuleShape3D => {
            Shape::Solid(Solid::Capsule { radius: it.get_radius(), height: it.get_height() })
        },
        it @ CylinderShape3D => {
            Shape::Solid(Solid::Cylinder { radius: it.get_radius(), height: it.get_height() })
        },
        it @ ConvexPolygonShape3D => Shape::Hull(points(&it.get_points()).collect()),
        it @ ConcavePolygonShape3D => loose_faces(&it.get_faces()),
        it @ HeightMapShape3D => Shape::HeightMap {
            width: it.get_map_width().max(0) as usize,
            heights: it.get_map_data().to_vec(),
        },
        _ => return None,
    })
}

/// The same for a shape in the physics server, where CSG and `GridMap` keep theirs. An endless plane
/// is given as a wide square.
pub fn read_server_shape(shape: Rid) -> Option<Shape> {
    let server = PhysicsServer3D::singleton();
    let data = server.shape_get_data(shape);
    let part = |key: &str| data.try_to::<VarDictionary>().ok()?.get(key);
    let number = |key: &str| part(key)?.try_to_relaxed::<f32>().ok();
    Some(match server.shape_get_type(shape) {
        ShapeType::BOX => {
            Shape::Solid(Solid::Box { size: 2.0 * data.try_to::<Vector3>().ok()?.core() })
        }
        ShapeType::SPHERE => Shape::Solid(Solid::Sphere { radius: data.try_to().ok()? }),
        ShapeType::CAPSULE => {
            Shape::Solid(Solid::Capsule { radius: number("radius")?, height: number("height")? })
        }
        ShapeType::CYLINDER => {
            Shape::Solid(Solid::Cylinder { radius: number("radius")?, height: number("height")? })
        }
        ShapeType::CONVEX_POLYGON => Shape::Hull(points(&data.try_to().ok()?).collect()),
        ShapeType::CONCAVE_POLYGON => loose_faces(&part("faces")?.try_to().ok()?),
        ShapeType::HEIGHTMAP => Shape::HeightMap {
            width: number("width")? as usize,
            heights: part("heights")?.try_to::<PackedFloat32Array>().ok()?.to_vec(),
        },
        ShapeType::WORLD_BOUNDARY => {
            let plane = data.try_to::<Plane>().ok()?;
            let normal = plane.normal.core().try_normalize()?;
            let (x, y) = normal.any_orthonormal_pair();
            let [a, b, c, d] = [x, y, -x, -y].map(|way| normal * plane.d + way * 1000.0);
            Shape::from_triangles(&[[a, b, c], [a, c, d]])
        }
        _ => return None,
    })
}

/// An outline in the XY plane, `depth` thick along Z. One that crosses itself has no faces.
pub fn read_polygon(outline: &PackedVector2Array, depth: f32) -> Shape {
    let (points, count) = (outline.as_slice(), outline.len() as u32);
    let side = |z: f32| points.iter().map(move |point| point.core().extend(z));
    let vertices: Vec<_> = side(depth.abs() / 2.0).chain(side(-depth.abs() / 2.0)).collect();
    let mut faces = Vec::new();
    for cap in Geometry2D::singleton().triangulate_polygon(outline).as_slice().as_chunks().0 {
        let [a, b, c] = cap.map(|corner| corner as u32);
        let [p, q, r] = [a, b, c].map(|corner| vertices[corner as usize]);
        let [b, c] = if (q - p).cross(r - p).z < 0.0 { [c, b] } else { [b, c] };
        faces.extend([[a, b, c], [a + count, c + count, b + count]]);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            if [1, count - 1].contains(&from.abs_diff(to)) {
                faces.extend([[to, from, from + count], [to, from + count, to + count]]);
            }
        }
    }
    Shape::Mesh { vertices, faces }
}

/// Surfaces of points and lines are left out.
pub fn read_mesh(mesh: &Gd<Mesh>) -> Shape {
    let (rid, mut server) = (mesh.get_rid(), RenderingServer::singleton());
    if rid.is_invalid() {
        // `get_faces` serves a script's own mesh, but it is slow and rounds to 0.1 mm.
        return loose_faces(&mesh.get_faces());
    }
    let (mut vertices, mut faces) = (Vec::new(), Vec::new());
    for surface in 0..server.mesh_get_surface_count(rid) {
        add_surface(&server.mesh_get_surface(rid, surface), &mut vertices, &mut faces);
    }
    Shape::Mesh { vertices, faces }
}

/// Takes a surface as the renderer keeps it. `surface_get_arrays` would unpack its normals,
/// tangents and colours too.
fn add_surface(
    surface: &VarDictionary,
    vertices: &mut Vec<Vec3>,
    faces: &mut Vec<[u32; 3]>,
) -> Option<()> {
    let number = |key: &str| surface.get(key)?.try_to::<i64>().ok();
    let bytes = |key: &str| surface.get(key)?.try_to::<PackedByteArray>().ok();
    let (format, count) = (number("format")? as u64, number("vertex_count")? as usize);
    let has = |flag: ArrayFormat| format & flag.ord() != 0;
    let primitive = PrimitiveType::try_from_ord(number("primitive")? as i32)?;
    let is_strip = primitive == PrimitiveType::TRIANGLE_STRIP;
    if has(ArrayFormat::FLAG_USE_2D_VERTICES)
        || !(is_strip || primitive == PrimitiveType::TRIANGLES)
    {
        return None;
    }

    // The positions come first in the buffer, with nothing between them.
    let (first, data) = (vertices.len() as u32, bytes("vertex_data")?);
    if has(ArrayFormat::FLAG_COMPRESS_ATTRIBUTES) {
        let bounds = surface.get("aabb")?.try_to::<Aabb>().ok()?;
        let (least, size) = (bounds.position.core(), bounds.size.core());
        let shares = data.as_slice().as_chunks().0.as_chunks().0.iter().take(count);
        let share = |bytes| f32::from(u16::from_le_bytes(bytes)) / f32::from(u16::MAX);
        vertices.extend(
            shares.map(|&[x, y, z, _]| least + Vec3::new(share(x), share(y), share(z)) * size),
        );
    } else {
        let (floats, float) = (data.as_slice().as_chunks().0, f32::from_le_bytes);
        let points = floats.as_chunks().0.iter().take(count);
        vertices.extend(points.map(|&[x, y, z]| Vec3::new(float(x), float(y), float(z))));
    }

    let indices = bytes("index_data").unwrap_or_default();
    let indices = indices.as_slice();
    if indices.is_empty() {
        add_faces(&Vec::from_iter(first..vertices.len() as u32), |it| it, is_strip, faces);
    } else if indices.len() == 2 * number("index_count")? as usize {
        let corner = |bytes| first + u32::from(u16::from_le_bytes(bytes));
        add_faces(indices.as_chunks().0, corner, is_strip, faces);
    } else {
        let corner = |bytes| first.saturating_add(u32::from_le_bytes(bytes));
        add_faces(indices.as_chunks().0, corner, is_strip, faces);
    }
    Some(())
}

fn add_faces<T: Copy>(
    corners: &[T],
    index: impl Fn(T) -> u32,
    is_strip: bool,
    faces: &mut Vec<[u32; 3]>,
) {
    if is_strip {
        faces.extend(corners.windows(3).enumerate().map(|(at, face)| {
            if at % 2 == 0 { [0, 2, 1] } else { [0, 1, 2] }.map(|corner| index(face[corner]))
        }));
    } else {
        faces.extend(corners.as_chunks().0.iter().map(|&[a, b, c]| [index(a), index(c), index(b)]));
    }
}

fn loose_faces(corners: &PackedVector3Array) -> Shape {
    let faces = (0..corners.len() as u32 / 3).map(|i| [3 * i, 3 * i + 2, 3 * i + 1]).collect();
    Shape::Mesh { vertices: points(corners).collect(), faces }
}

fn points(array: &PackedVector3Array) -> impl Iterator<Item = Vec3> {
    array.as_slice().iter().map(ToCore::core)
}
