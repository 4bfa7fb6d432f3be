//! One step of a doll, by rapier.
//!
//! Rapier's world is made anew for each step and then dropped. So a step follows from the doll's
//! plain state alone, and a saved state owes nothing to rapier's version.

mod bare;

use glam::Vec3;
use rapier3d::prelude::{
    ColliderBuilder, GenericJoint, Group, ImpulseJoint, ImpulseJointHandle, InteractionGroups,
    JointAxesMask, JointAxis, MassProperties, MotorModel, PhysicsWorld, Pose, RigidBodyBuilder,
    RigidBodyHandle, SharedShape,
};

use super::anatomy::{PARTS, Part, RagdollJoint};
use super::doll::{Doll, DollState, Impulses, Motor, PartState, Velocity, WELD_WEIGHT};
use crate::motion::Frame;

pub use bare::BareDoll;

const AXES: [JointAxis; 3] = [JointAxis::AngX, JointAxis::AngY, JointAxis::AngZ];
/// With fewer, a chain of light parts sags under the trunk.
const ITERATIONS: usize = 8;

/// A piece of the level at the start of a step.
pub struct Block<'a> {
    pub shape: &'a SharedShape,
    /// In world space.
    pub frame: Frame,
    pub velocity: Option<Velocity>,
}

struct Solver {
    physics: PhysicsWorld,
    bodies: [RigidBodyHandle; PARTS],
    joints: [ImpulseJointHandle; PARTS],
}

pub fn advance<'a>(doll: &mut Doll, blocks: impl Iterator<Item = Block<'a>>, seconds: f32) {
    let mut solver = Solver::new(doll);
    blocks.for_each(|block| solver.add_block(&block, doll.state.origin));
    let parameters = &mut solver.physics.integration_parameters;
    (parameters.dt, parameters.length_unit) = (seconds, doll.size);
    (parameters.num_solver_iterations, parameters.warmstart_joints) = (ITERATIONS, true);
    solver.physics.step();
    solver.read(&mut doll.state);
}

/// The greatest torque that any muscle gave in a step of `seconds`.
#[cfg(test)]
pub fn greatest_torque(doll: &Doll, seconds: f32) -> f32 {
    let impulses = doll.state.parts.iter().map(|part| Vec3::from(part.impulses.motors).length());
    impulses.fold(0.0, f32::max) * ITERATIONS as f32 / seconds
}

impl Solver {
    fn new(doll: &Doll) -> Self {
        let mut solver = Self {
            physics: PhysicsWorld { gravity: doll.gravity, ..PhysicsWorld::default() },
            bodies: [RigidBodyHandle::invalid(); PARTS],
            joints: [ImpulseJointHandle::invalid(); PARTS],
        };
        (0..PARTS).for_each(|part| solver.add_part(doll, part));
        solver
    }

    fn add_part(&mut self, doll: &Doll, index: usize) {
        let (part, state) = (&doll.anatomy.parts[index], &doll.state.parts[index]);
        let (center, mass, inertia) = if state.is_welded {
            let weight = WELD_WEIGHT * doll.mass();
            (Vec3::ZERO, weight, weight * doll.size.powi(2))
        } else {
            (part.center, part.share * doll.mass(), doll.free_inertia(index))
        };
        let body = RigidBodyBuilder::dynamic()
            .pose(pose(state.frame))
            .linvel(state.velocity.linear)
            .angvel(state.velocity.angular)
            .additional_mass_properties(MassProperties::new(center, mass, Vec3::splat(inertia)))
            .gravity_scale(f32::from(!state.is_welded))
            // A fast part would be through a floor within one step.
            .soft_ccd_prediction(if doll.is_limp { doll.size } else { 0.0 })
            .can_sleep(false);
        let body = self.physics.insert_body(body);
        self.bodies[index] = body;
        if !state.is_welded {
            self.physics.insert_collider(flesh(part, doll.is_limp), Some(body));
        }
        if let Some(joint) = &part.joint {
            let link = link(joint, &doll.motors[index], &state.impulses);
            let handle = self.physics.insert_impulse_joint(self.bodies[joint.parent], body, link);
            if let Some(joint) = self.physics.impulse_joints.get_mut(handle, false) {
                joint.impulses = state.impulses.locks;
            }
            self.joints[index] = handle;
        }
    }

    fn add_block(&mut self, block: &Block, origin: Vec3) {
        let body = block.velocity.map_or_else(RigidBodyBuilder::fixed, |velocity| {
            let body = RigidBodyBuilder::kinematic_velocity_based();
            body.linvel(velocity.linear).angvel(velocity.angular)
        });
        // With no density, a large mesh is not weighed.
        let collider = ColliderBuilder::new(block.shape.clone()).density(0.0).friction(0.6);
        self.physics.insert(body.pose(pose(block.frame.moved(-origin))), collider);
    }

    fn read(&self, state: &mut DollState) {
        for (index, part) in state.parts.iter_mut().enumerate() {
            let body = &self.physics.bodies[self.bodies[index]];
            let joint = self.physics.impulse_joints.get(self.joints[index]);
            *part = PartState {
                frame: Frame::new(body.translation(), body.rotation().normalize()),
                velocity: Velocity { linear: body.linvel(), angular: body.angvel() },
                is_welded: part.is_welded,
                impulses: joint.map(impulses).unwrap_or_default(),
            };
        }
    }
}

fn pose(frame: Frame) -> Pose {
    Pose::from_parts(frame.position, frame.rotation)
}

fn flesh(part: &Part, is_limp: bool) -> ColliderBuilder {
    let ([from, to], radius) = part.flesh;
    let to = part.limp_flesh_end.filter(|_| is_limp).unwrap_or(to);
    let flesh = if from == to {
        ColliderBuilder::ball(radius).translation(from)
    } else {
        ColliderBuilder::capsule_from_endpoints(from, to, radius)
    };
    // Parts pass through one another: their limits keep them apart well enough.
    let groups =
        InteractionGroups::all().with_memberships(Group::GROUP_2).with_filter(Group::GROUP_1);
    flesh.density(0.0).friction(0.4).collision_groups(groups)
}

fn link(joint: &RagdollJoint, motor: &Motor, impulses: &Impulses) -> GenericJoint {
    let mut link = GenericJoint::new(JointAxesMask::LIN_AXES);
    link.set_local_frame1(pose(Frame::new(joint.anchor, joint.neutral * joint.axes)));
    link.set_local_frame2(pose(Frame::new(Vec3::ZERO, joint.axes)));
    // Rigid joints in a loop of welded limbs can fight hard enough to tear a grip off.
    link.softness.natural_frequency = 200.0;
    for (index, (axis, limits)) in AXES.into_iter().zip(joint.limits).enumerate() {
        match limits {
            Some(limits) => link
                .set_limits(axis, limits)
                .set_motor_model(axis, MotorModel::ForceBased)
                .set_motor_velocity(axis, motor.speed[index], motor.damping)
                .set_motor_max_force(axis, motor.most[index]),
            None => link.lock_axes(axis.into()),
        };
        link.limits[axis as usize].impulse = impulses.limits[index];
        link.motors[axis as usize].impulse = impulses.motors[index];
    }
    link
}

fn impulses(joint: &ImpulseJoint) -> Impulses {
    Impulses {
        locks: joint.impulses,
        limits: AXES.map(|axis| joint.data.limits[axis as usize].impulse),
        motors: AXES.map(|axis| joint.data.motors[axis as usize].impulse),
    }
}
