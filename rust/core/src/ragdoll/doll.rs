//! The parts and joints as rapier's bodies. Places go in and come out in world space.

use glam::{Quat, Vec3};
use rapier3d::prelude::{
    ColliderBuilder, ColliderHandle, GenericJoint, Group, ImpulseJointHandle, JointAxesMask,
    JointAxis, MassProperties, MotorModel, PhysicsWorld, Pose, RigidBody, RigidBodyBuilder,
    RigidBodyHandle,
};

use super::anatomy::{Anatomy, Joint, PARTS, chain};
use super::stance::Stance;
use crate::motion::{Frame, rotation_vector};
use crate::rig::{Build, Limb};

const AXES: [JointAxis; 3] = [JointAxis::AngX, JointAxis::AngY, JointAxis::AngZ];
/// A held hand or foot is this many times as heavy as the body, and is steered onto its grip. So
/// it cannot be dragged off, and the little speed that it gains measures the pull on it.
const WELD_WEIGHT: f32 = 1000.0;

pub struct Doll {
    pub anatomy: Anatomy,
    pub physics: PhysicsWorld,
    /// The simulation's own origin, since joints are noisy far from it.
    pub origin: Vec3,
    pub mass: f32,
    size: f32,
    bodies: [RigidBodyHandle; PARTS],
    colliders: [ColliderHandle; PARTS],
    joints: [ImpulseJointHandle; PARTS],
}

/// A damper that drives a joint. Rapier solves it with the joints, so any gain is stable.
pub struct Motor {
    /// About the joint's own axes.
    pub speed: Vec3,
    pub damping: f32,
    pub most: Vec3,
}

impl Doll {
    pub fn new(anatomy: Anatomy, frames: &[Frame; PARTS], mass: f32, size: f32) -> Self {
        let mut physics = PhysicsWorld::new();
        let parameters = &mut physics.integration_parameters;
        parameters.length_unit = size;
        // With fewer, or from a cold start, a chain of light parts sags under the trunk.
        parameters.num_solver_iterations = 8;
        parameters.warmstart_joints = true;
        let mut doll = Self {
            anatomy,
            physics,
            origin: frames[0].position,
            mass,
            size,
            bodies: [RigidBodyHandle::invalid(); PARTS],
            colliders: [ColliderHandle::invalid(); PARTS],
            joints: [ImpulseJointHandle::invalid(); PARTS],
        };
        (0..PARTS).for_each(|part| doll.add_part(part, frames[part]));
        doll
    }

    fn add_part(&mut self, index: usize, frame: Frame) {
        let part = self.anatomy.parts[index];
        let body = RigidBodyBuilder::dynamic()
            .pose(pose(frame.moved(-self.origin)))
            .additional_mass_properties(self.free_mass(index))
            .can_sleep(false);
        let ([from, to], radius) = part.flesh;
        let mut flesh = ColliderBuilder::capsule_from_endpoints(from, to, radius);
        if from == to {
            flesh = ColliderBuilder::ball(radius).translation(from);
        }
        // Parts pass through one another: their limits keep them apart well enough.
        let groups = rapier3d::prelude::InteractionGroups::all()
            .with_memberships(Group::GROUP_2)
            .with_filter(Group::GROUP_1);
        let flesh = flesh.density(0.0).friction(0.4).collision_groups(groups);
        (self.bodies[index], self.colliders[index]) = self.physics.insert(body, flesh);
        if let Some(joint) = part.joint {
            let (parent, body) = (self.bodies[joint.parent], self.bodies[index]);
            self.joints[index] = self.physics.insert_impulse_joint(parent, body, link(&joint));
        }
    }

    /// Thin parts get more inertia than they have, or the solver could not pass a load through.
    fn free_mass(&self, index: usize) -> MassProperties {
        let part = &self.anatomy.parts[index];
        let inertia = (0.025 * part.share).max(0.0012) * self.mass * self.size.powi(2);
        MassProperties::new(part.center, part.share * self.mass, Vec3::splat(inertia))
    }

    fn body(&self, part: usize) -> &RigidBody {
        &self.physics.bodies[self.bodies[part]]
    }

    fn body_mut(&mut self, part: usize) -> &mut RigidBody {
        &mut self.physics.bodies[self.bodies[part]]
    }

    pub fn frame(&self, part: usize) -> Frame {
        let pose = self.body(part).position();
        Frame::new(pose.translation + self.origin, pose.rotation.normalize())
    }

    pub fn frames(&self) -> [Frame; PARTS] {
        std::array::from_fn(|part| self.frame(part))
    }

    pub fn velocity(&self, part: usize) -> Vec3 {
        self.body(part).linvel()
    }

    pub fn add_velocity(&mut self, velocity: Vec3) {
        for part in 0..PARTS {
            let sum = self.velocity(part) + velocity;
            self.body_mut(part).set_linvel(sum, true);
        }
    }

