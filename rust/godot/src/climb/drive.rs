//! Runs the core's climber on the character, and tells the game what it did.

use std::rc::Rc;

use clamber_core::climb::{
    ClimbSettings, Climber, Context, Event, MantleStatus, Motion, Refusal, Release,
};
use clamber_core::detail::Ball;
use clamber_core::world::SupportId;
use godot::classes::CharacterBody3D;
use godot::prelude::*;

use super::controller::ClimbController;
use super::filter::{BAD_ANSWER, FilteredHolds};
use super::footing::{find_floor, leave_floor};
use super::load::RigidBodies;
use super::setup::Setup;
use super::state::ReadOnlyBodies;
use crate::convert::ToEngine;
use crate::debug::words;
use crate::holds::SceneHolds;
use crate::world::{can_query, support_node};

impl ClimbController {
    /// Runs `act` on the climber and moves the body as it says. `None` if there is no character.
    pub(super) fn drive<T>(
        &mut self,
        act: impl FnOnce(&mut Climber, &Context) -> (T, Option<Motion>),
    ) -> Option<T> {
        if !self.is_outside_filter() {
            return None;
        }
        let Some(character) = self.character() else {
            self.shared.borrow_mut().climber.abandon();
            return None;
        };
        let (node, shared) = (self.to_gd().upcast::<Node3D>(), Rc::clone(&self.shared));
        let profile = self.profile.as_ref().map(|profile| profile.bind().settings().clone());
        self.mass = profile.as_ref().map_or(ClimbSettings::default().mass, |it| it.mass);
        if let Some(conflict) = profile.as_ref().and_then(ClimbSettings::conflict) {
            self.complain(conflict);
        }
        let (prober, character) = (Rc::clone(&self.prober), character.borrow());
        let mut prober = prober.borrow_mut();
        let filter = Some(&self.hold_filter).filter(|_| !self.is_filter_broken);
        let holds = FilteredHolds::new(SceneHolds::around(&node), filter);
        let was_climbing = shared.borrow().climber.is_climbing();
        let body = character.read_upright(shared.borrow().poser.as_ref());
        let rule = self.wall_rule();
        let allows = rule.as_ref().map(|rule| |support| rule.allows(support));
        let (world, settings) =
            (prober.world(&node, self.collision_mask), profile.unwrap_or_default());
        let animated = || character.animated();
        let cx = Context::new(&world, &holds, &settings, &character.dims, body)
            .with_walls(allows.as_ref().map(|allows| allows as &dyn Fn(SupportId) -> bool))
            .with_gravity(character.gravity())
            .with_animated(&animated)
            .with_auto_grab(self.auto_grab && self.enabled)
            .with_taken_hand(character.taken_hand());
        let (outcome, motion) = if holds.calls_the_game() {
            // The filter may read this node meanwhile, so the work is done on a copy.
            let mut climber = shared.borrow().climber.clone();
            let result = self.unbound(|| act(&mut climber, &cx));
            if holds.had_bad_answer() {
                self.is_filter_broken = true;
                self.complain(BAD_ANSWER);
            }
            if !character.is_whole() || !node.is_inside_tree() {
                return None;
            }
            shared.borrow_mut().climber = climber;
            result
        } else {
            act(&mut shared.borrow_mut().climber, &cx)
        };
        let cue = shared.borrow().climber.cue(&cx);
        shared.borrow_mut().director.cue = cue;
        shared.borrow_mut().ball =
            Ball { center: body.frame.position, radius: 0.7 * body.height() };
        if let Some(motion) = motion {
            self.unbound(character.mover(&body, motion));
        }
        self.exceptions.renew(&character.body, shared.borrow().climber.supports());
        if self.moves_the_body() && !was_climbing {
            self.unbound(|| leave_floor(&mut character.body.clone()));
        }
        Some(outcome)
    }

    fn body(&self) -> Option<Gd<CharacterBody3D>> {
        let Setup::Done(character) = &self.setup else { return None };
        let character = character.borrow();
        character.is_whole().then(|| character.body.clone())
    }

    /// Puts the climber's weight on the rigid bodies that it holds.
    pub(super) fn press(&mut self, delta: f32) {
        let Setup::Done(character) = &self.setup else { return };
        let (character, climber) = (character.borrow(), &mut self.shared.borrow_mut().climber);
        let mut bodies = RigidBodies(&character.body);
        if !character.body.is_instance_valid() {
            return;
        }
        if self.replaying {
            climber.press(&mut ReadOnlyBodies(bodies), self.mass, delta);
        } else {
            climber.press(&mut bodies, self.mass, delta);
        }
    }

