//! Reads meshes and collision shapes out of the engine.
//!
//! Godot's front faces are clockwise. Everything that leaves here is anticlockwise.

use clamber_core::holds::Shape;
use clamber_core::world::Solid;
use glam::Vec3;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::{
    ArrayMesh, BoxShape3D, CapsuleShape3D, ConcavePolygonShape3D, ConvexPolygonShape3D,
    CylinderShape3D, HeightMapShape3D, Mesh, PointMesh, PrimitiveMesh, RibbonTrailMesh, Shape3D,
    SphereShape3D,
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

/// Surfaces of points and lines are left out.
pub fn read_mesh(mesh: &Gd<Mesh>) -> Shape {
    let (mut vertices, mut faces) = (Vec::new(), Vec::new());
    for surface in 0..mesh.get_surface_count() {
        // `get_faces` serves any mesh, but it is slow and rounds to a tenth of a millimetre.
        let Some(primitive) = primitive_type(mesh, surface) else {
            return loose_faces(&mesh.get_faces());
        };
        let arrays = mesh.surface_get_arrays(surface);
        let array = |kind: ArrayType| arrays.get(kind.ord() as usize).unwrap_or_default();
        let Ok(positions) = array(ArrayType::VERTEX).try_to::<PackedVector3Array>() else {
            continue;
        };
        let first = vertices.len() as u32;
        vertices.extend(points(&positions));
        let indices = array(ArrayType::INDEX).try_to::<PackedInt32Array>().unwrap_or_default();
        let corners: Vec<u32> = match indices.as_slice() {
            [] => (first..vertices.len() as u32).collect(),
            indices => indices.iter().map(|&index| first.saturating_add(index as u32)).collect(),
        };
        add_faces(primitive, &corners, &mut faces);
    }
    Shape::Mesh { vertices, faces }
}

/// `None` where the mesh's class does not tell.
fn primitive_type(mesh: &Gd<Mesh>, surface: i32) -> Option<PrimitiveType> {
    match_class! { mesh.clone(),
        it @ ArrayMesh => Some(it.surface_get_primitive_type(surface)),
        _ @ PointMesh => Some(PrimitiveType::POINTS),
        _ @ RibbonTrailMesh => None,
        _ @ PrimitiveMesh => Some(PrimitiveType::TRIANGLES),
        _ => None,
    }
}

fn add_faces(primitive: PrimitiveType, corners: &[u32], faces: &mut Vec<[u32; 3]>) {
    if primitive == PrimitiveType::TRIANGLES {
        faces.extend(corners.chunks_exact(3).map(|face| [face[0], face[2], face[1]]));
    } else if primitive == PrimitiveType::TRIANGLE_STRIP {
        faces.extend(corners.windows(3).enumerate().map(|(index, face)| {
            if index % 2 == 0 { [face[0], face[2], face[1]] } else { [face[0], face[1], face[2]] }
        }));
    }
}

fn loose_faces(corners: &PackedVector3Array) -> Shape {
    let faces = (0..corners.len() as u32 / 3).map(|i| [3 * i, 3 * i + 2, 3 * i + 1]).collect();
    Shape::Mesh { vertices: points(corners).collect(), faces }
}

fn points(array: &PackedVector3Array) -> impl Iterator<Item = Vec3> {
    array.as_slice().iter().map(ToCore::core)
}
