//! What a tail has come by since it was made from its skeleton.

use serde::{Deserialize, Serialize};

use super::Tail;
use crate::snake::body::SnakeBody;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TailState {
    body: SnakeBody,
    spacing: f32,
    has_played: bool,
    /// Tells one creature from another.
    rest_length: f32,
}

impl Tail {
    pub fn state(&self) -> TailState {
        TailState {
            body: self.body.clone(),
            spacing: self.spacing,
            has_played: self.has_played,
            rest_length: self.rest_length(),
        }
    }

    /// False, with nothing changed, for the state of a chain with other bones.
    pub fn restore(&mut self, state: TailState) -> bool {
        let fits = state.body.spine.links().len() == self.body.spine.links().len()
            && (state.rest_length / self.rest_length() - 1.0).abs() < 0.01;
        if fits {
            (self.body, self.spacing, self.has_played) =
                (state.body, state.spacing, state.has_played);
        }
        fits
    }

    fn rest_length(&self) -> f32 {
        self.clip
            .joints
            .windows(2)
            .map(|pair| pair[0].rest.position.distance(pair[1].rest.position))
            .sum()
    }
}
