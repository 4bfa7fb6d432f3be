//! The 2D walker's saved state.

use clamber_core::state::Kind;
use glam::Vec2;
use godot::prelude::*;

use super::SurfaceWalker2D;
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, state_api};
use crate::walker::flat::FlatSupports;
use crate::walker::state::{State, capture, restore};

state_api!(SurfaceWalker2D);

impl Rewind for SurfaceWalker2D {
    const KIND: Kind = Kind::Walker2D;
    const THREADED: &str = "physics/2d/run_on_separate_thread";

    type State = (State, f32, Vec2);

    fn capture(&mut self) -> Result<Self::State, String> {
        Ok((capture(self, &FlatSupports)?, self.move_input, self.move_direction.core()))
    }

    fn restore(&mut self, (state, input, direction): Self::State) -> Result<(), String> {
        restore(self, state, &FlatSupports)?;
        (self.move_input, self.move_direction) = (input, direction.engine());
        Ok(())
    }
}
