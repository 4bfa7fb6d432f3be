//! A character's part in its climber's saved state.

use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::world::Solid;
use glam::Vec3;

use super::{Character, Hull};
use crate::state::SavedTransform;

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct CharacterState {
    body: Option<SavedTransform>,
    /// Where that is not the body.
    facing: Option<SavedTransform>,
    /// As measured when the climb began, since its last digits depend on where that was.
    hull: (Solid, f32, Vec3),
}

impl Character {
    pub fn state(&self) -> CharacterState {
        let Hull { solid, inner_radius, center } = self.hull;
        let turns_apart = self.facing.instance_id() != self.body.instance_id();
        CharacterState {
            body: SavedTransform::of(&self.body),
            facing: SavedTransform::of(&self.facing).filter(|_| turns_apart),
            hull: (solid, inner_radius, center),
        }
    }

    /// Gives the move of its nodes, to be made once nothing is borrowed.
    pub fn restore(&mut self, state: CharacterState) -> impl FnOnce() + use<> {
        let (solid, inner_radius, center) = state.hull;
        if solid.size().min_element() > 0.0 && inner_radius > 0.0 {
            self.hull = Hull { solid, inner_radius, center };
        }
        let (body, facing) = (self.body.clone(), self.facing.clone());
        move || {
            state.body.inspect(|stand| stand.put(&body));
            state.facing.inspect(|stand| stand.put(&facing));
        }
    }
}
