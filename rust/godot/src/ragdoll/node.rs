//! The node's properties and life cycle.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::Refusal;
use clamber_core::ragdoll::{LimbState, Ragdoll, Rules, Strategy};
use clamber_core::rig::Limb;
use godot::classes::notify::Node3DNotification;
use godot::classes::{BoneMap, Engine, INode3D, Skeleton3D};
use godot::prelude::*;

use super::drive::Stop;
use super::modifier::{RagdollModifier, Shared};
use super::scenery::ShapeCache;
use super::{ClimbStrategy, RagdollProfile};
use crate::climb::Character;
use crate::life::Life;
use crate::link::NodeLink;
use crate::report::{Reporter, not_a_number};
use crate::world::Prober;

/// A ragdoll that climbs by its own muscles, so that it strains, sags and can be knocked off.
///
/// Put it under a [CharacterBody3D], call [method start] from [code]_physics_process[/code] in front
/// of a wall, and leave the body alone while [method is_climbing] is true.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct PhysicsClimber {
    /// Off, it stops and refuses to start.
    #[export]
    #[init(val = true)]
    pub(super) enabled: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// The humanoid to size the ragdoll from and to pose. Left empty, it is the first skeleton under
    /// the body.
    #[export]
    #[var(get, set)]
    skeleton: PhantomVar<Option<Gd<Skeleton3D>>>,
    /// What is turned to face the wall. Left empty, it is the body.
    #[export]
    #[var(get, set)]
    facing_node: PhantomVar<Option<Gd<Node3D>>>,
    /// When each limb swings and pulls. Left empty, it climbs crosswise. In a climb, a change is
    /// taken up when all four limbs next hold.
    #[export]
    pub(super) strategy: Option<Gd<ClimbStrategy>>,
    /// Mass, muscles and grip. Left empty, the defaults apply.
    #[export]
    pub(super) profile: Option<Gd<RagdollProfile>>,
    /// The physics layers that it climbs and bumps into.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    pub(super) collision_mask: i64,
    /// Where to climb: x is right and y is up, as the character faces the wall. At zero it rests.
    #[export]
    #[var(set)]
    #[init(val = Vector2::new(0.0, 1.0))]
    pub(super) move_input: Vector2,
    /// Names the bones where detection does not find them.
    #[export_group(name = "Bones")]
    #[export]
    pub(super) bone_map: Option<Gd<BoneMap>>,
    /// Set it while ticks are played again: it then emits no signals.
    #[var]
    pub(super) replaying: bool,

    chosen_skeleton: NodeLink,
    chosen_facing: NodeLink,
    pub(super) character: Option<Character>,
    /// The skeleton's, as it was measured.
    pub(super) scale: f32,
    /// The `ClimbController` under the same body.
    pub(super) controller: NodeLink,
    pub(super) ragdoll: Option<Ragdoll>,
    /// The strategy as it was last read, and what came of that.
    pub(super) rules: Option<(Strategy, Result<Rules, String>)>,
    pub(super) shared: Rc<RefCell<Shared>>,
    pub(super) modifier: Option<Gd<RagdollModifier>>,
    pub(super) prober: Prober,
    pub(super) shapes: ShapeCache,
    pub(super) refusal: Refusal,
    pub(super) warnings: Vec<String>,
    reporter: Reporter,
    base: Base<Node3D>,
}

impl Life for PhysicsClimber {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_exit_tree(&mut self) {
        self.abandon(Stop::Requested);
    }

    fn on_physics_process(&mut self, delta: f64) {
        if Engine::singleton().is_editor_hint() {
            self.watch_warnings();
        } else if delta > 0.0 {
            self.tick(delta as f32);
        }
    }
}

#[godot_api]
impl INode3D for PhysicsClimber {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.warnings.iter().map(GString::from).collect()
    }
}

#[godot_api]
impl PhysicsClimber {
    /// The left hand.
    #[constant]
    const LIMB_LEFT_HAND: i32 = Limb::LeftHand as i32;
    /// The right hand.
    #[constant]
    const LIMB_RIGHT_HAND: i32 = Limb::RightHand as i32;
    /// The left foot.
    #[constant]
    const LIMB_LEFT_FOOT: i32 = Limb::LeftFoot as i32;
    /// The right foot.
    #[constant]
    const LIMB_RIGHT_FOOT: i32 = Limb::RightFoot as i32;

    /// It is not climbing, or it is falling.
    #[constant]
    const LIMB_STATE_FREE: i32 = LimbState::Free as i32;
    /// The limb is welded to the wall.
    #[constant]
    const LIMB_STATE_HOLDING: i32 = LimbState::Holding as i32;
    /// The limb is on its way to its swing pose.
    #[constant]
    const LIMB_STATE_SWINGING: i32 = LimbState::Swinging as i32;
    /// The limb has got to its swing pose, and goes for the wall.
    #[constant]
    const LIMB_STATE_REACHED: i32 = LimbState::Reached as i32;
    /// The limb ran out of time or lost its grip, and goes for the wall where it is.
    #[constant]
    const LIMB_STATE_GAVE_UP: i32 = LimbState::GaveUp as i32;

    /// The game called [method stop], switched it off, or took it out of the tree.
    #[constant]
    const STOP_REQUESTED: i32 = Stop::Requested as i32;
    /// A [ClimbController] has taken the body.
    #[constant]
    const STOP_HANDED_OVER: i32 = Stop::HandedOver as i32;
    /// The body was teleported, a part of the character was freed, or the ragdoll was torn apart.
    #[constant]
    const STOP_INTERRUPTED: i32 = Stop::Interrupted as i32;

    /// A limb has entered one of the [code]LIMB_STATE_[/code] constants.
    #[signal]
    fn limb_state_changed(limb: i32, state: i32);

    /// A hand or foot has landed: the moment for a sound or dust.
    #[signal]
    fn limb_planted(limb: i32, position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    /// A grip has been torn off by [param force], in newtons.
    #[signal]
    fn grip_broke(limb: i32, force: f32);

    /// It has lost the wall and gone limp. It falls and lies as a ragdoll until [method stop].
    #[signal]
    fn fell();

    /// It has given the body back, for one of the [code]STOP_[/code] reasons.
    #[signal]
    fn stopped(reason: i32);

    #[func]
    pub(super) fn get_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        self.chosen_skeleton.get()
    }

    #[func]
    fn set_skeleton(&mut self, skeleton: Option<Gd<Skeleton3D>>) {
        self.chosen_skeleton = NodeLink::to(skeleton);
    }

    #[func]
    pub(super) fn get_facing_node(&self) -> Option<Gd<Node3D>> {
        self.chosen_facing.get()
    }

    #[func]
    fn set_facing_node(&mut self, node: Option<Gd<Node3D>>) {
        self.chosen_facing = NodeLink::to(node);
    }

    #[func]
    fn set_move_input(&mut self, input: Vector2) {
        if input.is_finite() {
            self.move_input = input;
        } else {
            self.complain(&not_a_number("move_input"));
        }
    }
}

impl PhysicsClimber {
    pub(super) fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}
