//! What games call and hear.

use clamber_core::snake::dash::DashEnd;
use glam::Vec3;
use godot::classes::Engine;
use godot::prelude::*;

use super::model::Model;
use super::node::{Carried, SnakeDash};
use crate::climb::character::{Character, body_above};
use crate::convert::{ToCore, ToEngine};
use crate::report::not_a_number;
use crate::world::{CollisionWorld, can_query};

#[godot_api(secondary)]
impl SnakeDash {
    /// It went its whole distance through open air.
    #[constant]
    const END_OPEN: i32 = DashEnd::Open as i32;
    /// A wall stopped it short.
    #[constant]
    const END_BLOCKED: i32 = DashEnd::Blocked as i32;
    /// It came out of a passage.
    #[constant]
    const END_TUNNEL: i32 = DashEnd::Tunnel as i32;
    /// It came back out of a passage that led nowhere.
    #[constant]
    const END_TURNED_BACK: i32 = DashEnd::TurnedBack as i32;
    /// The game stopped it, switched it off, teleported the body or took this node away.
    #[constant]
    const END_STOPPED: i32 = DashEnd::Stopped as i32;

    /// Dashes along [param direction], in world space. False while it is dashing or switched off,
    /// with no direction, and where the character is stuck in a wall.
    #[func]
    fn dash(&mut self, direction: Vector3) -> bool {
        let is_ready =
            self.enabled && self.base().is_inside_tree() && self.shown_warnings.is_none();
        if !self.accepts("direction", direction) || !is_ready || self.is_dashing() {
            return false;
        }
        self.should_stop = false;
        if can_query() {
            return self.begin(direction.core());
        }
        self.waiting = (direction != Vector3::ZERO).then(|| direction.core());
        self.waiting.is_some()
    }

    /// Ends the dash in this tick or the next, at the last place passed that had room to stand.
    #[func]
    fn stop(&mut self) {
        (self.should_stop, self.waiting) = (true, None);
    }

    /// Whether it moves the body.
    #[func]
    fn is_dashing(&self) -> bool {
        self.state.is_dashing() || self.waiting.is_some()
    }

    /// Whether the snake is in a passage that has no room to stand.
    #[func]
    fn is_in_tunnel(&self) -> bool {
        self.state.is_in_tunnel()
    }

    /// The way that the snake's head is going, or last went.
    #[func]
    fn get_direction(&self) -> Vector3 {
        self.state.heading().engine()
    }
}

impl SnakeDash {
    pub(super) fn begin(&mut self, direction: Vec3) -> bool {
        let Ok(carried) = self.measure().map_err(|message| self.complain(&message)) else {
            return false;
        };
        self.is_model_due |= self.model.take_if(|model| model.has_gained_follower()).is_some();
        self.take_up_model();
        self.model.iter_mut().for_each(Model::take_up_segments);
        let (settings, this) = (self.settings(), self.to_gd());
        let input = self.dash_input(&settings, carried.hull, 0.0);
        let center = carried.body.get_global_transform() * carried.center;
        self.prober.ignore_own_body(&this.clone().upcast());
        let world = CollisionWorld::from(self.prober.world(&this.upcast(), self.collision_mask));
        let has_started = self.state.start(&world, &input, center.core(), direction);
        if has_started {
            self.carried = Some(carried);
        } else {
            self.prober.trace.tell(|| "Refused: no direction, or stuck in a wall".to_owned());
        }
        if has_started && !self.replaying {
            let heading = self.state.heading().engine();
            self.signals().dash_started().emit(center, heading);
        }
        has_started
    }

    /// The body's shape as it is now, crouching or not.
    pub(super) fn measure(&self) -> Result<Carried, String> {
        let body = body_above(&self.to_gd().upcast())?;
        let placed = body.get_global_transform();
        if !placed.core().inverse().is_finite() {
            return Err(
                "Its body's transform has a scale of zero or is not a number. Check where \
                        it is set."
                    .to_owned(),
            );
        }
        let shape = Character::new(body.clone(), None, None, None)?.read(None);
        let center = placed.core().inverse().transform_point3(shape.frame.position).engine();
        Ok(Carried { left_at: Some(body.get_position()), body, hull: shape.solid, center })
    }

    pub(super) fn accepts(&mut self, name: &str, value: Vector3) -> bool {
        if !value.is_finite() {
            self.complain(&not_a_number(name));
        }
        value.is_finite()
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let hides_snake = self.chosen_character.get::<Node3D>().zip(self.snake_node());
        let faults = [
            (
                self.collision_mask == 0,
                "Its `collision_mask` is empty, so it will dash through walls. Tick the level's \
                 layer.",
            ),
            (
                hides_snake
                    .is_some_and(|(model, snake)| model == snake || model.is_ancestor_of(&snake)),
                "Hiding `character` would hide the snake too. Choose the character's own model.",
            ),
        ];
        let faults = faults.into_iter().filter(|(is_so, _)| *is_so).map(|(_, text)| text.into());
        let body_fault = self.base().is_inside_tree().then(|| self.measure().err()).flatten();
        body_fault.into_iter().chain(faults).collect()
    }

    /// Polled, since nothing tells a node that its body's shapes have changed.
    pub(super) fn refresh_warnings(&mut self) {
        if Engine::singleton().get_physics_frames().is_multiple_of(20) {
            let warnings = self.warnings();
            if self
                .shown_warnings
                .as_ref()
                .is_some_and(|shown| shown.replace(warnings.clone()) != warnings)
            {
                self.base_mut().update_configuration_warnings();
            }
        }
    }
}
