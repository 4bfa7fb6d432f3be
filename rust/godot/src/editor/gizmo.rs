//! Lets a feature draw a gizmo without a class of its own.

use std::rc::Rc;

use glam::Affine3A;
use godot::classes::{
    ArrayMesh, EditorNode3DGizmo, EditorNode3DGizmoPlugin, IEditorNode3DGizmoPlugin, ShaderMaterial,
};
use godot::prelude::*;

use super::{Strokes, strokes};
use crate::convert::ToEngine;

/// Lists a gizmo's meshes with their transforms. The engine gives scripts no way to read them.
const DRAWN: &str = "clamber_drawn";

/// How one class of node is drawn.
pub trait Gizmo {
    /// The class that it draws, which is also its name under View > Gizmos.
    fn class(&self) -> &'static str;

    fn draw(&self, node: &Gd<Node3D>, canvas: &mut Canvas);
}

/// Takes what one node's gizmo shows, in that node's space.
pub struct Canvas<'a> {
    gizmo: Gd<EditorNode3DGizmo>,
    materials: &'a [Gd<ShaderMaterial>; 2],
    drawn: VarArray,
}

impl Canvas<'_> {
    /// With `shows_through`, what the level hides of the mesh is drawn faintly.
    pub fn mesh(&mut self, mesh: &Gd<ArrayMesh>, transform: Affine3A, shows_through: bool) {
        let material = &self.materials[usize::from(shows_through)];
        self.gizmo.add_mesh_ex(mesh).material(material).transform(transform.engine()).done();
        self.drawn.push(&vdict! { "mesh" => mesh, "transform" => transform.engine() }.to_variant());
    }

    /// For the few strokes of a marker: a click on one of their lines selects the node.
    pub fn outline(&mut self, strokes: Strokes) {
        self.gizmo.add_collision_segments(&strokes.segments());
        if let Some(mesh) = strokes.into_mesh() {
            self.mesh(&mesh, Affine3A::IDENTITY, true);
        }
    }
}

#[derive(GodotClass)]
#[class(no_init, tool, internal, base = EditorNode3DGizmoPlugin)]
pub(super) struct ClamberGizmoPlugin {
    gizmo: Rc<dyn Gizmo>,
    materials: [Gd<ShaderMaterial>; 2],
    base: Base<EditorNode3DGizmoPlugin>,
}

impl ClamberGizmoPlugin {
    pub fn wrap(gizmo: Rc<dyn Gizmo>) -> Gd<Self> {
        let materials = [false, true].map(strokes::material);
        Gd::from_init_fn(|base| Self { gizmo, materials, base })
    }
}

#[godot_api]
impl IEditorNode3DGizmoPlugin for ClamberGizmoPlugin {
    fn get_gizmo_name(&self) -> GString {
        self.gizmo.class().into()
    }

    fn has_gizmo(&self, node: Option<Gd<Node3D>>) -> bool {
        node.is_some_and(|node| node.is_class(self.gizmo.class()))
    }

    fn redraw(&mut self, gizmo: Option<Gd<EditorNode3DGizmo>>) {
        let Some(mut gizmo) = gizmo else { return };
        gizmo.clear();
        let Some(node) = gizmo.get_node_3d() else { return };
        let mut canvas = Canvas { gizmo, materials: &self.materials, drawn: VarArray::new() };
        self.gizmo.draw(&node, &mut canvas);
        canvas.gizmo.set_meta(DRAWN, &canvas.drawn.to_variant());
    }
}
