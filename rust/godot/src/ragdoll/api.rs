//! The node's methods.

use clamber_core::climb::Refusal;
use clamber_core::ragdoll::Ragdoll;
use clamber_core::rig::Limb;
use godot::prelude::*;

use super::drive::Stop;
use super::node::PhysicsClimber;
use crate::convert::{ToCore, ToEngine};

#[godot_api(secondary)]
impl PhysicsClimber {
    /// Puts the ragdoll on the wall ahead, taking over from a [ClimbController] under the same body
    /// if that is climbing. If it cannot, [method get_last_refusal] says why. Call it from
    /// [code]_physics_process[/code].
    #[func]
    fn start(&mut self) -> bool {
        self.refusal = self.begin().err().unwrap_or_default();
        self.refusal == Refusal::None
    }

    /// Gives the body back, clear of the level and at the ragdoll's speed. To hand over to a
    /// [ClimbController], call its [method ClimbController.try_grab] next.
    #[func]
    fn stop(&mut self) {
        self.end(Stop::Requested);
    }

    /// Opens every grip, so that it falls as a ragdoll.
    #[func]
    fn let_go(&mut self) {
        self.ragdoll.iter_mut().for_each(Ragdoll::let_go);
    }

    /// Whether this node moves the body, as it does in a fall too. While it does, the game should
    /// not.
    #[func]
    fn is_climbing(&self) -> bool {
        self.ragdoll.is_some()
    }

    /// Whether it has lost the wall, and falls or lies limp.
    #[func]
    fn is_falling(&self) -> bool {
        self.ragdoll.as_ref().is_some_and(Ragdoll::is_falling)
    }

    /// Strikes the part nearest to [param position], in world space. For an adult, 70 N·s is a hard
    /// shove, and 500 mostly knocks it off, unless the wall takes the blow.
    #[func]
    fn apply_impulse_at(&mut self, impulse: Vector3, position: Vector3) {
        if !impulse.is_finite() || !position.is_finite() {
            self.complain(
                "`apply_impulse_at` was given what is not a number. Check for a division by zero.",
            );
        } else if let Some(ragdoll) = &mut self.ragdoll {
            ragdoll.strike(impulse.core(), position.core());
        }
    }

    /// In world space. While not climbing, this node's own position.
    #[func]
    fn get_center_of_mass(&self) -> Vector3 {
        self.or_own_position(self.ragdoll.as_ref().map(Ragdoll::center_of_mass))
    }

    /// One of the [code]LIMB_STATE_[/code] constants.
    #[func]
    fn get_limb_state(&mut self, limb: i64) -> i32 {
        self.ask(limb, Ragdoll::limb_state).unwrap_or_default() as i32
    }

    /// Whether a limb that holds is moving toward its holding pose.
    #[func]
    fn is_limb_pulling(&mut self, limb: i64) -> bool {
        self.ask(limb, Ragdoll::is_pulling).unwrap_or(false)
    }

    /// Whether a limb is drawn at rest on the wall.
    #[func]
    fn is_limb_planted(&mut self, limb: i64) -> bool {
        self.ask(limb, |_, limb| limb)
            .is_some_and(|limb| self.shared.borrow().drawing.is_planted(limb))
    }

    /// Where a palm or the ball of a foot is, in world space. While not climbing, this node's own
    /// position.
    #[func]
    fn get_limb_position(&mut self, limb: i64) -> Vector3 {
        let limb = self.ask(limb, |_, limb| limb);
        let parts = self.ragdoll.as_ref().zip(self.character.as_ref()).zip(limb);
        self.or_own_position(
            parts.map(|((ragdoll, it), limb)| ragdoll.limb_position(&it.dims, limb)),
        )
    }

    /// The pull on a limb's grip, in newtons.
    #[func]
    fn get_grip_force(&mut self, limb: i64) -> f32 {
        self.ask(limb, Ragdoll::strain).unwrap_or(0.0)
    }

    /// Why [method start] last said no: one of [ClimbController]'s [code]REFUSAL_[/code] constants.
    #[func]
    fn get_last_refusal(&self) -> i32 {
        self.refusal as i32
    }
}

impl PhysicsClimber {
    fn ask<T>(&mut self, limb: i64, read: impl FnOnce(&Ragdoll, Limb) -> T) -> Option<T> {
        let limb = usize::try_from(limb).ok().and_then(|limb| Limb::ALL.get(limb).copied());
        if limb.is_none() {
            self.complain("`limb` must be one of the LIMB_ constants, from 0 to 3.");
        }
        Some(read(self.ragdoll.as_ref()?, limb?))
    }

    fn or_own_position(&self, position: Option<glam::Vec3>) -> Vector3 {
        match position {
            Some(position) => position.engine(),
            None if self.base().is_inside_tree() => self.base().get_global_position(),
            None => Vector3::ZERO,
        }
    }
}
