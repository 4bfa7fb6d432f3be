//! A ragdoll as plain data, and back.

use glam::Vec3;
use serde::{Deserialize, Serialize};

use super::{Event, Ragdoll, Ride};
use crate::motion::Frame;
use crate::ragdoll::Rules;
use crate::ragdoll::anatomy::Anatomy;
use crate::ragdoll::doll::{Doll, DollState};
use crate::ragdoll::grasp::Grasp;
use crate::ragdoll::muscles::Effort;
use crate::ragdoll::scenery::{ColliderMirror, ScannedArea};
use crate::ragdoll::schedule::{LimbSchedule, ScheduleState};
use crate::ragdoll::stance::RagdollStance;
use crate::ragdoll::trunk::TrunkTarget;
use crate::rig::{BodyDimensions, Limb};
use crate::world::Supports;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RagdollState {
    /// The rig's, in metres.
    height: f32,
    doll: DollState,
    look: ScannedArea,
    trunk: TrunkTarget,
    grasps: [Grasp; 4],
    schedule: ScheduleState,
    effort: Effort,
    is_falling: bool,
    ride: Ride,
    body: Frame,
    body_lag: Vec3,
    events: Vec<Event>,
}

impl Ragdoll {
    pub fn save(&self) -> RagdollState {
        RagdollState {
            height: self.doll.size * BodyDimensions::HUMAN_HEIGHT,
            doll: self.doll.state.clone(),
            look: self.mirror.last_look(),
            trunk: self.trunk.clone(),
            grasps: self.grasps,
            schedule: self.schedule.save(),
            effort: self.effort.clone(),
            is_falling: self.is_falling,
            ride: self.ride,
            body: self.body,
            body_lag: self.body_lag,
            events: self.events.clone(),
        }
    }

    /// `None` if the state is of a rig of another size, or is not one that a ragdoll could be in.
    pub fn load(state: RagdollState, dims: &BodyDimensions, rules: Rules) -> Option<Self> {
        let RagdollState { doll, trunk, grasps, effort, is_falling, ride, body, .. } = state;
        let is_in_order = grasps.map(|grasp| grasp.limb) == Limb::ALL;
        if (state.height / dims.height - 1.0).abs() > 0.01 || doll.mass <= 0.0 || !is_in_order {
            return None;
        }
        let stance = RagdollStance::new(dims);
        Some(Self {
            doll: Doll::new(Anatomy::new(dims, &stance), doll, dims.scale()),
            mirror: ColliderMirror::after(state.look),
            stance,
            trunk,
            grasps,
            schedule: LimbSchedule::load(state.schedule, rules),
            effort,
            is_falling,
            ride: Ride { is_loose: ride.is_loose || ride.velocity != Vec3::ZERO, ..ride },
            body,
            body_lag: state.body_lag,
            events: state.events,
            nearby: Vec::new(),
        })
    }

    /// Takes a loaded ragdoll along by as far as its wall has gone since the save, and gives that.
    pub fn reseat(&mut self, supports: &dyn Supports) -> Option<Frame> {
        let shift = self.ride.footing.shift(supports).filter(|_| !self.is_falling)?;
        self.doll.state.shift(shift);
        self.mirror = ColliderMirror::after(self.mirror.last_look().shifted(shift));
        self.trunk.space.follow(supports);
        self.body.position = shift.point(self.body.position);
        self.ride.velocity = shift.rotation * self.ride.velocity;
        self.note_footing(supports);
        Some(shift)
    }
}
