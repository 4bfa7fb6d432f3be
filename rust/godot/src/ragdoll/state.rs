//! The ragdoll's saved state.

use clamber_core::climb::{Motion, Refusal};
use clamber_core::motion::Frame;
use clamber_core::ragdoll::{Drawing, Ragdoll, RagdollState, Rules};
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::state::{Cache, Kind, Scene, StateError, read_or_convert, v1};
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
    drawing: Cache<Drawing>,
    character: CharacterState,
    /// The skeleton's as it was measured, since its last digits depend on how that faced.
    scale: f32,
    move_input: Vec2,
    refusal: Refusal,
}

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
struct StateV1 {
    ragdoll: Option<RagdollState>,
    drawing: v1::Drawing,
    character: CharacterState,
    scale: f32,
    move_input: Vec2,
    refusal: Refusal,
}

impl From<StateV1> for State {
    fn from(StateV1 { ragdoll, drawing, character, scale, move_input, refusal }: StateV1) -> Self {
        Self {
            ragdoll,
            drawing: Cache(Some(drawing.into())),
            character,
            scale,
            move_input,
            refusal,
        }
    }
}

state_api!(PhysicsClimber);

impl Rewind for PhysicsClimber {
    const KIND: Kind = Kind::Ragdoll;

    type State = State;

    fn read(bytes: &[u8], scene: &mut impl Scene) -> Result<State, StateError> {
        read_or_convert::<State, StateV1>(Self::KIND, bytes, scene)
    }

    fn capture(&mut self) -> Result<State, String> {
        if self.whole_character().is_none() && self.ragdoll.is_none() {
            self.set_up()?;
        }
        Ok(State {
            ragdoll: self.ragdoll.as_ref().map(Ragdoll::save),
            drawing: Cache(Some(self.shared.borrow().drawing.clone())),
            character: self.whole_character().ok_or(NOT_WHOLE)?.state(),
            scale: self.scale,
            move_input: self.move_input.core(),
            refusal: self.refusal,
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        let is_set_up = self.whole_character().is_some_and(|it| {
            it.skeleton.is_none() || self.modifier.as_ref().is_some_and(Gd::is_instance_valid)
        });
        let differs_in_digits = self.scale != state.scale && is_same_scale(self.scale, state.scale);
        let is_due = !is_set_up || differs_in_digits;
        let found = is_due.then(|| self.find_character(Some(state.scale))).transpose()?;
        let rules = state.ragdoll.is_some().then(|| self.last_good_rules()).transpose()?;
        let character = found.as_ref().map(|found| &found.character).or(self.character.as_ref());
        let dims = &character.ok_or(NOT_WHOLE)?.dims;
        let load = |(saved, rules)| Ragdoll::load(saved, dims, rules).ok_or(OTHER_RIG);
        let ragdoll = state.ragdoll.zip(rules).map(load).transpose()?;

        found.into_iter().for_each(|found| self.adopt(found));
        let takes_hold = ragdoll.is_some() && self.ragdoll.is_none();
        (self.ragdoll, self.refusal) = (ragdoll, state.refusal);
        self.move_input = state.move_input.engine();
        let is_drawn = state.drawing.0.is_some();
        self.shared.borrow_mut().drawing = state.drawing.0.unwrap_or_default();
        self.put_back(state.character, takes_hold);
        if !is_drawn {
            self.redraw();
        }
        self.wake_modifier();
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
            let now = character.read(self.shared.borrow().poser.as_ref());
            let frame = Frame::new(shift.point(now.frame.position), now.frame.rotation);
            let make_move = character.mover(&now, Motion { frame, velocity: now.velocity });
            let _unbound = self.base_mut();
            make_move();
        }
    }
}
