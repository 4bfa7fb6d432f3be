//! The parts' motion, as plain data. Places go in and come out in world space.

use glam::{Quat, Vec3};
use serde::{Deserialize, Serialize};

use super::anatomy::{Anatomy, PARTS, chain};
use crate::motion::{Frame, rotation_vector};
use crate::rig::Limb;

/// A held hand or foot is this many times as heavy as the body, and is steered onto its grip. So
/// it cannot be dragged off, and the little speed that it gains measures the pull on it.
pub const WELD_WEIGHT: f32 = 1000.0;

pub struct Doll {
    pub anatomy: Anatomy,
    pub size: f32,
    pub state: DollState,
    /// Set anew before each step.
    pub gravity: Vec3,
    pub is_limp: bool,
    pub motors: [Motor; PARTS],
}

/// All that one step of the simulation leaves to the next.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DollState {
    /// The simulation's own origin, since joints are noisy far from it.
    pub origin: Vec3,
    pub mass: f32,
    pub parts: [PartState; PARTS],
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct PartState {
    /// From the simulation's origin.
    pub frame: Frame,
    pub velocity: Velocity,
    pub is_welded: bool,
    pub impulses: Impulses,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Velocity {
    pub linear: Vec3,
    pub angular: Vec3,
}

impl Velocity {
    pub fn between(from: Frame, to: Frame, seconds: f32) -> Self {
        Self {
            linear: (to.position - from.position) / seconds,
            angular: rotation_vector(to.rotation * from.rotation.inverse()) / seconds,
        }
    }
}

/// What a joint last gave, on its own axes. From a cold start a chain of light parts sags.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Impulses {
    /// Along the three axes, and then about those that are locked.
    pub locks: [f32; 6],
    pub limits: [f32; 3],
    pub motors: [f32; 3],
}

/// A damper that drives a joint. Rapier solves it with the joints, so any gain is stable.
#[derive(Clone, Copy)]
pub struct Motor {
    /// About the joint's own axes.
    pub speed: Vec3,
    pub damping: f32,
    pub most: Vec3,
}

impl DollState {
    pub fn at_rest(frames: &[Frame; PARTS], mass: f32) -> Self {
        let origin = frames[0].position;
        let part = |frame: Frame| PartState { frame: frame.moved(-origin), ..PartState::default() };
        Self { origin, mass, parts: frames.map(part) }
    }

    /// Moves and turns the whole body, with its velocities.
    pub fn shift(&mut self, shift: Frame) {
        self.origin = shift.point(self.origin);
        let turn = Frame::new(Vec3::ZERO, shift.rotation);
        for PartState { frame, velocity, .. } in &mut self.parts {
            *frame = Frame::new(turn.point(frame.position), turned(turn.rotation, frame.rotation));
            velocity.linear = turn.point(velocity.linear);
            velocity.angular = turn.point(velocity.angular);
        }
    }
}

fn turned(turn: Quat, rotation: Quat) -> Quat {
    (turn * rotation).normalize()
}

impl Doll {
    pub fn new(anatomy: Anatomy, state: DollState, size: f32) -> Self {
        let motors = [Motor { speed: Vec3::ZERO, damping: 1.0, most: Vec3::MAX }; PARTS];
        Self { anatomy, size, state, gravity: Vec3::NEG_Y * 9.8, is_limp: false, motors }
    }

    pub fn mass(&self) -> f32 {
        self.state.mass
    }

    /// Thin parts get more inertia than they have, or the solver could not pass a load through.
    pub fn free_inertia(&self, part: usize) -> f32 {
        (0.025 * self.anatomy.parts[part].share).max(0.0012) * self.mass() * self.size.powi(2)
    }

    pub fn frame(&self, part: usize) -> Frame {
        self.state.parts[part].frame.moved(self.state.origin)
    }

    pub fn frames(&self) -> [Frame; PARTS] {
        std::array::from_fn(|part| self.frame(part))
    }

    pub fn velocity(&self, part: usize) -> Vec3 {
        self.state.parts[part].velocity.linear
    }

    pub fn add_velocity(&mut self, velocity: Vec3) {
        self.state.parts.iter_mut().for_each(|part| part.velocity.linear += velocity);
    }

    pub fn center_of_mass(&self) -> Vec3 {
        let parts = self.anatomy.parts.iter().zip(&self.state.parts);
        let weighed = parts.map(|(part, state)| state.frame.point(part.center) * part.share);
        self.state.origin + weighed.sum::<Vec3>()
    }

    /// A light part would be torn off before the joints could act, so the blow is shared by mass
    /// with the parts that it hangs from, until no part gains more than `most_speed`.
    pub fn strike(&mut self, impulse: Vec3, point: Vec3, most_speed: f32) {
        let distance = |part: usize| {
            self.frame(part).point(self.anatomy.parts[part].center).distance_squared(point)
        };
        let is_end = |part: &usize| Limb::ALL.iter().any(|&limb| chain(limb)[2] == *part);
        let parts = (0..PARTS).filter(|part| !is_end(part));
        let mut next = parts.min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let mut left = impulse;
        while let Some(index) = next {
            let part = self.anatomy.parts[index];
            let (mass, inertia) = (part.share * self.mass(), self.free_inertia(index));
            let taken = left.clamp_length_max(most_speed * mass);
            let lever =
                (point - self.frame(index).point(part.center)).clamp_length_max(part.flesh.1);
            let velocity = &mut self.state.parts[index].velocity;
            velocity.linear += taken / mass;
            velocity.angular += lever.cross(taken) / inertia;
            (left, next) = (left - taken, part.joint.map(|joint| joint.parent));
        }
        self.add_velocity(left / self.mass());
    }

    pub fn set_welded(&mut self, limb: Limb, is_welded: bool) {
        self.state.parts[chain(limb)[2]].is_welded = is_welded;
        // The solver starts from the last step's impulses, which were those of another load.
        for part in chain(limb) {
            let impulses = &mut self.state.parts[part].impulses;
            *impulses = Impulses { limits: impulses.limits, ..Impulses::default() };
        }
    }

    /// Sends a welded end to `to` in `seconds`, and gives the velocity that this takes.
    pub fn steer_weld(&mut self, limb: Limb, to: Frame, seconds: f32) -> Vec3 {
        let end = &mut self.state.parts[chain(limb)[2]];
        end.velocity = Velocity::between(end.frame, to.moved(-self.state.origin), seconds);
        end.velocity.linear
    }

    /// The pull on a welded end over a step of `seconds`, which it began at `velocity`.
    pub fn weld_force(&self, limb: Limb, velocity: Vec3, seconds: f32) -> f32 {
        self.velocity(chain(limb)[2]).distance(velocity) * WELD_WEIGHT * self.mass() / seconds
    }
}