    /// Readies the body for the game's own `move_and_slide`.
    fn hand_back(&mut self, reason: Release) {
        if reason.ends_standing() {
            self.exceptions.end_in(0.0);
            if let Some(mut body) = self.body().filter(|_| can_query()) {
                self.unbound(|| find_floor(&mut body));
            }
        } else {
            // The engine takes the step to a clear place for a blow, so it must see that out first.
            let tick = self.base().get_physics_process_delta_time() as f32;
            self.exceptions.end_in(2.5 * tick);
        }
    }

    /// Runs what may call the game, which can then read this node but not move it.
    pub(super) fn unbound<T>(&mut self, work: impl FnOnce() -> T) -> T {
        self.is_driving = true;
        let guard = self.base_mut();
        let outcome = work();
        drop(guard);
        self.is_driving = false;
        outcome
    }

    pub(super) fn is_outside_filter(&mut self) -> bool {
        if self.is_driving {
            self.complain(
                "`hold_filter` may not start, end or look for a move. Use `call_deferred`.",
            );
        }
        !self.is_driving
    }

    /// Runs a method of the game's that casts. `None` where it cannot run.
    pub(super) fn ask<T>(
        &mut self,
        act: impl FnOnce(&mut Climber, &Context) -> (T, Option<Motion>),
    ) -> Option<T> {
        if !can_query() {
            self.complain("Physics runs on its own thread, so call this from `_physics_process`.");
            return None;
        }
        if !self.enabled || !self.is_outside_filter() {
            return None;
        }
        if !self.shared.borrow().climber.is_climbing() {
            self.prepare();
        }
        self.drive(act)
    }

    /// Starts a move, and says whether it was made.
    pub(super) fn command(
        &mut self,
        act: impl FnOnce(&mut Climber, &Context) -> (bool, Option<Motion>),
    ) -> bool {
        let outcome = self.ask(act);
        let is_made =
            outcome.unwrap_or_else(|| self.shared.borrow_mut().climber.refuse(Refusal::Disabled));
        self.publish();
        is_made
    }

    /// Wakes or rests the modifier, then emits what has happened. A handler may call anything.
    pub(super) fn publish(&mut self) {
        if self.is_driving {
            return;
        }
        self.steer_tree();
        let is_posing = self.shared.borrow().is_posing();
        if std::mem::replace(&mut self.is_posing, is_posing) != is_posing
            && let Some(modifier) =
                self.modifier.as_mut().filter(|modifier| modifier.is_instance_valid())
        {
            self.shared.borrow_mut().has_rested = true;
            modifier.set_active(is_posing);
        }
        let shared = Rc::clone(&self.shared);
        let next_event = || shared.borrow_mut().climber.next_event();
        while let Some(event) = next_event() {
            self.emit(event);
        }
    }

    fn emit(&mut self, event: Event) {
        if let Event::Released(reason) = event {
            self.trace.tell(|| format!("Released: {}", words(reason)));
            self.hand_back(reason);
        }
        if self.replaying {
            return;
        }
        let collider = |support: SupportId| support_node(support).to_variant();
        let mut node = self.base_mut();
        match event {
            Event::StateChanged { state, previous } => {
                node.emit_signal("state_changed", vslice![state as i32, previous as i32])
            }
            Event::Grabbed { position, normal, support } => node.emit_signal(
                "grabbed",
                vslice![position.engine(), normal.engine(), collider(support)],
            ),
            Event::Released(reason) => node.emit_signal("released", vslice![reason as i32]),
            Event::RouteFinished { arrived, refusal } => {
                node.emit_signal("route_finished", vslice![arrived, refusal as i32])
            }
            Event::MantleStarted(MantleStatus { kind, height, lip, support, .. }) => node
                .emit_signal(
                    "mantle_started",
                    vslice![
                        kind as i32,
                        height,
                        lip.position.engine(),
                        lip.z().engine(),
                        collider(support)
                    ],
                ),
            Event::MantleFinished(completed) => {
                node.emit_signal("mantle_finished", vslice![completed])
            }
            Event::Leapt { position, normal, support } => node.emit_signal(
                "leapt",
                vslice![position.engine(), normal.engine(), collider(support)],
            ),
            Event::LimbPlanted { limb, position, normal, support } => node.emit_signal(
                "limb_planted",
                vslice![limb as i32, position.engine(), normal.engine(), collider(support)],
            ),
        };
    }
}