    pub fn center_of_mass(&self) -> Vec3 {
        let parts = self.anatomy.parts.iter().enumerate();
        let weighed =
            parts.map(|(index, part)| *self.body(index).position() * part.center * part.share);
        self.origin + weighed.sum::<Vec3>()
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
            let taken = left.clamp_length_max(most_speed * part.share * self.mass);
            let lever =
                (point - self.frame(index).point(part.center)).clamp_length_max(part.flesh.1);
            let body = self.body_mut(index);
            body.apply_impulse(taken, true);
            body.apply_torque_impulse(lever.cross(taken), true);
            (left, next) = (left - taken, part.joint.map(|joint| joint.parent));
        }
        self.add_velocity(left / self.mass);
    }

    pub fn set_welded(&mut self, limb: Limb, is_welded: bool) {
        let end = chain(limb)[2];
        let weight = WELD_WEIGHT * self.mass;
        let welded =
            MassProperties::new(Vec3::ZERO, weight, Vec3::splat(weight * self.size.powi(2)));
        let mass = if is_welded { welded } else { self.free_mass(end) };
        let body = self.body_mut(end);
        body.set_additional_mass_properties(mass, true);
        body.set_gravity_scale(f32::from(!is_welded), true);
        self.physics.colliders[self.colliders[end]].set_enabled(!is_welded);
        // The solver starts from the last step's impulses, which were those of another load.
        for part in chain(limb) {
            if let Some(joint) = self.physics.impulse_joints.get_mut(self.joints[part], false) {
                joint.impulses = Default::default();
                joint.data.motors.iter_mut().for_each(|motor| motor.impulse = 0.0);
            }
        }
    }

    /// Sends a welded end to `to` in `seconds`, and gives the velocity that this takes.
    pub fn steer_weld(&mut self, limb: Limb, to: Frame, seconds: f32) -> Vec3 {
        let to = to.moved(-self.origin);
        steer(self.body_mut(chain(limb)[2]), to, seconds)
    }

    /// The pull on a welded end over a step of `seconds`, which it began at `velocity`.
    pub fn weld_force(&self, limb: Limb, velocity: Vec3, seconds: f32) -> f32 {
        self.velocity(chain(limb)[2]).distance(velocity) * WELD_WEIGHT * self.mass / seconds
    }

    pub fn drive(&mut self, part: usize, motor: &Motor) {
        let Some(joint) = self.physics.impulse_joints.get_mut(self.joints[part], false) else {
            return;
        };
        for (index, own) in joint.data.motors[3..].iter_mut().enumerate() {
            own.target_vel = motor.speed[index];
            (own.damping, own.max_force) = (motor.damping, motor.most[index]);
        }
    }

    /// The greatest torque that any muscle gave in the last step.
    pub fn greatest_torque(&self) -> f32 {
        let parameters = &self.physics.integration_parameters;
        let impulses = self.physics.impulse_joints().map(|(_, joint)| {
            Vec3::from_array([3, 4, 5].map(|axis| joint.data.motors[axis].impulse)).length()
        });
        impulses.fold(0.0, f32::max) * parameters.num_solver_iterations as f32 / parameters.dt
    }

    pub fn step(&mut self, seconds: f32) {
        self.physics.integration_parameters.dt = seconds;
        self.physics.step();
    }
}

pub fn pose(frame: Frame) -> Pose {
    Pose::from_parts(frame.position, frame.rotation)
}

/// Sets the velocities that take `body` to `to` in `seconds`, and gives the linear one.
pub fn steer(body: &mut RigidBody, to: Frame, seconds: f32) -> Vec3 {
    let from = *body.position();
    let velocity = (to.position - from.translation) / seconds;
    body.set_linvel(velocity, true);
    body.set_angvel(rotation_vector(to.rotation * from.rotation.inverse()) / seconds, true);
    velocity
}

fn link(joint: &Joint) -> GenericJoint {
    let mut link = GenericJoint::new(JointAxesMask::LIN_AXES);
    link.set_local_frame1(pose(Frame::new(joint.anchor, joint.neutral * joint.axes)));
    // Rigid joints in a loop of welded limbs can fight hard enough to tear a grip off.
    link.softness.natural_frequency = 200.0;
    link.set_local_frame2(pose(Frame::new(Vec3::ZERO, joint.axes)));
    for (axis, limits) in AXES.into_iter().zip(joint.limits) {
        match limits {
            Some(limits) => link
                .set_limits(axis, limits)
                .set_motor_model(axis, MotorModel::ForceBased)
                .set_motor_velocity(axis, 0.0, 1.0),
            None => link.lock_axes(axis.into()),
        };
    }
    link
}

/// The floor of a climber's cost: the same parts and motors hanging by one hand, with rapier's
/// default solver, no scenery and no control.
pub struct BareDoll(Doll);

impl BareDoll {
    pub fn new(build: &Build) -> Self {
        let anatomy = Anatomy::new(build, &Stance::new(build));
        let turns = anatomy.parts.map(|part| part.joint.map_or(Quat::IDENTITY, |it| it.neutral));
        let frames = anatomy.assemble(Frame::IDENTITY, &turns);
        let mut doll = Doll::new(anatomy, &frames, 70.0, build.scale());
        doll.physics.integration_parameters = Default::default();
        doll.set_welded(Limb::RightHand, true);
        Self(doll)
    }

    pub fn step(&mut self, seconds: f32) {
        self.0.step(seconds);
    }
}
