//! The aim's saved state.

use clamber_core::aim::Aimer;
use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use glam::Vec3;
use godot::prelude::*;

use super::ArmAimRig;
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, state_api};

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    aimer: Aimer,
    aim: Vec3,
    look: Vec3,
    is_right: bool,
}

state_api!(ArmAimRig);

impl Rewind for ArmAimRig {
    const KIND: Kind = Kind::Aim;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        Ok(State {
            aimer: self.aimer,
            aim: self.aim_direction.core(),
            look: self.look_direction.core(),
            is_right: self.arm == 1,
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        (self.aimer, self.arm) = (state.aimer, i32::from(state.is_right));
        (self.aim_direction, self.look_direction) = (state.aim.engine(), state.look.engine());
        Ok(())
    }
}
