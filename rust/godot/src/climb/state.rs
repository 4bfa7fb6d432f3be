//! The controller's saved state.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::clip::Mixer;
use clamber_core::climb::saved::{self, SavedClimber};
use clamber_core::climb::{Bodies, Climber, Inertia};
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::state::{Cache, Footing, Kind, Scene, StateError, read_or_convert, v1};
use clamber_core::world::SupportId;
use glam::{Vec2, Vec3};
use godot::prelude::*;

use super::character::{Character, CharacterState};
use super::controller::ClimbController;
use super::footing::leave_floor;
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, state_api};
use crate::world::{SceneSupports, can_query};

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    climber: SavedClimber,
    footing: Footing,
    character: CharacterState,
    move_input: Vec2,
    move_direction: Vec3,
    blend_position: Vec2,
    mixer: Cache<Mixer>,
}

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
struct StateV1 {
    climber: saved::v1::Climber,
    footing: Footing,
    character: CharacterState,
    move_input: Vec2,
    blend_position: Vec2,
    mixer: v1::Mixer,
}

impl From<StateV1> for State {
    fn from(old: StateV1) -> Self {
        let StateV1 { climber, footing, character, move_input, blend_position, .. } = old;
        Self {
            climber: climber.into(),
            footing,
            character,
            move_input,
            move_direction: Vec3::ZERO,
            blend_position,
            mixer: Cache(None),
        }
    }
}

state_api!(ClimbController);

impl Rewind for ClimbController {
    const KIND: Kind = Kind::Climber;

    type State = State;

    fn read(bytes: &[u8], scene: &mut impl Scene) -> Result<State, StateError> {
        read_or_convert::<State, StateV1>(Self::KIND, bytes, scene)
    }

    fn capture(&mut self) -> Result<State, String> {
        let character = self.idle_character()?.borrow().state();
        let shared = self.shared.borrow();
        Ok(State {
            climber: shared.climber.save(),
            footing: shared.climber.footing(&SceneSupports::ticked()),
            character,
            move_input: self.move_input.core(),
            move_direction: self.move_direction.core(),
            blend_position: shared.director.blend_position,
            mixer: Cache(Some(shared.director.mixer)),
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        let character = self.idle_character()?;
        let climber = Climber::load(state.climber);
        let takes_hold = climber.is_climbing() && !self.moves_the_body();
        {
            let shared = &mut *self.shared.borrow_mut();
            shared.climber = climber;
            (shared.director.blend_position, shared.director.mixer) =
                (state.blend_position, state.mixer.0.unwrap_or_default());
        }
        (self.move_input, self.move_direction) =
            (state.move_input.engine(), state.move_direction.engine());
        let mut body = character.borrow().body.clone();
        let put_back = character.borrow_mut().restore(state.character);
        {
            let _unbound = self.base_mut();
            if takes_hold && can_query() {
                leave_floor(&mut body);
            }
            put_back();
        }
        let shift = state.footing.shift(&SceneSupports::ticked());
        self.drive(|climber, cx| {
            let is_ready = can_query() || !climber.is_resuming();
            ((), is_ready.then(|| climber.reseat(cx, shift)).flatten())
        });
        self.publish();
        Ok(())
    }
}

impl ClimbController {
    fn idle_character(&mut self) -> Result<Rc<RefCell<Character>>, String> {
        if self.is_driving {
            return Err("`hold_filter` may not save or load. Use `call_deferred`.".to_owned());
        }
        self.character().ok_or_else(|| {
            "It has no state without a body. Put it under a CharacterBody3D that has a shape."
                .to_owned()
        })
    }
}

/// Rigid bodies that can be read, but feel nothing. In a replay they have felt it all already.
pub struct ReadOnlyBodies<T>(pub T);

impl<T: Bodies> Bodies for ReadOnlyBodies<T> {
    fn inertia(&mut self, support: SupportId) -> Option<Inertia> {
        self.0.inertia(support)
    }

    fn push(&mut self, _: SupportId, _: Vec3, _: Vec3) {}

    fn twist(&mut self, _: SupportId, _: Vec3) {}

    fn gravity(&self) -> Vec3 {
        self.0.gravity()
    }
}
