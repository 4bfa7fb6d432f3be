//! Runs the core's ragdoll on the character, and tells the game what it did.

use clamber_core::climb::{ClimbSettings, Context, Motion, Refusal};
use clamber_core::motion::Frame;
use clamber_core::ragdoll::{Drawing, Event, LimbState, Ragdoll, Scene};
use clamber_core::rig::Limb;
use godot::classes::Engine;
use godot::prelude::*;

use super::node::PhysicsClimber;
use super::scenery::SceneScenery;
use crate::climb::{Character, ClimbController, leave_floor};
use crate::convert::{ToCore, ToEngine};
use crate::holds::SceneHolds;
use crate::world::{SceneSupports, can_query, support_node};

/// Why it gave the body back. Games rely on the numbers.
#[derive(Clone, Copy)]
pub enum Stop {
    Requested,
    HandedOver,
    Interrupted,
}

impl PhysicsClimber {
    /// Runs `act`, and moves the body as it says. `None` if the character is gone.
    fn drive<T>(
        &mut self,
        act: impl FnOnce(&Scene, &mut Option<Ragdoll>, &mut Drawing) -> (T, Option<Motion>),
    ) -> Option<T> {
        let node = self.to_gd().upcast::<Node3D>();
        let character = self.character.as_ref().filter(|character| character.is_whole())?;
        let mut shared = self.shared.borrow_mut();
        let body = character.read(shared.poser.as_ref());
        let (world, holds) =
            (self.prober.world(&node, self.collision_mask), SceneHolds::around(&node));
        let (settings, dims) = (&ClimbSettings::default(), &character.dims);
        let scene = Scene {
            cx: &Context::new(&world, &holds, settings, dims, body),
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
        if let Some(make_move) = motion.map(|motion| character.mover(&body, motion)) {
            let _unbound = self.base_mut();
            make_move();
        }
        Some(outcome)
    }

    pub(super) fn redraw(&mut self) {
        self.drive(|scene, ragdoll, drawing| {
            (ragdoll.iter().for_each(|it| it.redraw(scene.cx, drawing)), None)
        });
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
        self.wake_modifier();
        started.unwrap_or(Err(Refusal::Disabled))?;
        let mut body = self.character.as_ref().map(|character| character.body.clone());
        let handlers_may_call_us = self.base_mut();
        body.iter_mut().for_each(leave_floor);
        controller.into_iter().for_each(|mut controller| controller.bind_mut().give_up_figure());
        drop(handlers_may_call_us);
        self.emit_limb_changes([LimbState::Free; 4]);
        Ok(())
    }

    pub(super) fn tick(&mut self, delta: f32) {
        if self.ragdoll.is_none() {
            if self.shared.borrow().drawing.is_posing() {
                self.shared.borrow_mut().drawing.fade(delta);
                self.wake_modifier();
            }
            return;
        }
        if self.controller().is_some_and(|it| it.bind().moves_the_body()) {
            return self.end(Stop::HandedOver);
        }
        if !self.enabled {
            return self.end(Stop::Requested);
        }
        self.take_up_strategy();
        let input = self.move_input.core();
        let goes_on = self.drive(|scene, ragdoll, drawing| {
            let motion = ragdoll.as_mut().and_then(|it| it.step(scene, drawing, input, delta));
            (motion.is_some(), motion)
        });
        if goes_on != Some(true) {
            return self.abandon(Stop::Interrupted);
        }
        self.wake_modifier();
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
    pub(super) fn end(&mut self, reason: Stop) {
        if self.ragdoll.is_none() {
            return;
        }
        let limbs = self.limb_states();
        let stopped = self.drive(|scene, ragdoll, drawing| {
            ((), ragdoll.take().map(|ragdoll| ragdoll.stop(scene.cx, drawing)))
        });
        if stopped.is_none() {
            return self.abandon(Stop::Interrupted);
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
        self.wake_modifier();
        self.emit_stopped(reason, limbs);
    }

    /// Ends at once, and leaves the body where it is.
    pub(super) fn abandon(&mut self, reason: Stop) {
        let limbs = self.limb_states();
        self.shared.borrow_mut().drawing = Drawing::default();
        self.drop_modifier();
        if self.ragdoll.take().is_some() {
            let character = self.character.take().filter(Character::is_whole);
            character.into_iter().for_each(|mut it| it.body.set_velocity(Vector3::ZERO));
            self.emit_stopped(reason, limbs);
        }
    }

    pub(super) fn wake_modifier(&mut self) {
        let is_posing = self.shared.borrow().drawing.is_posing();
        if let Some(modifier) =
            self.modifier.as_mut().filter(|modifier| modifier.is_instance_valid())
        {
            modifier.set_active(is_posing);
        }
    }

    fn limb_states(&self) -> [LimbState; 4] {
        Limb::ALL
            .map(|limb| self.ragdoll.as_ref().map_or(LimbState::Free, |it| it.limb_state(limb)))
    }

    /// For a start or a stop, which the core has no event for. A handler may undo either.
    fn emit_limb_changes(&mut self, before: [LimbState; 4]) {
        for limb in Limb::ALL {
            let state = self.limb_states()[limb.index()];
            if state != before[limb.index()] && !self.replaying {
                self.emit(Event::LimbChanged { limb, state });
            }
        }
    }

    fn emit_stopped(&mut self, reason: Stop, limbs: [LimbState; 4]) {
        self.emit_limb_changes(limbs);
        if !self.replaying {
            self.base_mut().emit_signal("stopped", vslice![reason as i32]);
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
