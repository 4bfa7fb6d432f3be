//! What the benchmark compares a climber with.

use glam::Quat;
use rapier3d::prelude::PhysicsWorld;

use super::Solver;
use crate::motion::Frame;
use crate::ragdoll::anatomy::Anatomy;
use crate::ragdoll::doll::{Doll, DollState};
use crate::ragdoll::stance::RagdollStance;
use crate::rig::{BodyDimensions, Limb};

/// The floor of a climber's cost: the same parts and motors hanging by one hand, in a world that is
/// kept from step to step, with rapier's default solver, no scenery and no control.
pub struct BareDoll(PhysicsWorld);

impl BareDoll {
    pub fn new(dims: &BodyDimensions) -> Self {
        let anatomy = Anatomy::new(dims, &RagdollStance::new(dims));
        let turns = anatomy.parts.map(|part| part.joint.map_or(Quat::IDENTITY, |it| it.neutral));
        let state = DollState::at_rest(&anatomy.assemble(Frame::IDENTITY, &turns), 70.0);
        let mut doll = Doll::new(anatomy, state, dims.scale());
        doll.set_welded(Limb::RightHand, true);
        Self(Solver::new(&doll).physics)
    }

    pub fn step(&mut self, seconds: f32) {
        self.0.integration_parameters.dt = seconds;
        self.0.step();
    }
}
