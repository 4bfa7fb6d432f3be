//! Reads the colliders near a ragdoll out of the physics server.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use clamber_core::motion::Frame;
use clamber_core::ragdoll::{Obstacle, Scenery};
use clamber_core::world::SupportId;
use glam::{Affine3A, Vec3};
use godot::classes::PhysicsServer3D;
use godot::classes::physics_server_3d::{BodyMode, BodyState, ShapeType};
use godot::prelude::*;

use crate::convert::ToCore;
use crate::world::geometry::read_server_shape;
use crate::world::{PhysicsWorld, support_node};

/// Shapes that have been converted, since a large mesh takes long.
#[derive(Default)]
pub struct ShapeCache(RefCell<HashMap<u64, Option<Obstacle>>>);

pub struct SceneScenery<'a> {
    pub world: &'a PhysicsWorld<'a>,
    pub cache: &'a ShapeCache,
}

impl SceneScenery<'_> {
    const MOST_HITS: usize = 64;
    const MOST_ROUNDS: usize = 8;
    const MOST_CACHED: usize = 256;

    /// `None` for what is itself thrown about: the ragdoll cannot push it back.
    fn obstacle(&self, body: Rid, index: i32, support: SupportId) -> Option<Obstacle> {
        let (server, node) = (PhysicsServer3D::singleton(), support_node(support));
        let is_steady =
            [BodyMode::STATIC, BodyMode::KINEMATIC].contains(&server.body_get_mode(body));
        if !is_steady || node.as_ref().is_some_and(|node| node.is_class("CharacterBody3D")) {
            return None;
        }
        let (support, scaling) = match node.filter(|node| node.is_inside_tree()) {
            Some(node) => {
                let basis = Affine3A::from_mat3(node.get_global_transform().core().matrix3.into());
                (support, Frame::from_affine(&basis).inverse().to_affine() * basis)
            }
            None => {
                let place = server.body_get_state(body, BodyState::TRANSFORM);
                (SupportId::WORLD, place.try_to::<Transform3D>().ok()?.core())
            }
        };
        let shape = server.body_get_shape(body, index);
        let placement = scaling * server.body_get_shape_transform(body, index).core();
        let mut key = DefaultHasher::new();
        (body, shape, placement.to_cols_array().map(|part| (part * 1e3).round() as i64))
            .hash(&mut key);
        if !is_large(shape) {
            server.shape_get_data(shape).hash_u32().hash(&mut key);
        }
        let (key, mut cache) = (key.finish(), self.cache.0.borrow_mut());
        let read = || Obstacle::new(key, support, &read_server_shape(shape)?, placement);
        cache.entry(key).or_insert_with(read).clone()
    }
}

fn is_large(shape: Rid) -> bool {
    let kind = PhysicsServer3D::singleton().shape_get_type(shape);
    [ShapeType::CONCAVE_POLYGON, ShapeType::HEIGHTMAP].contains(&kind)
}

impl Scenery for SceneScenery<'_> {
    fn near(&self, center: Vec3, radius: f32, found: &mut Vec<Obstacle>) {
        let server = PhysicsServer3D::singleton();
        let (mut shapes, mut passed) = (Vec::new(), Vec::new());
        // Rounded, so that the engine's query shape is not made anew each time.
        let radius = (2.0 * radius).ceil() / 2.0;
        for _ in 0..Self::MOST_ROUNDS {
            let hits = self.world.shapes_in(center, radius, &passed, Self::MOST_HITS);
            let is_full = hits.len() == Self::MOST_HITS;
            for (body, index, support) in hits.iter_shared().filter_map(read_hit) {
                shapes.push((body, index, support));
                // One mesh has crowded out the rest, among them perhaps others of its own body.
                if is_full && !passed.contains(&body) {
                    passed.push(body);
                    let all = 0..server.body_get_shape_count(body).min(Self::MOST_HITS as i32);
                    shapes.extend(all.map(|index| (body, index, support)));
                }
            }
            if !is_full {
                break;
            }
        }
        shapes.sort_unstable_by_key(|&(body, index, _)| (body, index));
        shapes.dedup();
        found.extend(
            shapes
                .into_iter()
                .filter_map(|(body, index, support)| self.obstacle(body, index, support)),
        );
        let mut cache = self.cache.0.borrow_mut();
        if cache.len() > Self::MOST_CACHED {
            cache.retain(|key, _| found.iter().any(|obstacle| obstacle.key == *key));
        }
    }
}

fn read_hit(hit: VarDictionary) -> Option<(Rid, i32, SupportId)> {
    let support = SupportId(hit.get("collider_id")?.try_to::<i64>().ok()? as u64);
    Some((hit.get("rid")?.try_to().ok()?, hit.get("shape")?.try_to().ok()?, support))
}
