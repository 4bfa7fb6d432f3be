//! Finds the character that a ragdoll belongs to, and reads its strategy.

use clamber_core::ragdoll::{Rules, Strategy};
use clamber_core::rig::HumanoidPoser;
use godot::classes::Engine;
use godot::prelude::*;

use super::modifier::RagdollModifier;
use super::node::PhysicsClimber;
use crate::climb::{Character, ClimbController, body_above, skeleton_for};
use crate::link::NodeLink;
use crate::rig::{bone_map_overrides, make_poser_at, world_scale};

const NO_LAYERS: &str = "`collision_mask` is empty, so it finds no wall. Tick the level's layer.";

static DEFAULT_STRATEGY: std::sync::LazyLock<Strategy> =
    std::sync::LazyLock::new(Strategy::default);

pub struct Found {
    pub character: Character,
    poser: Option<HumanoidPoser>,
    scale: f32,
}

pub fn is_same_scale(one: f32, other: f32) -> bool {
    (one / other - 1.0).abs() < 1e-4
}

impl PhysicsClimber {
    /// Done at each start, since any of the nodes may have changed.
    pub(super) fn set_up(&mut self) -> Result<(), String> {
        self.find_character(None).map(|found| self.adopt(found))
    }

    pub(super) fn adopt(&mut self, Found { character, poser, scale }: Found) {
        let node = self.to_gd().upcast::<Node>();
        self.prober.ignore_own_body(&node);
        let others =
            character.body.find_children_ex("*").type_("ClimbController").owned(false).done();
        self.controller = NodeLink::to(others.front().map(Gd::cast::<ClimbController>));
        self.drop_modifier();
        self.shared.borrow_mut().poser = poser;
        let attach = |mut skeleton| RagdollModifier::attach(&mut skeleton, &self.shared);
        self.modifier = character.skeleton.clone().map(attach);
        (self.character, self.scale) = (Some(character), scale);
    }

    /// It is measured at `saved_scale`, where that is its own but for the last digits.
    pub(super) fn find_character(&self, saved_scale: Option<f32>) -> Result<Found, String> {
        let body = body_above(&self.to_gd().upcast())?;
        let skeleton = skeleton_for(&self.to_gd().upcast(), self.get_skeleton());
        let overrides = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
        let scale = skeleton.as_ref().map_or(1.0, world_scale);
        let scale = saved_scale.filter(|&saved| is_same_scale(saved, scale)).unwrap_or(scale);
        let poser = skeleton.as_ref().map(|it| make_poser_at(it, &overrides, scale)).transpose()?;
        let facing = self.get_facing_node().filter(|node| node.is_inside_tree());
        let character = Character::new(body, facing, skeleton, poser.as_ref())?;
        Ok(Found { character, poser, scale })
    }

    pub(super) fn drop_modifier(&mut self) {
        if let Some(mut modifier) = self.modifier.take().filter(Gd::is_instance_valid) {
            modifier.set_active(false);
            modifier.queue_free();
        }
    }

    /// The strategy is proved anew only when it has changed.
    pub(super) fn read_rules(&mut self) -> &Result<Rules, String> {
        let chosen = self.strategy.as_ref().map(Gd::bind);
        let chosen = chosen.as_ref().map_or(&*DEFAULT_STRATEGY, |it| it.settings());
        self.rules.take_if(|(read, _)| read != chosen);
        &self.rules.get_or_insert_with(|| (chosen.clone(), chosen.rules())).1
    }

    /// Godot asks for warnings only when told to, so they are looked over once a second.
    pub(super) fn watch_warnings(&mut self) {
        if !Engine::singleton().get_physics_frames().is_multiple_of(60) {
            return;
        }
        let layers = (self.collision_mask == 0).then(|| NO_LAYERS.to_owned());
        let faults =
            [self.find_character(None).err(), self.read_rules().as_ref().err().cloned(), layers];
        let warnings: Vec<_> = faults.into_iter().flatten().collect();
        if warnings != self.warnings {
            self.warnings = warnings;
            self.base_mut().update_configuration_warnings();
        }
    }
}
