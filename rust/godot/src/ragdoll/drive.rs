//! Runs the core's ragdoll on the character, and tells the game what it did.

use clamber_core::climb::{ClimbSettings, Context, Motion, Refusal};
use clamber_core::motion::Frame;
use clamber_core::ragdoll::{Drawing, Event, Ragdoll, Scene};
use godot::classes::Engine;
use godot::prelude::*;

use super::node::PhysicsClimber;
use super::scenery::SceneScenery;
use crate::climb::{Character, ClimbController, leave_floor};
use crate::convert::{ToCore, ToEngine};
use crate::holds::SceneHolds;
use crate::world::{SceneSupports, can_query, support_node};

impl PhysicsClimber {
    /// Runs `act`, and moves the body as it says. `None` if the character is gone.
    fn drive<T>(
        &mut self,
        act: impl FnOnce(&Scene, &mut Option<Ragdoll>, &mut Drawing) -> (T, Option<Motion>),
    ) -> Option<T> {
        let node = self.to_gd().upcast::<Node3D>();
        let character = self.character.as_mut().filter(|character| character.is_whole())?;
        let mut shared = self.shared.borrow_mut();
        let body = character.read(shared.puppet.as_ref());
        let (world, holds) =
            (self.prober.world(&node, self.collision_mask), SceneHolds::around(&node));
        let (settings, build) = (&ClimbSettings::default(), &character.build);
        let scene = Scene {
            cx: &Context { world: &world, holds: &holds, settings, build, body, walls: None },
            scenery: &SceneScenery { world: &world, cache: &self.shapes },
            settings: &self
                .profile
                .as_ref()
                .map(|it| it.bind().settings().clone())
                .unwrap_or_default(),
            gravity: if can_query() {
                character.body.get_gravity().core()
            } else {
                glam::Vec3::ZERO
            },
        };
        let (outcome, motion) = act(&scene, &mut self.ragdoll, &mut shared.drawing);
        drop(shared);
        motion.into_iter().for_each(|motion| character.apply(&body, motion));
        Some(outcome)
    }

    /// `None` too while it runs the game's filter.
    fn controller(&self) -> Option<Gd<ClimbController>> {
        self.controller
            .get::<ClimbController>()
            .filter(|it| it.is_inside_tree() && !it.bind().is_busy())
    }

    pub(super) fn begin(&mut self) -> Result<(), Refusal> {
        if !self.enabled || !self.base().is_inside_tree() || Engine::singleton().is_editor_hint() {
            return Err(Refusal::Disabled);
        }
        if self.ragdoll.is_some() {
            return Err(Refusal::Busy);
        }
        let threaded = "Physics runs on its own thread, so call `start` from `_physics_process`.";
        let ready = if can_query() { self.set_up() } else { Err(threaded.to_owned()) };
        let rules = ready.and_then(|()| self.read_rules().clone()).map_err(|message| {
            self.complain(&message);
            Refusal::Disabled
        })?;
        let controller = self.controller();
        let last = controller.as_ref().and_then(|it| it.bind().drawn_figure());
        let started = self.drive(|scene, ragdoll, drawing| {
            (Ragdoll::start(scene, rules, drawing, last).map(|it| *ragdoll = Some(it)), None)
        });
        self.wake_poser();
        started.unwrap_or(Err(Refusal::Disabled))?;
        self.character.iter_mut().for_each(|character| leave_floor(&mut character.body));
        if let Some(mut controller) = controller {
            let _handlers_may_call_us = self.base_mut();
            controller.bind_mut().give_up_figure();
        }
        Ok(())
    }

    pub(super) fn tick(&mut self, delta: f32) {
        if self.ragdoll.is_none() {
            if self.shared.borrow().drawing.is_posing() {
                self.shared.borrow_mut().drawing.fade(delta);
                self.wake_poser();
            }
            return;
        }
        if self.controller().is_some_and(|it| it.bind().moves_the_body()) || !self.enabled {
            return self.end();
        }
        self.take_up_strategy();
        let input = self.move_input.core();
        let goes_on = self.drive(|scene, ragdoll, drawing| {
            let motion = ragdoll.as_mut().and_then(|it| it.step(scene, drawing, input, delta));
            (motion.is_some(), motion)
        });
        if goes_on != Some(true) {
            return self.abandon();
        }
        self.wake_poser();
        // A handler may load a state that brings its own events, which wait for the next tick.
        for _ in 0..self.ragdoll.as_ref().map_or(0, Ragdoll::event_count) {
            let event = self.ragdoll.as_mut().and_then(Ragdoll::next_event);
            if let Some(event) = event.filter(|_| !self.replaying) {
                self.emit(event);
            }
        }
    }

    /// A strategy that is refused is reported, and the last good one stands.
    fn take_up_strategy(&mut self) {
        if let Err(message) = self.read_rules() {
            let message = message.clone();
            return self.complain(&message);
        }
        if let (Some((_, Ok(rules))), Some(ragdoll)) = (&self.rules, &mut self.ragdoll)
            && ragdoll.rules() != rules
        {
            ragdoll.change_rules(rules);
        }
    }

    /// Gives the body back. A controller gets the figure, so that it can climb on from there.
    pub(super) fn end(&mut self) {
        if self.ragdoll.is_none() {
            return;
        }
        let stopped = self.drive(|scene, ragdoll, drawing| {
            ((), ragdoll.take().map(|ragdoll| ragdoll.stop(scene.cx, drawing)))
        });
        if stopped.is_none() {
            return self.abandon();
        }
        let figure =
            self.shared.borrow().drawing.figure(&SceneSupports::ticked(), Frame::IDENTITY, 1.0);
        let heir = self.controller().filter(|it| !it.bind().moves_the_body());
        if let Some((mut heir, (figure, weight))) = heir.zip(figure) {
            let guard = self.base_mut();
            let is_taken = heir.bind_mut().take_figure(figure, weight);
            drop(guard);
            if is_taken {
                self.shared.borrow_mut().drawing = Drawing::default();
            }
        }
        self.wake_poser();
        self.emit_stopped();
    }

    /// Ends at once, and leaves the body where it is.
    pub(super) fn abandon(&mut self) {
        self.shared.borrow_mut().drawing = Drawing::default();
        self.drop_poser();
        if self.ragdoll.take().is_some() {
            let character = self.character.take().filter(Character::is_whole);
            character.into_iter().for_each(|mut it| it.body.set_velocity(Vector3::ZERO));
            self.emit_stopped();
        }
    }

    pub(super) fn wake_poser(&mut self) {
        let is_posing = self.shared.borrow().drawing.is_posing();
        if let Some(poser) = self.poser.as_mut().filter(|poser| poser.is_instance_valid()) {
            poser.set_active(is_posing);
        }
    }

    fn emit_stopped(&mut self) {
        if !self.replaying {
            self.base_mut().emit_signal("stopped", &[]);
        }
    }

    fn emit(&mut self, event: Event) {
        let mut node = self.base_mut();
        match event {
            Event::LimbChanged { limb, state } => {
                node.emit_signal("limb_state_changed", vslice![limb as i32, state as i32])
            }
            Event::LimbPlanted { limb, position, normal, support } => node.emit_signal(
                "limb_planted",
                vslice![limb as i32, position.engine(), normal.engine(), support_node(support)],
            ),
            Event::GripBroke { limb, force } => {
                node.emit_signal("grip_broke", vslice![limb as i32, force])
            }
            Event::Fell => node.emit_signal("fell", &[]),
        };
    }
}
