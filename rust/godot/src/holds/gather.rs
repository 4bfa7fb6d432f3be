//! Copies a scene's geometry into plain data, sorted by what moves it.

use std::collections::HashMap;
use std::sync::Arc;

use clamber_core::holds::{BakeInput, HoldSettings, PartInput, Piece, Shape};
use clamber_core::motion::Frame;
use glam::{Affine3A, Vec3};
use godot::classes::{CollisionShape3D, MeshInstance3D, PhysicsBody3D};
use godot::prelude::*;

use super::space;
use crate::convert::ToCore;
use crate::world::geometry::{read_mesh, read_shape};

/// Marks a node that a script or an animation moves, where its class does not say so.
const MOVING_GROUP: &str = "clamber_moving";
const MOVING_CLASSES: [&str; 3] = ["AnimatableBody3D", "RigidBody3D", "PathFollow3D"];
/// Characters, and what may be another world.
const LEFT_OUT_CLASSES: [&str; 4] = ["CharacterBody3D", "Skeleton3D", "SoftBody3D", "Viewport"];

/// What lies under `source`, save for the branches in `taken`, which have bakers of their own.
pub fn gather(source: &Gd<Node>, taken: &[Gd<Node>], settings: HoldSettings) -> BakeInput {
    let chosen = settings.group.is_empty();
    let input = BakeInput { parts: Vec::new(), settings };
    let mut gatherer = Gatherer { source, input, bases: Vec::new(), shapes: HashMap::new() };
    let turns =
        std::iter::successors(Some(source.clone()), |node| node.get_parent()).any(|it| moves(&it));
    let part = gatherer.add_part(source, turns);
    let mut ahead =
        vec![(source.clone(), Branch { part, transform: Affine3A::IDENTITY, shown: true, chosen })];
    while let Some((node, mut branch)) = ahead.pop() {
        branch.chosen = branch.chosen || node.is_in_group(&gatherer.input.settings.group);
        if branch.chosen {
            gatherer.add_geometry(&node, &branch);
        }
        for child in node.get_children().iter_shared() {
            let left_out = child.is_queued_for_deletion()
                || taken.contains(&child)
                || LEFT_OUT_CLASSES.iter().any(|class| child.is_class(*class));
            if !left_out {
                let below = gatherer.descend(&child, branch);
                ahead.push((child, below));
            }
        }
    }
    gatherer.input.parts.retain(|part| !part.pieces.is_empty());
    gatherer.input
}

/// Every collider under `source`, whatever the profile says.
pub fn colliders(source: &Gd<Node>) -> BakeInput {
    gather(source, &[], HoldSettings { geometry: 2, ..HoldSettings::default() })
}

fn moves(node: &Gd<Node>) -> bool {
    MOVING_CLASSES.iter().any(|class| node.is_class(*class)) || node.is_in_group(MOVING_GROUP)
}

/// What a node inherits from those above it.
#[derive(Clone, Copy)]
struct Branch {
    part: usize,
    /// Into the space of the part's node. Built from local transforms, it is the same wherever
    /// the level stands.
    transform: Affine3A,
    shown: bool,
    /// Whether it is in the profile's group, or there is none.
    chosen: bool,
}

struct Gatherer<'a> {
    source: &'a Gd<Node>,
    input: BakeInput,
    /// The global transform of each part's node.
    bases: Vec<Affine3A>,
    /// Each resource is read once, however many instances it has.
    shapes: HashMap<InstanceId, Option<Arc<Shape>>>,
}

impl Gatherer<'_> {
    fn add_part(&mut self, node: &Gd<Node>, turns: bool) -> usize {
        let base = space::global_transform(node);
        self.bases.push(base);
        self.input.parts.push(PartInput {
            name: self.source.get_path_to(node).to_string(),
            scale: space::scale_of(&base),
            up: Frame::from_affine(&base).rotation.inverse() * Vec3::Y,
            turns,
            ..PartInput::default()
        });
        self.bases.len() - 1
    }

    fn descend(&mut self, node: &Gd<Node>, above: Branch) -> Branch {
        let Ok(spatial) = node.clone().try_cast::<Node3D>() else { return above };
        let branch = Branch { shown: above.shown && spatial.is_visible(), ..above };
        if moves(node) {
            return Branch {
                part: self.add_part(node, true),
                transform: Affine3A::IDENTITY,
                ..branch
            };
        }
        let outer = match space::carrier(&spatial) {
            Some(_) => above.transform,
            None => self.bases[above.part].inverse(),
        };
        Branch { transform: outer * spatial.get_transform().core(), ..branch }
    }

    /// Each kind of source has one arm here.
    fn add_geometry(&mut self, node: &Gd<Node>, branch: &Branch) {
        let shape = match_class! { node.clone(),
            instance @ MeshInstance3D => self.mesh_of(&instance).filter(|_| branch.shown),
            collider @ CollisionShape3D => self.shape_of(&collider),
            _ => None,
        };
        let piece = shape.map(|shape| Piece { shape, transform: branch.transform });
        self.input.parts[branch.part].pieces.extend(piece);
    }

    fn mesh_of(&mut self, instance: &Gd<MeshInstance3D>) -> Option<Arc<Shape>> {
        let settings = &self.input.settings;
        let wanted = settings.bakes_meshes()
            && instance.get_layer_mask() & settings.render_layers != 0
            && instance.get_skin().is_none();
        let mesh = instance.get_mesh().filter(|_| wanted)?;
        self.shapes
            .entry(mesh.instance_id())
            .or_insert_with(|| Some(Arc::new(read_mesh(&mesh))))
            .clone()
    }

    fn shape_of(&mut self, collider: &Gd<CollisionShape3D>) -> Option<Arc<Shape>> {
        let settings = &self.input.settings;
        let body = collider.get_parent()?.try_cast::<PhysicsBody3D>().ok()?;
        let wanted = settings.bakes_colliders()
            && body.get_collision_layer() & settings.collision_mask != 0
            && !collider.is_disabled();
        let shape = collider.get_shape().filter(|_| wanted)?;
        self.shapes
            .entry(shape.instance_id())
            .or_insert_with(|| read_shape(&shape).map(Arc::new))
            .clone()
    }
}
