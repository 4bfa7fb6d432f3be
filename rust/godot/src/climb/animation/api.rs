//! The node's methods for animation.

use clamber_core::climb::clip::Cue;
use godot::classes::Skeleton3D;
use godot::prelude::*;

use super::director::Sources;
use crate::climb::controller::ClimbController;
use crate::climb::modifier::Shared;
use crate::climb::setup::Setup;
use crate::convert::ToEngine;

#[godot_api(secondary)]
impl ClimbController {
    /// The body's velocity over what it holds, for an [AnimationNodeBlendSpace2D]: x is to its
    /// right and y is up the wall, each from -1 to 1 at full speed. On foot it returns to zero.
    #[func]
    fn get_blend_position(&self) -> Vector2 {
        self.shared.borrow().director.blend_position.engine()
    }
}

impl ClimbController {
    fn sources(&self) -> Option<Sources> {
        let map = self.animation_map.clone()?;
        Some((
            self.get_animation_tree().filter(|tree| tree.is_inside_tree() && tree.is_active())?,
            map,
        ))
    }

    pub(super) fn posed_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        let Setup::Done(character) = &self.setup else { return None };
        character.try_borrow().ok()?.skeleton.clone().filter(Gd::is_instance_valid)
    }

    /// Runs before the signals, so that a handler's own `travel` has the last word.
    pub(in crate::climb) fn steer_tree(&mut self) {
        let faults = {
            let Shared { climber, director, .. } = &mut *self.shared.borrow_mut();
            if !climber.is_climbing() {
                director.cue = Cue::default();
            }
            director.steer(self.sources().filter(|_| !self.is_in_editor).as_ref())
        };
        faults.iter().for_each(|fault| self.complain(fault));
    }

    pub(in crate::climb) fn animate(&mut self, delta: f32) {
        self.steer_tree();
        let sources = self.sources();
        let Shared { climber, poser, director, .. } = &mut *self.shared.borrow_mut();
        let rig = || poser.as_ref().zip(self.posed_skeleton());
        director.mix(sources.as_ref(), rig, climber.is_posing(), delta);
        director.tick(sources, delta);
    }
}
