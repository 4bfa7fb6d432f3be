//! The 3D walker's saved state.

use clamber_core::state::Kind;
use glam::{Vec2, Vec3};
use godot::prelude::*;

use super::SurfaceWalker3D;
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, state_api};
use crate::walker::state::{State, capture, restore};
use crate::world::SceneSupports;

state_api!(SurfaceWalker3D);

impl Rewind for SurfaceWalker3D {
    const KIND: Kind = Kind::Walker3D;

    type State = (State, Vec2, f32, Vec3);

    fn capture(&mut self) -> Result<Self::State, String> {
        let state = capture(self, &SceneSupports::ticked())?;
        Ok((state, self.move_input.core(), self.turn_input, self.move_direction.core()))
    }

    fn restore(&mut self, (state, input, turn, direction): Self::State) -> Result<(), String> {
        restore(self, state, &SceneSupports::ticked())?;
        (self.move_input, self.turn_input, self.move_direction) =
            (input.engine(), turn, direction.engine());
        Ok(())
    }
}
