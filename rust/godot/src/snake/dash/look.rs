//! The portals' nodes, and the materials that they clip.

use clamber_core::snake::dash::Portal;
use godot::classes::geometry_instance_3d::ShadowCastingSetting;
use godot::classes::node::InternalMode;
use godot::classes::{
    BaseMaterial3D, GeometryInstance3D, Material, MeshInstance3D, Shader, ShaderMaterial,
    SphereMesh,
};
use godot::prelude::*;

use crate::convert::ToEngine;

const SHADERS: &str = "res://addons/clamber/shaders/";
/// How many of its own radii a portal clips within, to take in a body that waves.
const CLIP_RADII: f32 = 1.5;

pub struct PortalNodes {
    nodes: [Option<Gd<Node3D>>; 2],
    /// Each portal's two uniforms.
    names: [[StringName; 2]; 2],
}

impl PortalNodes {
    pub fn new(parent: &Gd<Node3D>, scene: Option<&Gd<PackedScene>>) -> Self {
        let nodes = [(); 2].map(|()| {
            let mut node = scene.map_or_else(lens, |scene| scene.try_instantiate_as())?;
            node.set_visible(false);
            node.set_as_top_level(true);
            parent.clone().add_child_ex(&node).internal(InternalMode::BACK).done();
            Some(node)
        });
        let name = |portal, part| StringName::from(&format!("clamber_{portal}_{part}"));
        let names = ["entry", "exit"].map(|portal| [name(portal, "place"), name(portal, "facing")]);
        Self { nodes, names }
    }

    pub fn free(self) {
        let nodes = self.nodes.into_iter().flatten().filter(Gd::is_instance_valid);
        nodes.for_each(|mut node| node.queue_free());
    }

    pub fn paint(&self, meshes: &[Gd<GeometryInstance3D>], color: Color) {
        let lenses = self.nodes.iter().flatten().filter(|node| node.is_instance_valid());
        let lenses = lenses.filter_map(|node| node.clone().try_cast().ok());
        for mut mesh in meshes.iter().filter(|it| it.is_instance_valid()).cloned().chain(lenses) {
            mesh.set_instance_shader_parameter("clamber_portal_color", &color.to_variant());
        }
    }

    pub fn show(
        &mut self,
        portals: [Portal; 2],
        radius: f32,
        meshes: &mut [Gd<GeometryInstance3D>],
    ) {
        for ((portal, node), names) in portals.iter().zip(&mut self.nodes).zip(&self.names) {
            let Portal { frame, openness, depth } = *portal;
            let values = [frame.position.extend(CLIP_RADII * radius), frame.z().extend(depth)];
            for (name, value) in names.iter().zip(values) {
                let value = Vector4::new(value.x, value.y, value.z, value.w).to_variant();
                for mesh in meshes.iter_mut().filter(|mesh| mesh.is_instance_valid()) {
                    mesh.set_instance_shader_parameter(name, &value);
                }
            }
            let Some(node) = node.as_mut().filter(|node| node.is_instance_valid()) else {
                continue;
            };
            let (was_open, is_open) = (node.is_visible(), openness > 0.01);
            if is_open {
                let size = Vector3::ONE * radius * openness;
                node.set_global_transform(frame.engine().scaled_local(size));
            }
            if is_open != was_open {
                node.set_visible(is_open);
                node.reset_physics_interpolation();
            }
        }
    }
}

fn material_of(shader: &str) -> Option<Gd<ShaderMaterial>> {
    let mut material = ShaderMaterial::new_gd();
    material.set_shader(&try_load::<Shader>(&format!("{SHADERS}{shader}.gdshader")).ok()?);
    Some(material)
}

fn lens() -> Option<Gd<Node3D>> {
    let mut ball = SphereMesh::new_gd();
    ball.set_radius(1.0);
    ball.set_height(2.0);
    ball.set_radial_segments(24);
    ball.set_rings(16);
    ball.set_material(&material_of("portal_lens")?);
    let mut node = MeshInstance3D::new_alloc();
    node.set_mesh(&ball);
    node.set_cast_shadows_setting(ShadowCastingSetting::OFF);
    Some(node.upcast())
}

/// Overrides each standard material with a likeness that portals clip. A user's shader is theirs.
pub fn clip_materials(meshes: &[Gd<GeometryInstance3D>]) {
    for mut node in meshes.iter().filter_map(|it| it.clone().try_cast::<MeshInstance3D>().ok()) {
        if let Some(material) = node.get_material_override() {
            if let Some(likeness) = likeness_of(Some(material)) {
                node.set_material_override(&likeness);
            }
            continue;
        }
        for surface in 0..node.get_surface_override_material_count() {
            if let Some(likeness) = likeness_of(node.get_active_material(surface)) {
                node.set_surface_override_material(surface, &likeness);
            }
        }
    }
}

/// The shader's uniforms are named after the properties that they copy.
fn likeness_of(material: Option<Gd<Material>>) -> Option<Gd<ShaderMaterial>> {
    let standard = material.map(Gd::try_cast::<BaseMaterial3D>).transpose().ok()?;
    let mut likeness = material_of("portal_skin")?;
    let Some(standard) = standard else { return Some(likeness) };
    for uniform in likeness.get_shader()?.get_shader_uniform_list().iter_shared() {
        let name = uniform.try_to::<VarDictionary>().ok()?.get("name")?.to_string();
        likeness.set_shader_parameter(&name, &standard.get(&name));
    }
    Some(likeness)
}
