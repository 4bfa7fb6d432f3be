//! What a game calls.

use clamber_core::tentacle::{GrappleState, Release};
use godot::classes::{ArrayMesh, MeshInstance3D};
use godot::prelude::*;

use super::bodies;
use super::drive::is_editor;
use super::node::ProceduralTentacle;
use crate::convert::{ToCore, ToEngine};
use crate::world::{SceneSupports, support_node};

#[godot_api(secondary)]
impl ProceduralTentacle {
    /// Drawn in, and ready to shoot.
    #[constant]
    const STATE_IDLE: i32 = GrappleState::Idle as i32;
    /// The tip is flying out.
    #[constant]
    const STATE_REACHING: i32 = GrappleState::Reaching as i32;
    /// The tip holds something fixed, and the owner is pulled to it.
    #[constant]
    const STATE_PULLING_OWNER: i32 = GrappleState::PullingOwner as i32;
    /// The tip holds an enemy or a light body, which is pulled to the owner.
    #[constant]
    const STATE_PULLING_TARGET: i32 = GrappleState::PullingTarget as i32;
    /// The tip is coming back.
    #[constant]
    const STATE_RETURNING: i32 = GrappleState::Returning as i32;

    /// The tip came within [member GrappleProfile.stop_distance].
    #[constant]
    const RELEASE_ARRIVED: i32 = Release::Arrived as i32;
    /// Something stopped the body that was being pulled.
    #[constant]
    const RELEASE_BLOCKED: i32 = Release::Blocked as i32;
    /// What it held was freed, or left the tree.
    #[constant]
    const RELEASE_TARGET_GONE: i32 = Release::TargetGone as i32;
    /// It was stretched to one and a half times [member max_length].
    #[constant]
    const RELEASE_TOO_FAR: i32 = Release::TooFar as i32;
    /// [method retract] was called, [member enabled] was switched off, or it was taken from its owner.
    #[constant]
    const RELEASE_ASKED: i32 = Release::Asked as i32;

    /// Shoots the tip along [param direction], in world space. Answers false while it is already
    /// out, switched off or outside the tree.
    #[func]
    fn shoot(&mut self, direction: Vector3) -> bool {
        let Some(direction) = direction.core().try_normalize() else {
            self.complain(
                "`shoot` needs a direction that is finite and not zero. Pass the way to aim.",
            );
            return false;
        };
        let hand = self.hand();
        let is_able = self.enabled && self.base().is_inside_tree() && hand.is_finite();
        self.forearm = bodies::forearm(&self.to_gd().upcast());
        is_able && !is_editor() && self.state.shoot(hand, direction)
    }

    /// Lets go, or gives up a shot, and comes back.
    #[func]
    pub(super) fn retract(&mut self) {
        let (settings, hand) = (self.grapple_settings(), self.hand());
        let event = self.state.retract(&settings, hand);
        self.announce(event);
    }

    /// Where the tip is, in world space. While it is idle, that is the node's own place.
    #[func]
    fn get_tip_position(&self) -> Vector3 {
        self.state.tip(&SceneSupports::ticked(), self.hand(), 1.0).engine()
    }

    /// One of the [code]STATE_*[/code] constants.
    #[func]
    fn get_grapple_state(&self) -> i32 {
        self.state.state() as i32
    }

    /// Whether it has a wall, and moves its owner. The game should then leave the body alone.
    #[func]
    fn is_pulling_owner(&self) -> bool {
        let is_still = self.grapple_settings().pull_speed == 0.0;
        self.state.state() == GrappleState::PullingOwner
            && !is_still
            && self.base().is_inside_tree()
    }

    /// What the tip holds, or null.
    #[func]
    fn get_target(&self) -> Option<Gd<Node3D>> {
        self.state.target().and_then(support_node)
    }

    /// The hidden node that draws it, for settings such as shader parameters. It is null until this
    /// node is ready.
    #[func]
    fn get_mesh_instance(&self) -> Option<Gd<MeshInstance3D>> {
        self.skin.as_ref()?.instance().cloned()
    }

    /// A copy of the mesh as it was last drawn, in the space of [method get_mesh_instance], or null
    /// while it is drawn in. It is too slow to call on every frame.
    #[func]
    fn bake_mesh(&self) -> Option<Gd<ArrayMesh>> {
        self.skin.as_ref()?.snapshot()
    }
}
