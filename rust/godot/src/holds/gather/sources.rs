//! The geometry of each kind of node.

use std::collections::HashMap;
use std::sync::Arc;

use clamber_core::holds::{HoldSettings, Piece, Shape};
use glam::{Affine3A, Mat3, Vec3};
use godot::classes::multi_mesh::TransformFormat;
use godot::classes::{
    CollisionPolygon3D, CollisionShape3D, CsgShape3D, GridMap, Mesh, MeshInstance3D, MeshLibrary,
    MultiMeshInstance3D, PhysicsBody3D, Shape3D,
};
use godot::prelude::*;

use crate::convert::ToCore;
use crate::world::geometry::{read_mesh, read_polygon, read_shape};

/// Reads nodes as a profile says.
pub struct Sources {
    pub settings: HoldSettings,
    /// Whether a CSG node may have been changed since the engine last built its mesh.
    pub rebuilds_csg: bool,
    /// Whether a collider counts even if it is on no layer.
    ignores_layers: bool,
    /// Each resource is read once, however many instances it has.
    shapes: HashMap<InstanceId, Option<Arc<Shape>>>,
}

fn whole(shape: Option<Arc<Shape>>) -> Vec<Piece> {
    shape.map(|shape| Piece { shape, transform: Affine3A::IDENTITY }).into_iter().collect()
}

impl Sources {
    pub fn new(settings: HoldSettings) -> Self {
        Self { settings, rebuilds_csg: false, ignores_layers: false, shapes: HashMap::new() }
    }

    /// Reads every collider as it is now, and no mesh.
    pub fn colliders() -> Self {
        const COLLIDERS: u32 = 2;
        let settings = HoldSettings { geometry: COLLIDERS, ..Default::default() };
        Self { rebuilds_csg: true, ignores_layers: true, ..Self::new(settings) }
    }

