//! One tick: steps the core's dash, then moves the body and the snake.

use clamber_core::snake::dash::{DashEvent, DashInput, DashSettings, Show};
use clamber_core::world::Solid;
use glam::Vec3;
use godot::prelude::*;

use super::collider::SmallCollider;
use super::look::PortalNodes;
use super::model::Model;
use super::node::{Carried, SnakeDash};
use crate::convert::{ToCore, ToEngine};
use crate::debug::words;
use crate::world::{CollisionWorld, SceneSupports, support_node};

impl SnakeDash {
    pub(super) fn settings(&self) -> DashSettings {
        self.profile.as_ref().map(|profile| profile.bind().settings().clone()).unwrap_or_default()
    }

    pub(super) fn dash_input<'a>(
        &self,
        settings: &'a DashSettings,
        hull: Solid,
        delta: f32,
    ) -> DashInput<'a> {
        DashInput {
            settings,
            hull,
            plane: self.plane_normal.core(),
            wish: self.move_direction.core(),
            snake_length: self.model.as_ref().map_or(0.0, |model| model.length),
            delta,
        }
    }

    /// Measures and hides a snake that has come since this node was ready.
    pub(super) fn take_up_model(&mut self) {
        let is_in_game = self.shown_warnings.is_none();
        if self.is_model_due && is_in_game && !self.state.is_busy() && self.base().is_inside_tree()
        {
            self.is_model_due = false;
            self.draw(Show::default(), 1.0, false);
        }
    }

    pub(super) fn tick(&mut self, delta: f32) {
        self.take_up_model();
        if let Some(direction) = self.waiting.take() {
            self.begin(direction);
        }
        let Some(carried) = self.carried.clone().filter(|it| it.body.is_instance_valid()) else {
            return;
        };
        let (settings, height) = (self.settings(), carried.hull.size().y);
        let input = self.dash_input(&settings, carried.hull, delta);
        let (was_dashing, shown) = (self.state.is_dashing(), SceneSupports::ticked());
        let is_teleported = carried.left_at.is_some_and(|left| {
            let parent = carried.body.get_parent_node_3d();
            let axes = parent.map_or(Basis::IDENTITY, |parent| parent.get_global_basis());
            let center = carried.body.get_global_transform() * carried.center;
            (axes * (carried.body.get_position() - left)).length() > height / 2.0
                && center.core().distance(self.state.center()) > height / 2.0
        });
        let must_stop = std::mem::take(&mut self.should_stop) || !self.enabled || is_teleported;
        let stop = must_stop.then(|| self.state.stop(&shown)).flatten();
        let node = self.to_gd().upcast();
        let world = CollisionWorld::from(self.prober.world(&node, self.collision_mask));
        let (show, events) = self.state.step(&world, &shown, &input);
        let is_fresh = was_dashing && self.collider.is_none();
        if was_dashing && is_teleported {
            carried.body.clone().set_velocity(Vector3::ZERO);
            self.change_form(&carried, 0.0);
        } else if was_dashing {
            self.carry(self.state.velocity(&input), input.radius());
        }
        self.draw(show, settings.portal_radius * height, is_fresh);
        self.carried.take_if(|_| !self.state.is_busy());
        self.announce(stop.into_iter().chain(events));
    }

    /// Gives the body back at once. A scene that is being taken down hears nothing of it.
    pub(super) fn let_go(&mut self) {
        self.waiting = None;
        if let Some(mut model) = self.model.take_if(|it| it.node.is_instance_valid()) {
            let unbound = self.base_mut();
            model.show(None, false);
            drop(unbound);
            self.model = Some(model);
        }
        let Some(event) = self.state.stop(&SceneSupports::ticked()) else { return };
        let body = self.carried.as_ref().map(|it| it.body.clone()).filter(Gd::is_instance_valid);
        let Some(body) = body else { return };
        self.carry(Vec3::ZERO, 0.0);
        self.announce(body.is_inside_tree().then_some(event));
    }

    /// Moves the body to where the dash has it.
    fn carry(&mut self, velocity: Vec3, radius: f32) {
        let Some(mut carried) = self.carried.clone() else { return };
        let center = self.state.center().engine();
        if carried.body.is_inside_tree() {
            // The body's script may hear of the move, and call back.
            let _unbound = self.base_mut();
            let offset = carried.body.get_global_basis() * carried.center;
            carried.body.set_global_position(center - offset);
            carried.body.set_velocity(velocity.engine());
        }
        carried.left_at = Some(carried.body.get_position());
        self.carried = Some(carried.clone());
        self.change_form(&carried, radius);
    }

    fn change_form(&mut self, carried: &Carried, radius: f32) {
        self.take_form(carried, radius, self.state.is_dashing());
    }

    pub(super) fn take_form(&mut self, carried: &Carried, radius: f32, is_snake: bool) {
        let mut body = carried.body.clone();
        if is_snake == self.collider.is_some() {
            return;
        }
        match self.collider.take() {
            Some(collider) => collider.take_off(&mut body),
            None => {
                let radius = radius / body.get_global_basis().col_b().length().max(1e-6);
                self.collider =
                    Some(SmallCollider::put_on(&mut body, carried.center.core(), radius));
            }
        }
        if let Some(mut character) = self.chosen_character.get::<Node3D>() {
            let _unbound = self.base_mut();
            character.set_visible(!is_snake);
        }
    }

    /// With no snake there are no portals either.
    pub(super) fn draw(&mut self, show: Show, radius: f32, is_fresh: bool) {
        let (this, snake) = (self.to_gd().upcast::<Node3D>(), self.snake_node());
        let (scene, color) = (self.portal_scene.clone(), self.portal_color);
        let spare_length = self.carried.as_ref().map_or(2.0, |carried| carried.hull.size().y);
        let (mut model, mut portals) = (self.model.take(), self.portals.take());
        {
            // Scripts on these nodes may call back.
            let _unbound = self.base_mut();
            let old = model.take_if(|model| {
                Some(model.node.instance_id_unchecked()) != snake.as_ref().map(Gd::instance_id)
            });
            if let Some(mut old) = old.filter(|old| old.node.is_instance_valid()) {
                old.show(None, false);
            }
            model = model.or_else(|| Some(Model::new(snake?, spare_length)));
            if let Some(model) = &mut model {
                let portals =
                    portals.get_or_insert_with(|| PortalNodes::new(&this, scene.as_ref()));
                if is_fresh {
                    portals.paint(&model.meshes, color);
                }
                portals.show(show.portals, radius, &mut model.meshes);
                model.show(show.head, is_fresh);
            } else if let Some(portals) = portals.take() {
                portals.free();
            }
        }
        (self.model, self.portals) = (model, portals);
    }

    pub(super) fn snake_node(&self) -> Option<Gd<Node3D>> {
        let first_child =
            || self.base().get_children().iter_shared().find_map(|it| it.try_cast().ok());
        self.chosen_snake.get::<Node3D>().or_else(first_child).filter(|node| node.is_inside_tree())
    }

    fn announce(&mut self, events: impl IntoIterator<Item = DashEvent>) {
        let (position, heading) = (self.state.center().engine(), self.state.heading().engine());
        for event in events {
            self.emit(event, position, heading);
        }
    }

    fn emit(&mut self, event: DashEvent, position: Vector3, heading: Vector3) {
        if self.replaying {
            return;
        }
        match event {
            DashEvent::TunnelEntered(support) => {
                let collider = support_node(support);
                self.signals().tunnel_entered().emit(position, heading, collider.as_ref());
            }
            DashEvent::TurnedBack => self.signals().turned_back().emit(position),
            DashEvent::Finished(end) => {
                self.prober.trace.tell(|| format!("Dash ended: {}", words(end)));
                self.signals().dash_finished().emit(position, heading, end as i32);
            }
        }
    }

    pub(super) fn complain(&mut self, message: &str) {
        self.reporter.error(&self.to_gd(), message);
    }
}
