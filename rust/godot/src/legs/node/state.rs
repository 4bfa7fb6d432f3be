//! The legs' saved state.

use clamber_core::legs::Gait;
use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use godot::prelude::*;

use super::SpiderLegRig;
use crate::legs::walk::Walk;
use crate::state::{Rewind, state_api};

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    leg_count: usize,
    gait: Gait,
    extension: f32,
}

state_api!(SpiderLegRig);

impl Rewind for SpiderLegRig {
    const KIND: Kind = Kind::Legs;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        let extension = self.extension;
        let walk = self.built_walk()?;
        Ok(State { leg_count: walk.rig.legs.len(), gait: walk.gait.clone(), extension })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        let walk = self.built_walk()?;
        let (saved, own) = (state.leg_count, walk.rig.legs.len());
        if saved != own {
            return Err(format!(
                "The state has {saved} legs, and this has {own}. Load it into the same creature."
            ));
        }
        walk.set_gait(state.gait);
        self.extension = state.extension;
        self.footfalls.clear();
        Ok(())
    }
}

impl SpiderLegRig {
    fn built_walk(&mut self) -> Result<&mut Walk, String> {
        self.build();
        self.walk
            .as_mut()
            .ok_or_else(|| "It has no state without legs. Mend those first.".to_owned())
    }
}
