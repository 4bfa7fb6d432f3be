//! Holds as a game sees them: described for a prompt, and put to its veto.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use clamber_core::climb::Target;
use clamber_core::holds::{Hold, HoldId, HoldSource};
use clamber_core::world::Supports;
use glam::Vec3;
use godot::prelude::*;

use crate::convert::ToEngine;
use crate::holds::SceneHolds;
use crate::world::support_node;

pub const BAD_ANSWER: &str = "`hold_filter` must be a function that takes one Dictionary and \
    returns a bool. It forbids nothing until another is set.";

pub fn describe(target: Target) -> VarDictionary {
    let baker = SceneHolds::baker_of(target.hold).map(|(baker, _)| baker);
    let mut hold = VarDictionary::new();
    hold.set("transform", &target.lip.to_affine().engine().to_variant());
    hold.set("collider", &support_node(target.support).to_variant());
    hold.set("baker", &baker.to_variant());
    hold.set("index", &target.hold.index.to_variant());
    hold
}

pub struct FilteredHolds {
    holds: SceneHolds,
    filter: Option<Callable>,
    had_bad_answer: Cell<bool>,
    /// A search for a route meets each hold many times, and the game is asked once.
    answers: RefCell<HashMap<HoldId, bool>>,
}

impl FilteredHolds {
    pub fn new(holds: SceneHolds, filter: Option<&Callable>) -> Self {
        let filter = filter.filter(|filter| !filter.is_null()).cloned();
        Self { holds, filter, had_bad_answer: Cell::new(false), answers: RefCell::default() }
    }

    pub fn calls_the_game(&self) -> bool {
        self.filter.is_some()
    }

    pub fn had_bad_answer(&self) -> bool {
        self.had_bad_answer.get()
    }

    fn allows(&self, filter: &Callable, hold: &Hold) -> bool {
        *self.answers.borrow_mut().entry(hold.id).or_insert_with(|| self.ask(filter, hold))
    }

    fn ask(&self, filter: &Callable, hold: &Hold) -> bool {
        // A script error would otherwise be printed for every hold.
        if self.had_bad_answer() || !filter.is_valid() {
            self.had_bad_answer.set(true);
            return true;
        }
        let target = Target { hold: hold.id, lip: hold.frame, support: hold.support };
        let answer = filter.call(vslice![describe(target)]).try_to::<bool>();
        answer.inspect_err(|_| self.had_bad_answer.set(true)).unwrap_or(true)
    }
}

impl HoldSource for FilteredHolds {
    fn holds_near(
        &self,
        supports: &dyn Supports,
        center: Vec3,
        radius: f32,
        found: &mut Vec<Hold>,
    ) {
        let first = found.len();
        self.holds.holds_near(supports, center, radius, found);
        if let Some(filter) = &self.filter {
            found.extract_if(first.., |hold| !self.allows(filter, hold)).for_each(drop);
        }
    }

    fn hold(&self, supports: &dyn Supports, id: HoldId) -> Option<Hold> {
        self.holds.hold(supports, id)
    }
}
