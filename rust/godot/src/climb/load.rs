//! Rigid bodies as things to climb: they bear the climber's weight, and not its collision body.

use clamber_core::climb::{Bodies, Inertia};
use clamber_core::world::SupportId;
use glam::{Mat3, Vec3};
use godot::classes::{
    CharacterBody3D, CollisionObject3D, PhysicsDirectBodyState3D, PhysicsServer3D, RigidBody3D,
};
use godot::prelude::*;

use crate::convert::{ToCore, ToEngine};
use crate::world::{is_static_body, support_node};

/// The rigid body that `support` is, or is a part of.
fn rigid_body(support: SupportId) -> Option<Gd<RigidBody3D>> {
    if is_static_body(support) {
        return None;
    }
    std::iter::successors(support_node(support), |node| node.get_parent_node_3d())
        .find_map(|node| node.try_cast::<CollisionObject3D>().ok())?
        .try_cast()
        .ok()
}

/// One tick's view of the rigid bodies round a character.
pub struct RigidBodies<'a>(pub &'a Gd<CharacterBody3D>);

impl RigidBodies<'_> {
    fn state(support: SupportId) -> Option<Gd<PhysicsDirectBodyState3D>> {
        let body = rigid_body(support)?;
        let is_simulated = body.is_inside_tree() && body.can_process() && !body.is_freeze_enabled();
        is_simulated.then(|| PhysicsServer3D::singleton().body_get_direct_state(body.get_rid()))?
    }
}

impl Bodies for RigidBodies<'_> {
    fn inertia(&mut self, support: SupportId) -> Option<Inertia> {
        let state = Self::state(support)?;
        let [x, y, z] = state.get_inverse_inertia_tensor().to_cols().map(|column| column.core());
        Some(Inertia {
            mass: state.get_inverse_mass().recip(),
            center: (state.get_transform().origin + state.get_center_of_mass()).core(),
            inverse_tensor: Mat3::from_cols(x, y, z),
            velocity: state.get_linear_velocity().core(),
            spin: state.get_angular_velocity().core(),
        })
    }

    fn push(&mut self, support: SupportId, point: Vec3, impulse: Vec3) {
        if let Some(mut state) = Self::state(support) {
            let arm = point.engine() - state.get_transform().origin;
            state.set_sleep_state(false);
            state.apply_impulse_ex(impulse.engine()).position(arm).done();
        }
    }

    fn twist(&mut self, support: SupportId, angular_impulse: Vec3) {
        if let Some(mut state) = Self::state(support) {
            state.apply_torque_impulse(angular_impulse.engine());
        }
    }

    fn gravity(&self) -> Vec3 {
        self.0.get_gravity().core()
    }
}

/// The rigid bodies that the character's collision body passes through. To the engine it is
/// immovable, so it would shove or jam the very thing that it hangs from.
#[derive(Default)]
pub struct Exceptions(Vec<Exception>);

struct Exception {
    character: InstanceId,
    body: Rid,
    /// In seconds.
    left: f32,
}

impl Exceptions {
    /// How long one outlasts the last touch, so that a leap gets clear first.
    const LINGER: f32 = 0.4;

    pub fn renew(
        &mut self,
        character: &Gd<CharacterBody3D>,
        supports: impl Iterator<Item = SupportId>,
    ) {
        let mut last = None;
        for body in supports.filter(|&it| last.replace(it) != Some(it)).filter_map(rigid_body) {
            let rid = body.get_rid();
            if let Some(known) = self.0.iter_mut().find(|known| known.body == rid) {
                known.left = Self::LINGER;
            } else if !character.clone().get_collision_exceptions().contains(&body) {
                PhysicsServer3D::singleton().body_add_collision_exception(character.get_rid(), rid);
                let character = character.instance_id();
                self.0.push(Exception { character, body: rid, left: Self::LINGER });
            }
        }
    }

    pub fn tick(&mut self, delta: f32) {
        self.0.iter_mut().for_each(|exception| exception.left -= delta);
        self.0.retain(|exception| exception.left > 0.0);
    }

    /// Ends them all after `seconds`.
    pub fn end_in(&mut self, seconds: f32) {
        self.0.iter_mut().for_each(|exception| exception.left = seconds);
        self.tick(0.0);
    }
}

impl Drop for Exception {
    fn drop(&mut self) {
        if let Ok(character) = Gd::<CharacterBody3D>::try_from_instance_id(self.character) {
            PhysicsServer3D::singleton()
                .body_remove_collision_exception(character.get_rid(), self.body);
        }
    }
}
