//! The ragdoll's saved state.

use clamber_core::climb::{Motion, Refusal};
use clamber_core::motion::Frame;
use clamber_core::ragdoll::{Drawing, Ragdoll, RagdollState, Rules};
use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use glam::Vec2;
use godot::prelude::*;

use super::node::PhysicsClimber;
use super::setup::is_same_scale;
use crate::climb::character::CharacterState;
use crate::climb::{Character, leave_floor};
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, state_api};
use crate::world::{SceneSupports, can_query};

const NOT_WHOLE: &str = "A part of its character has been freed. Call `stop` first.";
const OTHER_RIG: &str = "The state is of a rig of another size. Load it into the same character.";

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    ragdoll: Option<RagdollState>,
    drawing: Drawing,
    character: CharacterState,
    /// The skeleton's as it was measured, since its last digits depend on how that faced.
    scale: f32,
    move_input: Vec2,
    refusal: Refusal,
}

state_api!(PhysicsClimber);

impl Rewind for PhysicsClimber {
    const KIND: Kind = Kind::Ragdoll;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        if self.whole_character().is_none() && self.ragdoll.is_none() {
            self.set_up()?;
        }
        Ok(State {
            ragdoll: self.ragdoll.as_ref().map(Ragdoll::save),
            drawing: self.shared.borrow().drawing.clone(),
            character: self.whole_character().ok_or(NOT_WHOLE)?.state(),
            scale: self.scale,
            move_input: self.move_input.core(),
            refusal: self.refusal,
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        let is_set_up = self.whole_character().is_some_and(|it| {
            it.skeleton.is_none() || self.poser.as_ref().is_some_and(Gd::is_instance_valid)
        });
        let differs_in_digits = self.scale != state.scale && is_same_scale(self.scale, state.scale);
        let is_due = !is_set_up || differs_in_digits;
        let found = is_due.then(|| self.find_character(Some(state.scale))).transpose()?;
        let rules = state.ragdoll.is_some().then(|| self.last_good_rules()).transpose()?;
        let character = found.as_ref().map(|found| &found.character).or(self.character.as_ref());
        let build = &character.ok_or(NOT_WHOLE)?.build;
        let load = |(saved, rules)| Ragdoll::load(saved, build, rules).ok_or(OTHER_RIG);
        let ragdoll = state.ragdoll.zip(rules).map(load).transpose()?;

        found.into_iter().for_each(|found| self.adopt(found));
        let takes_hold = ragdoll.is_some() && self.ragdoll.is_none();
        (self.ragdoll, self.refusal) = (ragdoll, state.refusal);
        self.move_input = state.move_input.engine();
        self.shared.borrow_mut().drawing = state.drawing;
        self.wake_poser();
        self.put_back(state.character, takes_hold);
        Ok(())
    }
}

impl PhysicsClimber {
    fn whole_character(&self) -> Option<&Character> {
        self.character.as_ref().filter(|character| character.is_whole())
    }

    fn last_good_rules(&mut self) -> Result<Rules, String> {
        let read = self.read_rules().clone();
        read.or_else(|why| self.ragdoll.as_ref().map(|it| it.rules().clone()).ok_or(why))
    }

    fn put_back(&mut self, state: CharacterState, takes_hold: bool) {
        let Some(character) = &mut self.character else { return };
        let (mut body, put_back) = (character.body.clone(), character.restore(state));
        {
            let _unbound = self.base_mut();
            if takes_hold && can_query() {
                leave_floor(&mut body);
            }
            put_back();
        }
        let shift = self.ragdoll.as_mut().and_then(|it| it.reseat(&SceneSupports::ticked()));
        if let Some((shift, character)) = shift.zip(self.character.as_ref())
            && character.is_whole()
        {
            let now = character.read(self.shared.borrow().puppet.as_ref());
            let frame = Frame::new(shift.point(now.frame.position), now.frame.rotation);
            let make_move = character.mover(&now, Motion { frame, velocity: now.velocity });
            let _unbound = self.base_mut();
            make_move();
        }
    }
}
