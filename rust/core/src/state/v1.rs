//! Poses as version 1 saved them. The order and the types of these fields never change.

use glam::{Vec2, Vec3};
use serde::{Deserialize, Serialize};

use crate::motion::Frame;
use crate::world::Anchor;
use crate::{humanoid, rig};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct LimbGoal {
    pub pad: Frame,
    bend: f32,
    relax: f32,
    swivel: f32,
    pull: f32,
    wall_normal: Vec3,
    wall_gap: f32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct PoseSnapshot {
    hips: Frame,
    spine: Vec3,
    head: Vec3,
    out: Vec3,
    room: f32,
    arm_clearance: [Vec2; 2],
    limbs: [LimbGoal; 4],
    anchors: Option<[Anchor; 5]>,
    weight: f32,
    planted: [bool; 4],
}

/// A ragdoll's.
#[derive(Debug, Serialize, Deserialize)]
pub struct Drawing {
    pub(crate) snapshots: [PoseSnapshot; 2],
    pub(crate) blend: f32,
    pub(crate) arrival: f32,
    pub(crate) inherited: Option<PoseSnapshot>,
    pub(crate) curls: [f32; 4],
    pub(crate) swivels: [f32; 4],
}

/// The weights of a game's clips. It is read and dropped, as they are set again at the next tick.
pub type Mixer = ([[f32; 8]; 2], bool);

impl From<LimbGoal> for rig::LimbGoal {
    fn from(old: LimbGoal) -> Self {
        let LimbGoal { pad, bend, relax, swivel, pull, wall_normal, wall_gap } = old;
        Self { pad, bend, relax, swivel, pull, wall_normal, wall_gap }
    }
}

impl From<PoseSnapshot> for humanoid::PoseSnapshot {
    fn from(old: PoseSnapshot) -> Self {
        let PoseSnapshot { hips, spine, head, out, room, anchors, weight, planted, .. } = old;
        let ([cramped, _], limbs) = (old.arm_clearance, old.limbs.map(Into::into));
        let figure =
            rig::PoseGoals { hips, spine, head, out, room, cramped, limbs, ..Default::default() };
        Self { figure, anchors, weight, planted }
    }
}
