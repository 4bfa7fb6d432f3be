//! Finds the character that a controller belongs to.

use std::cell::RefCell;
use std::rc::Rc;

use godot::classes::{Engine, Skeleton3D};
use godot::prelude::*;

use super::character::{Character, body_above, skeleton_for};
use super::controller::ClimbController;
use super::modifier::ClimbModifier;
use crate::rig::{bone_map_overrides, make_poser};

#[derive(Default)]
pub enum Setup {
    /// To be done at the next tick or call, when the whole character is in the tree.
    #[default]
    Due,
    /// Tried again at the next call.
    Failed,
    Done(Rc<RefCell<Character>>),
}

impl ClimbController {
    pub(super) fn set_up(&mut self) {
        // With no character, nothing is ever moved or posed.
        if Engine::singleton().is_editor_hint() {
            return;
        }
        self.drop_modifier();
        self.setup = match self.find_character() {
            Ok(character) => Setup::Done(Rc::new(RefCell::new(character))),
            Err(message) => {
                self.complain(&message);
                Setup::Failed
            }
        };
    }

    fn find_character(&mut self) -> Result<Character, String> {
        let node = self.to_gd().upcast::<Node>();
        let body = body_above(&node)?;
        self.prober.borrow_mut().ignore_own_body(&node);
        self.prober.borrow_mut().trace = self.trace.clone();
        let (skeleton, overrides) = (self.wanted_skeleton(), self.overrides());
        self.tried_skeleton = skeleton.as_ref().map(Gd::instance_id);
        // A skeleton that cannot be posed is reported, and the body climbs without it.
        let poser = skeleton.as_ref().and_then(|skeleton| {
            make_poser(skeleton, &overrides).inspect_err(|message| self.complain(message)).ok()
        });
        let mut skeleton = skeleton.filter(|_| poser.is_some());
        let facing = self.get_facing_node().filter(|node| node.is_inside_tree());
        let character = Character::new(body, facing, skeleton.clone(), poser.as_ref())?;
        self.shared.borrow_mut().poser = poser;
        self.modifier =
            skeleton.as_mut().map(|skeleton| ClimbModifier::attach(skeleton, &self.shared));
        Ok(character)
    }

    /// The one that is chosen, or else the first under the body.
    pub(super) fn wanted_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        skeleton_for(&self.to_gd().upcast(), self.get_skeleton())
    }

    pub(super) fn overrides(&self) -> Vec<(String, String)> {
        let mapped = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
        let single = self.bone_overrides.iter_shared();
        let single = single.map(|(part, bone)| (part.to_string(), bone.to_string()));
        mapped.into_iter().chain(single).collect()
    }

    pub(super) fn drop_modifier(&mut self) {
        if let Some(mut modifier) = self.modifier.take().filter(Gd::is_instance_valid) {
            modifier.set_active(false);
            modifier.queue_free();
        }
        self.is_posing = false;
    }

    /// Gets ready for a move that may start a climb.
    pub(super) fn prepare(&mut self) {
        if self.is_driving {
            return;
        }
        let is_current = match &self.setup {
            Setup::Done(character) => {
                let mut character = character.borrow_mut();
                let has_new_model = character.skeleton.is_none()
                    && self.wanted_skeleton().map(|it| it.instance_id()) != self.tried_skeleton;
                character.is_whole() && character.refresh() && !has_new_model
            }
            Setup::Due | Setup::Failed => false,
        };
        if !is_current && self.base().is_inside_tree() {
            self.set_up();
        }
    }

    /// The character, found anew if one of its nodes has gone or been changed.
    pub(super) fn character(&mut self) -> Option<Rc<RefCell<Character>>> {
        if !self.base().is_inside_tree() {
            return None;
        }
        let is_stale = match &self.setup {
            Setup::Due => true,
            Setup::Failed => false,
            Setup::Done(character) => !character.borrow().is_whole(),
        };
        if is_stale && !self.is_driving {
            self.set_up();
        }
        match &self.setup {
            Setup::Done(character) => character.borrow().is_whole().then(|| Rc::clone(character)),
            Setup::Due | Setup::Failed => None,
        }
    }
}