    /// What a node itself adds, in its own space.
    pub fn pieces(&mut self, node: &Gd<Node>, shown: bool) -> Vec<Piece> {
        match_class! { node.clone(),
            it @ MeshInstance3D => {
                let wanted = shown && self.takes_mesh(it.get_layer_mask()) && it.get_skin().is_none();
                whole(it.get_mesh().filter(|_| wanted).and_then(|mesh| self.mesh(&mesh)))
            },
            it @ CollisionShape3D => {
                let wanted = !it.is_disabled() && self.takes_body_above(node);
                whole(it.get_shape().filter(|_| wanted).and_then(|shape| self.shape(&shape)))
            },
            it @ CollisionPolygon3D => {
                let wanted = !it.is_disabled() && self.takes_body_above(node);
                whole(wanted.then(|| Arc::new(read_polygon(&it.get_polygon(), it.get_depth()))))
            },
            it @ CsgShape3D => self.csg(it, shown).unwrap_or_default(),
            it @ MultiMeshInstance3D => self.multimesh(&it, shown).unwrap_or_default(),
            it @ GridMap => self.grid_map(&it, shown).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    fn takes_mesh(&self, layers: u32) -> bool {
        self.settings.bakes_meshes() && layers & self.settings.render_layers != 0
    }

    fn takes_collider(&self, layers: u32) -> bool {
        let is_in_mask = self.ignores_layers || layers & self.settings.collision_mask != 0;
        self.settings.bakes_colliders() && is_in_mask
    }

    fn takes_body_above(&self, node: &Gd<Node>) -> bool {
        let body = node.get_parent().and_then(|parent| parent.try_cast::<PhysicsBody3D>().ok());
        body.is_some_and(|body| self.takes_collider(body.get_collision_layer()))
    }

    fn mesh(&mut self, mesh: &Gd<Mesh>) -> Option<Arc<Shape>> {
        let read = || Some(Arc::new(read_mesh(mesh)));
        self.shapes.entry(mesh.instance_id()).or_insert_with(read).clone()
    }

    fn shape(&mut self, shape: &Gd<Shape3D>) -> Option<Arc<Shape>> {
        let read = || read_shape(shape).map(Arc::new);
        self.shapes.entry(shape.instance_id()).or_insert_with(read).clone()
    }

    /// The root of a CSG tree has the mesh of all of it, and collides with the same triangles.
    fn csg(&mut self, mut csg: Gd<CsgShape3D>, shown: bool) -> Option<Vec<Piece>> {
        let wanted = (shown && self.takes_mesh(csg.get_layer_mask()))
            || (csg.is_using_collision() && self.takes_collider(csg.get_collision_layer()));
        if !wanted || !csg.is_root_shape() {
            return None;
        }
        // The engine builds the mesh at the end of the frame, and only in the tree.
        let is_behind = self.rebuilds_csg || !csg.is_inside_tree() || csg.get_meshes().is_empty();
        if is_behind && csg.has_method("_update_shape") {
            csg.call("_update_shape", &[]);
        }
        Some(whole(self.mesh(&csg.get_meshes().get(1)?.try_to().ok()?)))
    }

    /// Reads the whole buffer, since a headless engine tells no single instance's transform.
    fn multimesh(&mut self, node: &Gd<MultiMeshInstance3D>, shown: bool) -> Option<Vec<Piece>> {
        let many = node.get_multimesh().filter(|many| {
            shown
                && self.takes_mesh(node.get_layer_mask())
                && many.get_transform_format() == TransformFormat::TRANSFORM_3D
                && many.get_instance_count() > 0
        })?;
        let shape = self.mesh(&many.get_mesh()?)?;
        let extras = usize::from(many.is_using_colors()) + usize::from(many.is_using_custom_data());
        let count = usize::try_from(many.get_visible_instance_count()).unwrap_or(usize::MAX);
        let piece = |rows: &[f32]| {
            let columns = std::array::from_fn(|at| rows[at % 3 * 4 + at / 3]);
            Piece { shape: shape.clone(), transform: Affine3A::from_cols_array(&columns) }
        };
        Some(
            many.get_buffer()
                .as_slice()
                .chunks_exact(12 + 4 * extras)
                .take(count)
                .map(piece)
                .collect(),
        )
    }

    /// Reads the cells as a scene file stores them, which takes one call for them all.
    fn grid_map(&mut self, grid: &Gd<GridMap>, shown: bool) -> Option<Vec<Piece>> {
        let library = grid.get_mesh_library()?;
        let data = grid.get("data").try_to::<VarDictionary>().ok()?;
        let cells = data.get("cells")?.try_to::<PackedInt32Array>().ok()?;
        let mut cells = cells.as_slice().as_chunks::<3>().0.to_vec();
        cells.sort_unstable_by_key(|&[xy, z, _]| (z as i16, xy));
        let (first, size) = (grid.map_to_local(Vector3i::ZERO).core(), grid.get_cell_size().core());
        let turns: [Mat3; 24] = std::array::from_fn(|turn| {
            let basis = grid.get_basis_with_orthogonal_index(turn as i32);
            Mat3::from(Transform3D::new(basis, Vector3::ZERO).core().matrix3)
                * grid.get_cell_scale()
        });
        // A GridMap draws on the first render layer.
        let wanted = [shown && self.takes_mesh(1), self.takes_collider(grid.get_collision_layer())];
        let (mut items, mut pieces) = (HashMap::new(), Vec::new());
        for [xy, z, content] in cells {
            let cell = Vec3::from_array([xy as i16, (xy >> 16) as i16, z as i16].map(f32::from));
            let (item, turn) = (content & 0xffff, (content >> 16 & 0x1f) as usize);
            let turn = *turns.get(turn).unwrap_or(&turns[0]);
            let place = Affine3A::from_mat3_translation(turn, first + cell * size);
            let item = items.entry(item).or_insert_with(|| self.item(&library, item, wanted));
            pieces.extend(
                item.iter().map(|it| Piece { transform: place * it.transform, ..it.clone() }),
            );
        }
        Some(pieces)
    }

    fn item(&mut self, library: &Gd<MeshLibrary>, item: i32, wanted: [bool; 2]) -> Vec<Piece> {
        if !library.get_item_list().contains(item) {
            return Vec::new();
        }
        let ([meshes, colliders], mut pieces) = (wanted, Vec::new());
        let mut add = |shape: Option<Arc<Shape>>, transform: Transform3D| {
            pieces.extend(shape.map(|shape| Piece { shape, transform: transform.core() }));
        };
        if let Some(mesh) = library.get_item_mesh(item).filter(|_| meshes) {
            add(self.mesh(&mesh), library.get_item_mesh_transform(item));
        }
        let shapes: Vec<_> = library.get_item_shapes(item).iter_shared().collect();
        for [shape, transform] in shapes.as_chunks().0.iter().filter(|_| colliders) {
            if let (Ok(shape), Ok(transform)) = (shape.try_to(), transform.try_to()) {
                add(self.shape(&shape), transform);
            }
        }
        pieces
    }
}
