//! The hidden mesh, whose vertex buffer is written in place.

use std::sync::atomic::AtomicU32;

use clamber_core::detail::Cadence;
use clamber_core::tentacle::{Layout, TentacleBody, VERTEX_BYTES};
use glam::Vec3;
use godot::classes::base_material_3d::{Feature, Flags};
use godot::classes::geometry_instance_3d::ShadowCastingSetting;
use godot::classes::mesh::{ArrayFormat, ArrayType, PrimitiveType};
use godot::classes::node::{InternalMode, PhysicsInterpolationMode};
use godot::classes::{ArrayMesh, Material, MeshInstance3D, RenderingServer, StandardMaterial3D};
use godot::obj::IndexEnum;
use godot::prelude::*;

use crate::convert::ToEngine;
use crate::detail;

/// How it is drawn.
#[derive(Clone, PartialEq)]
pub struct Finish {
    pub material: Option<Gd<Material>>,
    pub cast_shadow: bool,
    pub layers: u32,
}

pub struct Skin {
    instance: Gd<MeshInstance3D>,
    mesh: Gd<ArrayMesh>,
    layout: Layout,
    bytes: PackedByteArray,
    finish: Option<Finish>,
    is_shown: bool,
    cadence: Cadence,
}

impl Skin {
    /// The instance is a child of `parent` that is never saved or duplicated. It stands at the hand
    /// with the world's axes and scale, so a skeleton's scale plays no part.
    pub fn attach(parent: &mut Gd<Node3D>) -> Self {
        static SEATS: AtomicU32 = AtomicU32::new(0);
        let (mut instance, mesh) = (MeshInstance3D::new_alloc(), ArrayMesh::new_gd());
        instance.set_mesh(&mesh);
        instance.set_as_top_level(true);
        instance.set_physics_interpolation_mode(PhysicsInterpolationMode::OFF);
        instance.hide();
        parent.add_child_ex(&instance).internal(InternalMode::FRONT).done();
        let (layout, bytes) = Default::default();
        let cadence = detail::next_cadence(&SEATS);
        Self { instance, mesh, layout, bytes, finish: None, is_shown: false, cadence }
    }

    /// `None` if the game has freed it.
    pub fn instance(&self) -> Option<&Gd<MeshInstance3D>> {
        Some(&self.instance).filter(|instance| instance.is_instance_valid())
    }

    pub fn hide(&mut self) {
        if std::mem::take(&mut self.is_shown) && self.instance().is_some() {
            self.instance.hide();
        }
    }

    /// Makes the surface again if the counts have changed, and applies a changed finish.
    pub fn prepare(&mut self, layout: Layout, finish: Finish) {
        if std::mem::replace(&mut self.layout, layout) != layout {
            self.bytes.resize(layout.vertex_count() * VERTEX_BYTES);
            self.mesh.clear_surfaces();
            self.mesh
                .add_surface_from_arrays_ex(PrimitiveType::TRIANGLES, &blank_arrays(layout))
                .flags(ArrayFormat::FLAG_USE_DYNAMIC_UPDATE)
                .done();
        }
        if self.finish.as_ref() != Some(&finish) {
            self.instance.set_material_override(&finish.material.clone().unwrap_or_else(flesh));
            self.instance.set_layer_mask(finish.layers);
            self.instance.set_cast_shadows_setting(match finish.cast_shadow {
                true => ShadowCastingSetting::ON,
                false => ShadowCastingSetting::OFF,
            });
            self.finish = Some(finish);
        }
    }

    /// In all frames but one in `period`, takes the last shape along to `hand` and answers true.
    pub fn linger(&mut self, period: u32, hand: Vec3) -> bool {
        let lingers = !self.cadence.is_due(period) && self.is_shown && self.instance().is_some();
        if lingers {
            self.instance.set_position(hand.engine());
        }
        lingers
    }

    /// Shows `body`, which has the layout that was last prepared.
    pub fn draw(&mut self, body: &TentacleBody, hand: Vec3) {
        body.fill(self.bytes.as_mut_slice());
        self.mesh.surface_update_vertex_region(0, 0, &self.bytes);
        let [least, most] = body.bounds();
        self.instance.set_custom_aabb(Aabb::new(least.engine(), (most - least).engine()));
        self.instance.set_transform(Transform3D::new(Basis::IDENTITY, hand.engine()));
        if !std::mem::replace(&mut self.is_shown, true) {
            self.instance.show();
        }
    }

    /// What was last drawn, as the engine reads it from our buffer.
    pub fn snapshot(&self) -> Option<Gd<ArrayMesh>> {
        let instance = self.instance().filter(|_| self.is_shown)?;
        let mut server = RenderingServer::singleton();
        let mut surface = server.mesh_get_surface(self.mesh.get_rid(), 0);
        surface.set("vertex_data", &self.bytes);
        let copy = server.mesh_create();
        server.mesh_add_surface(copy, &surface);
        let arrays = server.mesh_surface_get_arrays(copy, 0);
        server.free_rid(copy);
        let mut mesh = ArrayMesh::new_gd();
        mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
        mesh.surface_set_material(0, instance.get_material_override().as_ref());
        Some(mesh)
    }
}

/// The UVs, colours and triangles, with room for the rest.
fn blank_arrays(layout: Layout) -> VarArray {
    let count = layout.vertex_count();
    let points = PackedVector3Array::from(vec![Vector3::UP; count]);
    let tangents = PackedFloat32Array::from([1.0, 0.0, 0.0, 1.0].repeat(count));
    let uvs: PackedVector2Array = layout.paint().map(|(uv, _)| uv.engine()).collect();
    let colors: PackedColorArray =
        layout.paint().map(|(_, color)| Color::from_rgb(color.x, color.y, color.z)).collect();
    let indices: PackedInt32Array =
        layout.triangles().into_iter().flatten().map(|index| index as i32).collect();
    let mut arrays = VarArray::new();
    arrays.resize(ArrayType::ENUMERATOR_COUNT, &Variant::nil());
    for (slot, array) in [
        (ArrayType::VERTEX, points.to_variant()),
        (ArrayType::NORMAL, points.to_variant()),
        (ArrayType::TANGENT, tangents.to_variant()),
        (ArrayType::TEX_UV, uvs.to_variant()),
        (ArrayType::COLOR, colors.to_variant()),
        (ArrayType::INDEX, indices.to_variant()),
    ] {
        arrays.set(slot.to_index(), &array);
    }
    arrays
}

/// Wet skin in the mesh's own colours.
fn flesh() -> Gd<Material> {
    let mut material = StandardMaterial3D::new_gd();
    material.set_flag(Flags::ALBEDO_FROM_VERTEX_COLOR, true);
    material.set_flag(Flags::SRGB_VERTEX_COLOR, true);
    material.set_roughness(0.32);
    material.set_feature(Feature::BACKLIGHT, true);
    material.set_backlight(Color::from_rgb(0.45, 0.12, 0.1));
    material.upcast()
}
