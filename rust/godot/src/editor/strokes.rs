//! Thick, outlined lines and arrowheads, any number of them in one mesh.

use glam::Vec3;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::{ArrayMesh, Shader, ShaderMaterial};
use godot::obj::IndexEnum;
use godot::prelude::*;

use crate::convert::ToEngine;

/// How thick a line is.
#[derive(Clone, Copy)]
pub enum Weight {
    Thin,
    Bold,
}

/// The shader widens each stroke toward the camera, so the mesh is built once for every view.
#[derive(Default)]
pub struct Strokes {
    points: Vec<Vector3>,
    directions: Vec<Vector3>,
    /// The side (-1 to 1), and the half width in metres: negative where it may shrink to nothing.
    spreads: Vec<Vector2>,
    colors: Vec<Color>,
    indices: Vec<i32>,
}

impl Strokes {
    pub fn line(&mut self, ends: [Vec3; 2], weight: Weight, color: Color) {
        let half_width = match weight {
            Weight::Thin => 0.012,
            Weight::Bold => 0.022,
        };
        let corners = [(ends[0], -1.0), (ends[0], 1.0), (ends[1], -1.0), (ends[1], 1.0)];
        self.add(&corners, &[0, 1, 2, 1, 2, 3], half_width, color);
    }

    /// Unlike a line, it dwindles with distance, so that a far level is not all arrows.
    pub fn arrowhead(&mut self, base: Vec3, tip: Vec3, color: Color) {
        let half_width = 0.3 * base.distance(tip);
        self.add(&[(base, -1.0), (base, 1.0), (tip, 0.0)], &[0, 1, 2], -half_width, color);
    }

    fn add(&mut self, corners: &[(Vec3, f32)], order: &[i32], half_width: f32, color: Color) {
        let Some(direction) = (corners[2].0 - corners[0].0).try_normalize() else { return };
        let first = self.points.len() as i32;
        self.indices.extend(order.iter().map(|corner| first + corner));
        for &(point, side) in corners {
            self.points.push(point.engine());
            self.directions.push(direction.engine());
            self.spreads.push(Vector2::new(side, half_width));
            self.colors.push(color);
        }
    }

    /// The two ends of each line and arrowhead.
    pub(super) fn segments(&self) -> PackedVector3Array {
        let ends = |corners: &[i32; 3]| [corners[0], corners[2]].map(|at| self.points[at as usize]);
        self.indices.as_chunks().0.iter().flat_map(ends).collect()
    }

    /// `None` where nothing was drawn.
    pub fn into_mesh(self) -> Option<Gd<ArrayMesh>> {
        if self.indices.is_empty() {
            return None;
        }
        let mut arrays = VarArray::new();
        arrays.resize(ArrayType::ENUMERATOR_COUNT, &Variant::nil());
        for (kind, values) in [
            (ArrayType::VERTEX, PackedArray::from(self.points).to_variant()),
            (ArrayType::NORMAL, PackedArray::from(self.directions).to_variant()),
            (ArrayType::TEX_UV, PackedArray::from(self.spreads).to_variant()),
            (ArrayType::COLOR, PackedArray::from(self.colors).to_variant()),
            (ArrayType::INDEX, PackedArray::from(self.indices).to_variant()),
        ] {
            arrays.set(kind.to_index(), &values);
        }
        let mut mesh = ArrayMesh::new_gd();
        mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
        Some(mesh)
    }
}

/// With `shows_through`, what the level hides is drawn too, faintly.
pub(super) fn material(shows_through: bool) -> Gd<ShaderMaterial> {
    let pass = |defines: &str| {
        let mut shader = Shader::new_gd();
        shader.set_code(&format!("{defines}{}", include_str!("strokes.gdshader")));
        let mut material = ShaderMaterial::new_gd();
        material.set_shader(&shader);
        material.set_shader_parameter("display_scale", &super::scaled(1.0).to_variant());
        material
    };
    let mut material = pass("");
    if shows_through {
        material.set_next_pass(&pass("#define HIDDEN\n"));
    }
    material
}
