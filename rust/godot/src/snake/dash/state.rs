//! The dash's saved state.

use clamber_core::snake::dash::{Dash, Show};
use clamber_core::state::Kind;
use clamber_core::state::serde::{Deserialize, Serialize};
use clamber_core::world::Solid;
use glam::Vec3;
use godot::prelude::*;

use super::node::{Carried, SnakeDash};
use crate::climb::body_above;
use crate::convert::{ToCore, ToEngine};
use crate::state::{Rewind, SavedTransform, state_api};
use crate::world::SceneSupports;

#[derive(Serialize, Deserialize)]
#[serde(crate = "clamber_core::state::serde")]
pub struct State {
    dash: Dash,
    /// The hull, its centre, and where the body was left.
    carried: Option<(Solid, Vec3, Option<Vec3>)>,
    /// It is not yet one between `dash` and the next tick.
    is_snake: bool,
    waiting: Option<Vec3>,
    should_stop: bool,
    move_direction: Vec3,
    body: Option<SavedTransform>,
    model: Option<SavedTransform>,
}

state_api!(SnakeDash);

impl Rewind for SnakeDash {
    const KIND: Kind = Kind::Dash;

    type State = State;

    fn capture(&mut self) -> Result<State, String> {
        self.take_up_model();
        let carried = self.carried.as_ref();
        Ok(State {
            dash: self.state.clone(),
            carried: carried.map(|it| (it.hull, it.center.core(), it.left_at.map(|at| at.core()))),
            is_snake: self.collider.is_some(),
            waiting: self.waiting,
            should_stop: self.should_stop,
            move_direction: self.move_direction.core(),
            body: SavedTransform::of(&body_above(&self.to_gd().upcast())?),
            model: self.snake_node().as_ref().and_then(SavedTransform::of),
        })
    }

    fn restore(&mut self, state: State) -> Result<(), String> {
        let this = self.to_gd().upcast();
        let body = body_above(&this)?;
        let is_flat = state.carried.is_some_and(|(hull, ..)| hull.size().min_element() <= 0.0);
        if is_flat || !state.dash.is_sound() {
            return Err("The state is not one that a dash saved. Pass other bytes.".to_owned());
        }
        (self.state, self.waiting, self.should_stop) =
            (state.dash, state.waiting, state.should_stop);
        self.move_direction = state.move_direction.engine();
        let last = self.carried.take();
        self.carried = state.carried.map(|(hull, center, left_at)| Carried {
            body: body.clone(),
            hull,
            center: center.engine(),
            left_at: left_at.map(|at| at.engine()),
        });
        if last.is_none() && self.carried.is_some() {
            self.prober.ignore_own_body(&this);
        }
        self.put_back(state.body, Some(body.upcast()));
        let is_fresh = state.is_snake && self.collider.is_none();
        let (settings, mut show, mut radius) = (self.settings(), Show::default(), 1.0);
        if let Some(carried) =
            self.carried.clone().or(last).filter(|it| it.body.is_instance_valid())
        {
            let input = self.dash_input(&settings, carried.hull, 0.0);
            self.take_form(&carried, input.radius(), state.is_snake);
            show = self.state.show(&SceneSupports::ticked(), &input);
            radius = settings.portal_radius * carried.hull.size().y;
        }
        self.draw(show, radius, is_fresh);
        self.put_back(state.model, self.snake_node());
        Ok(())
    }
}

impl SnakeDash {
    fn put_back(&mut self, stand: Option<SavedTransform>, node: Option<Gd<Node3D>>) {
        if let Some((stand, node)) = stand.zip(node) {
            let _unbound = self.base_mut();
            stand.put(&node);
        }
    }
}
