//! The tail's saved state.

use clamber_core::snake::{Tail, TailState};
use clamber_core::state::Kind;
use godot::prelude::*;

use super::SnakeTail;
use crate::snake::driver::DriverState;
use crate::state::{Rewind, state_api};

state_api!(SnakeTail);

impl Rewind for SnakeTail {
    const KIND: Kind = Kind::Tail;

    type State = (TailState, DriverState);

    fn capture(&mut self) -> Result<Self::State, String> {
        Ok((self.bound_tail()?.state(), self.driver.state()))
    }

    fn restore(&mut self, (tail, driver): Self::State) -> Result<(), String> {
        if !self.bound_tail()?.restore(tail) {
            return Err(
                "The state is of a chain with other bones. Load it into the same creature."
                    .to_owned(),
            );
        }
        self.rig.iter_mut().for_each(|rig| rig.pacer.forget());
        let put_back = self.driver.restore(driver);
        let _unbound = self.base_mut();
        put_back();
        Ok(())
    }
}

impl SnakeTail {
    fn bound_tail(&mut self) -> Result<&mut Tail, String> {
        self.bind_chain();
        let tail = self.rig.as_mut().map(|rig| &mut rig.tail);
        tail.ok_or_else(|| "It has no state without a chain of bones. Mend that first.".to_owned())
    }
}
