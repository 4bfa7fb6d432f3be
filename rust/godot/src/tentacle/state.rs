//! The tentacle's saved state.

use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::tentacle::{Grapple, Haul, Look};
use glam::Vec3;
use godot::classes::{CharacterBody3D, RigidBody3D};
use godot::prelude::*;

use super::node::ProceduralTentacle;
use crate::state::{Rewind, SavedTransform, state_api};
use crate::world::support_node;

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    grapple: Grapple,
    look: Look,
    forearm: Option<Vec3>,
    owner: Option<SavedTransform>,
}

state_api!(ProceduralTentacle);

impl Rewind for ProceduralTentacle {
    const KIND: Kind = Kind::Tentacle;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        Ok(State {
            grapple: self.state.clone(),
            look: self.look.clone(),
            forearm: self.forearm,
            owner: self.character().as_ref().and_then(SavedTransform::of),
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        (self.state, self.look, self.forearm) = (state.grapple, state.look, state.forearm);
        if let Some((stand, body)) = state.owner.zip(self.character()) {
            let _unbound = self.base_mut();
            stand.put(&body);
        }
        Ok(())
    }
}

impl ProceduralTentacle {
    /// Its owner, unless that is a rigid body, which is the engine's to place.
    fn character(&self) -> Option<Gd<CharacterBody3D>> {
        support_node(self.owner?)?.try_cast().ok()
    }

    /// In a replay, a body that the engine moves has been pulled already.
    pub(super) fn may_haul(&self, haul: &Haul) -> bool {
        let is_simulated = |node: Gd<Node3D>| {
            node.try_cast::<RigidBody3D>().is_ok_and(|rigid| !rigid.is_freeze_enabled())
        };
        !self.replaying || !support_node(haul.body).is_some_and(is_simulated)
    }
}
