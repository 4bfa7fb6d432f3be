//! The segments' saved state.

use clamber_core::snake::Row;
use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::world::SupportId;
use godot::prelude::*;

use super::SnakeSegments;
use crate::snake::driver::DriverState;
use crate::state::{Rewind, SavedTransform, state_api};
use crate::world::{support_id, support_node};

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    row: Row,
    driver: DriverState,
    stands: Vec<(SupportId, SavedTransform)>,
}

state_api!(SnakeSegments);

impl Rewind for SnakeSegments {
    const KIND: Kind = Kind::Segments;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        if !self.is_listed {
            self.list_segments();
        }
        let nodes = self.segments.iter().take(Row::MOST_SEGMENTS).map(|segment| &segment.node);
        let stands =
            nodes.filter_map(|node| Some((support_id(node), SavedTransform::of(node)?))).collect();
        Ok(State { row: self.row.clone(), driver: self.driver.state(), stands })
    }

    /// Segments that have come or gone since do so again at the next tick.
    fn restore(&mut self, state: State) -> Result<(), String> {
        let children = self.children().into_iter().map(|child| support_id(&child));
        self.is_listed &= children.eq(state.stands.iter().map(|(id, _)| *id));
        self.row = state.row;
        let (this, put_back) = (Some(self.to_gd().upcast()), self.driver.restore(state.driver));
        let _unbound = self.base_mut();
        put_back();
        for (id, stand) in state.stands {
            support_node(id)
                .filter(|node| node.get_parent() == this)
                .inspect(|node| stand.put(node));
        }
        Ok(())
    }
}
