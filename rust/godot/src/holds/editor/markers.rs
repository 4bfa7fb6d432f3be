//! The gizmos of `ClimbHold` and `NoClimbZone`.

use std::cell::RefCell;
use std::collections::BTreeMap;

use clamber_core::holds::Shape;
use clamber_core::motion::Frame;
use glam::Vec3;
use godot::classes::mesh::ArrayType;
use godot::classes::{ArrayMesh, ConvexPolygonShape3D, Shape3D};
use godot::obj::IndexEnum;
use godot::prelude::*;

use super::legend;
use super::picture::draw_hold;
use crate::convert::{ToCore, ToEngine};
use crate::debug::Sketch;
use crate::editor::{Canvas, Gizmo, Strokes, Weight};
use crate::holds::markers::{ClimbHold, NoClimbZone};
use crate::world::geometry::read_shape;

/// All that a gizmo is drawn from.
#[derive(PartialEq)]
enum Form {
    Lip(f32),
    Box(Vec3),
    /// The engine makes a shape a new debug mesh each time it changes.
    Shape(Gd<Shape3D>, Option<Gd<ArrayMesh>>),
}

impl Form {
    fn of(node: &Gd<Node3D>) -> Option<Self> {
        if let Ok(hold) = node.clone().try_cast::<ClimbHold>() {
            return Some(Self::Lip(hold.bind().width));
        }
        let zone = node.clone().try_cast::<NoClimbZone>().ok()?;
        let (size, shape) = (zone.bind().size.core(), zone.bind().shape.clone());
        match shape {
            Some(shape) => Some(Self::Shape(shape.clone(), shape.get_debug_mesh())),
            None => Some(Self::Box(size)),
        }
    }

    fn strokes(&self) -> Strokes {
        let mut strokes = Strokes::default();
        let lines = match self {
            Self::Lip(width) => {
                let span = [width.max(0.0) / 2.0; 2];
                draw_hold(&mut strokes, Frame::IDENTITY, span, legend::MARKER);
                return strokes;
            }
            Self::Box(size) => box_edges(*size),
            Self::Shape(shape, _) => hull_edges(shape).unwrap_or_default(),
        };
        lines.into_iter().for_each(|ends| strokes.line(ends, Weight::Thin, legend::ZONE.color));
        strokes
    }
}

fn box_edges(size: Vec3) -> Vec<[Vec3; 2]> {
    let mut sketch = Sketch::default();
    sketch.cuboid(Vec3::ZERO, Vec3::AXES.map(|axis| axis * size / 2.0), legend::ZONE.color);
    sketch.lines.into_iter().map(|(ends, _)| ends).collect()
}

/// Of the volume that the bake uses, which for a concave shape is more than the shape.
fn hull_edges(shape: &Gd<Shape3D>) -> Option<Vec<[Vec3; 2]>> {
    let convex = match read_shape(shape)? {
        Shape::Solid(_) | Shape::Hull(_) => shape.clone(),
        concave => {
            let corners = Shape::Hull(concave.triangles().concat()).triangles().concat();
            if corners.is_empty() {
                // GodotPhysics prints an error for a hull of no points.
                return None;
            }
            let mut hull = ConvexPolygonShape3D::new_gd();
            hull.set_points(&corners.into_iter().map(|corner| corner.engine()).collect());
            hull.upcast()
        }
    };
    let mesh = convex.get_debug_mesh().filter(|mesh| mesh.get_surface_count() > 0)?;
    let ends = mesh.surface_get_arrays(0).get(ArrayType::VERTEX.to_index())?;
    let ends = ends.try_to::<PackedVector3Array>().ok()?;
    Some(ends.as_slice().as_chunks().0.iter().map(|ends| ends.map(|end| end.core())).collect())
}

pub struct MarkerGizmo {
    class: &'static str,
    drawn: RefCell<BTreeMap<InstanceId, Option<Form>>>,
}

impl MarkerGizmo {
    pub fn of(class: &'static str) -> Self {
        Self { class, drawn: RefCell::default() }
    }

    /// Has each node that has changed drawn again.
    pub fn refresh(&self) {
        self.drawn.borrow_mut().retain(|&id, drawn| {
            let Ok(mut node) = Gd::<Node3D>::try_from_instance_id(id) else { return false };
            let is_current = Form::of(&node) == *drawn;
            if !is_current {
                node.update_gizmos();
            }
            is_current
        });
    }
}

impl Gizmo for MarkerGizmo {
    fn class(&self) -> &'static str {
        self.class
    }

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas) {
        let form = Form::of(node);
        form.iter().for_each(|form| canvas.outline(form.strokes()));
        self.drawn.borrow_mut().insert(node.instance_id(), form);
    }
}
