//! Turns a `Skeleton3D` and its skin into the core's plain data.

use clamber_core::rig::{Bone, Flesh, Skeleton};
use glam::Affine3A;
use godot::classes::mesh::ArrayType;
use godot::classes::{BoneMap, MeshInstance3D, Skeleton3D};
use godot::obj::IndexEnum;
use godot::prelude::*;

use crate::convert::{self, ToCore};

const MOST_BONES: i32 = 4096;
/// More vertices than this add nothing to what is known of a body's shape.
const MOST_VERTICES: usize = 20_000;

/// The bones' names, parents and rests.
fn read_skeleton(node: &Gd<Skeleton3D>) -> Skeleton {
    let bones = (0..node.get_bone_count()).map(|bone| Bone {
        name: node.get_bone_name(bone).to_string(),
        parent: usize::try_from(node.get_bone_parent(bone)).ok(),
        rest: convert::bone_transform(node.get_bone_rest(bone)),
        flesh: Flesh::default(),
    });
    Skeleton::new(bones.collect())
}

/// Like [`read_skeleton`], with a sample of the meshes that are skinned to it. It reads their
/// vertices back from the renderer, so call it once.
pub fn read_skinned_skeleton(node: &Gd<Skeleton3D>) -> Result<Skeleton, String> {
    let count = node.get_bone_count();
    if count > MOST_BONES {
        return Err(format!("The skeleton has {count} bones. Use one with at most {MOST_BONES}."));
    }
    let mut skeleton = read_skeleton(node);
    let meshes: Vec<_> = skinned_meshes(node)
        .iter()
        .map(|mesh| (read_binds(node, mesh), read_surfaces(mesh)))
        .collect();
    let surfaces = meshes.iter().flat_map(|(_, surfaces)| surfaces);
    let total: usize = surfaces.map(|surface| surface.points.len()).sum();
    let stride = total.div_ceil(MOST_VERTICES).max(1);
    for (binds, surfaces) in &meshes {
        for surface in surfaces {
            surface.add_to(&mut skeleton, binds, stride);
        }
    }
    Ok(skeleton)
}

/// The profile's names with the bones that they are mapped to, for `Humanoid::detect`.
pub fn bone_map_overrides(map: &Gd<BoneMap>) -> Vec<(String, String)> {
    let Some(profile) = map.get_profile() else { return Vec::new() };
    (0..profile.clone().get_bone_size())
        .map(|index| profile.get_bone_name(index))
        .map(|part| (part.to_string(), map.get_skeleton_bone_name(&part).to_string()))
        .filter(|(_, bone)| !bone.is_empty())
        .collect()
}

/// The meshes in the skeleton's own scene that it deforms: the visible ones, if any are.
fn skinned_meshes(node: &Gd<Skeleton3D>) -> Vec<Gd<MeshInstance3D>> {
    let skeleton = node.clone().upcast::<Node>();
    let under = |root: Gd<Node>| -> Vec<_> {
        let found = root.find_children_ex("*").type_("MeshInstance3D").owned(false).done();
        let meshes = found.iter_shared().filter_map(|mesh| mesh.try_cast::<MeshInstance3D>().ok());
        meshes
            .filter(|mesh| {
                mesh.get_node_or_null(&mesh.get_skeleton_path()).as_ref() == Some(&skeleton)
            })
            .collect()
    };
    let roots = [Some(skeleton.clone()), node.get_parent(), node.get_owner()];
    let mut meshes = roots
        .into_iter()
        .flatten()
        .map(under)
        .find(|meshes| !meshes.is_empty())
        .unwrap_or_default();
    if meshes.iter().any(|mesh| mesh.is_visible()) {
        meshes.retain(|mesh| mesh.is_visible());
    }
    meshes
}

/// A bone, and the transform from the mesh to where that bone puts it at rest.
type Bind = Option<(usize, Affine3A)>;

fn read_binds(node: &Gd<Skeleton3D>, mesh: &Gd<MeshInstance3D>) -> Vec<Bind> {
    let count = node.get_bone_count();
    let Some(skin) = mesh.get_skin() else {
        return (0..count as usize).map(|bone| Some((bone, Affine3A::IDENTITY))).collect();
    };
    let read = |bind| {
        let name = GString::from(&skin.get_bind_name(bind));
        let bone = if name.is_empty() { skin.get_bind_bone(bind) } else { node.find_bone(&name) };
        (0..count).contains(&bone).then(|| {
            (bone as usize, (node.get_bone_global_rest(bone) * skin.get_bind_pose(bind)).core())
        })
    };
    (0..skin.get_bind_count()).map(read).collect()
}

/// Vertices, each with four or eight binds and as many weights.
struct Surface {
    points: PackedVector3Array,
    binds: PackedInt32Array,
    weights: PackedFloat32Array,
}

fn read_surfaces(instance: &Gd<MeshInstance3D>) -> Vec<Surface> {
    let Some(mesh) = instance.get_mesh() else { return Vec::new() };
    let read = |surface| {
        let arrays = mesh.surface_get_arrays(surface);
        let array = |kind: ArrayType| arrays.get(kind.to_index());
        Some(Surface {
            points: array(ArrayType::VERTEX)?.try_to().ok()?,
            binds: array(ArrayType::BONES)?.try_to().ok()?,
            weights: array(ArrayType::WEIGHTS)?.try_to().ok()?,
        })
    };
    (0..mesh.get_surface_count()).filter_map(read).collect()
}

impl Surface {
    /// Adds every `stride`th vertex, and any other that is the first to weigh on a bone.
    fn add_to(&self, skeleton: &mut Skeleton, binds: &[Bind], stride: usize) {
        let width = (self.binds.len() / self.points.len().max(1)).max(1);
        let influences =
            self.binds.as_slice().chunks(width).zip(self.weights.as_slice().chunks(width));
        for (index, (point, (slots, weights))) in
            self.points.as_slice().iter().zip(influences).enumerate()
        {
            let moved = slots.iter().zip(weights).filter_map(|(&slot, &weight)| {
                let (bone, bind) = binds.get(slot as usize)?.as_ref()?;
                (weight > 0.0).then_some((*bone, weight, bind))
            });
            let is_new = |bone: usize| skeleton.bones()[bone].flesh.weight == 0.0;
            if index % stride == 0 || moved.clone().any(|(bone, ..)| is_new(bone)) {
                skeleton.add_vertex(moved.map(|(bone, weight, bind)| {
                    (bone, weight, bind.transform_point3(point.core()))
                }));
            }
        }
    }
}
