//! What a tail has come by since it was made from its skeleton.

use serde::{Deserialize, Serialize};

use super::Tail;
use crate::snake::body::Body;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TailState {
    body: Body,
    spacing: f32,
    has_played: bool,
}

impl Tail {
    pub fn state(&self) -> TailState {
        TailState { body: self.body.clone(), spacing: self.spacing, has_played: self.has_played }
    }

    /// False, with nothing changed, for the state of a chain with another count of bones.
    pub fn restore(&mut self, state: TailState) -> bool {
        let fits = state.body.spine.links().len() == self.body.spine.links().len();
        if fits {
            (self.body, self.spacing, self.has_played) =
                (state.body, state.spacing, state.has_played);
        }
        fits
    }
}
