//! The node's methods.

use clamber_core::climb::{Refusal, Release};
use clamber_core::rig::Limb;
use godot::prelude::*;

use super::controller::ClimbController;
use crate::convert::ToEngine;
use crate::world::can_query;

#[godot_api(secondary)]
impl ClimbController {
    /// Takes a ledge ahead, from the ground or the air. If it cannot, [method get_last_refusal]
    /// says why. Call it from [code]_physics_process[/code].
    #[func]
    fn try_grab(&mut self) -> bool {
        let mut outcome = None;
        if !can_query() {
            self.complain("Physics runs on its own thread, so call this from `_physics_process`.");
        } else if self.enabled {
            self.prepare();
            outcome = self.drive(|climber, cx| (climber.try_grab(cx), None));
        }
        let grabbed =
            outcome.unwrap_or_else(|| self.shared.borrow_mut().climber.refuse(Refusal::Disabled));
        self.publish();
        grabbed
    }

    /// Lets go, and leaves the body clear of the level.
    #[func]
    fn release(&mut self) {
        if self.is_climbing() {
            self.drive(|climber, cx| ((), climber.release(cx, Release::Requested)));
            self.publish();
        }
    }

    /// Whether this node moves the body. While it does, the game should not.
    #[func]
    fn is_climbing(&self) -> bool {
        self.shared.borrow().climber.is_climbing()
    }

    /// One of the [code]STATE_[/code] constants.
    #[func]
    fn get_climb_state(&self) -> i32 {
        self.shared.borrow().climber.state() as i32
    }

    /// Why the last move was not made: one of the [code]REFUSAL_[/code] constants.
    #[func]
    fn get_last_refusal(&self) -> i32 {
        self.shared.borrow().climber.last_refusal() as i32
    }

    /// Whether one of the [code]LIMB_[/code] constants rests on a surface.
    #[func]
    fn is_limb_planted(&mut self, limb: i64) -> bool {
        self.limb(limb).is_some_and(|limb| self.shared.borrow().climber.is_planted(limb))
    }

    /// Where a palm or the ball of a foot is, in world space. While not climbing, this node's own
    /// position.
    #[func]
    fn get_limb_position(&mut self, limb: i64) -> Vector3 {
        match self.limb(limb).and_then(|limb| self.shared.borrow().climber.limb_position(limb)) {
            Some(position) => position.engine(),
            None if self.base().is_inside_tree() => self.base().get_global_position(),
            None => Vector3::ZERO,
        }
    }
}

impl ClimbController {
    fn limb(&mut self, limb: i64) -> Option<Limb> {
        let found = usize::try_from(limb).ok().and_then(|limb| Limb::ALL.get(limb).copied());
        if found.is_none() {
            self.complain("`limb` must be one of the LIMB_ constants, from 0 to 3.");
        }
        found
    }
}
