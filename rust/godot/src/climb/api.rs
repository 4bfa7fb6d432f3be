//! The node's methods.

use clamber_core::climb::{Climber, Context, Oscillator, Release, Target};
use clamber_core::rig::Limb;
use godot::prelude::*;

use super::controller::ClimbController;
use super::filter::describe;
use crate::convert::{ToCore, ToEngine};

#[godot_api(secondary)]
impl ClimbController {
    /// Takes a ledge ahead, from the ground or the air, or else the bare wall if
    /// [member wall_climb_enabled] is on. If it cannot, [method get_last_refusal]
    /// says why. Call it from [code]_physics_process[/code].
    #[func]
    fn try_grab(&mut self) -> bool {
        self.command(|climber, cx| (climber.try_grab(cx), None))
    }

    /// Gets onto what is ahead, from the ground, the air or a climb, or vaults it if it is thin. It
    /// needs no baked holds. During a move the mantle waits its turn.
    #[func]
    fn try_mantle(&mut self) -> bool {
        self.command(|climber, cx| (climber.try_mantle(cx), None))
    }

    /// Runs a short way up the wall ahead, from the ground. The run ends in a mantle, a grab, a
    /// wall climb if that is on, or a fall.
    #[func]
    fn try_wall_run(&mut self) -> bool {
        self.command(|climber, cx| (climber.try_wall_run(cx), None))
    }

    /// Goes down over the edge that the character stands by, into a hang from its holds.
    #[func]
    fn try_lower(&mut self) -> bool {
        self.command(|climber, cx| (climber.try_lower(cx), None))
    }

    /// Leaps to a ledge the way that [member move_input] points. With no input it leaps to a ledge
    /// behind, or jumps away from the wall. Straight down with no ledge below, it lets go. On bare
    /// wall, or sideways, it jumps with no ledge to land on. During a move the jump waits its turn.
    #[func]
    fn jump(&mut self) -> bool {
        let input = self.steering();
        self.command(|climber, cx| {
            let input = input(climber, cx);
            climber.jump(cx, input)
        })
    }

    /// The hold that [method try_grab] would take, for a prompt; empty if there is none. Its keys
    /// are [code]transform[/code], [code]collider[/code], [code]baker[/code] and
    /// [code]index[/code]. It costs as much as the grab does.
    #[func]
    fn peek_grab(&mut self) -> VarDictionary {
        self.peek(Climber::peek_grab)
    }

    /// The hold that [method jump] would land on, in the form that [method peek_grab] gives.
    #[func]
    fn peek_jump(&mut self) -> VarDictionary {
        let input = self.steering();
        self.peek(|climber, cx| {
            let input = input(climber, cx);
            climber.peek_jump(cx, input)
        })
    }

    /// Shoves the figure by a velocity in world space, as a blow or a gust does. It holds on.
    #[func]
    fn kick(&mut self, velocity: Vector3) {
        if velocity.is_finite() {
            self.shared.borrow_mut().climber.kick(velocity.core());
        } else {
            self.complain("`velocity` is not a number. Check for a division by zero.");
        }
    }

    /// Adds to the speed of one of the [code]SPRING_[/code] constants: in m/s, or in radians a
    /// second for the two swings. About 1 is a firm jolt, and no spring goes faster than 3.
    #[func]
    fn kick_spring(&mut self, spring: i64, speed: f32) {
        match usize::try_from(spring).ok().and_then(|spring| Oscillator::ALL.get(spring)) {
            Some(&spring) if speed.is_finite() => {
                self.shared.borrow_mut().climber.kick_spring(spring, speed);
            }
            _ => self.complain("`kick_spring` takes one of the SPRING_ constants and a number."),
        }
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

    /// The level direction in which the character faces, in world space: its skeleton's front,
    /// whichever axis that is. Zero if it has no body.
    #[func]
    fn get_facing_direction(&mut self) -> Vector3 {
        if !self.is_climbing() {
            self.prepare();
        }
        let Some(character) = self.character() else { return Vector3::ZERO };
        let body = character.borrow().read_upright(self.shared.borrow().poser.as_ref());
        (-body.frame.z()).engine()
    }
}

impl ClimbController {
    fn peek(
        &mut self,
        look: impl FnOnce(&mut Climber, &Context) -> Option<Target>,
    ) -> VarDictionary {
        self.ask(|climber, cx| (look(climber, cx), None))
            .flatten()
            .map(describe)
            .unwrap_or_default()
    }

    fn limb(&mut self, limb: i64) -> Option<Limb> {
        let found = usize::try_from(limb).ok().and_then(|limb| Limb::ALL.get(limb).copied());
        if found.is_none() {
            self.complain("`limb` must be one of the LIMB_ constants, from 0 to 3.");
        }
        found
    }
}
