//! The node's properties and life cycle.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::{ClimbSettings, Climber, Context, Event, Motion, Release};
use clamber_core::world::SupportId;
use godot::classes::{BoneMap, INode3D, Skeleton3D};
use godot::prelude::*;

use super::ClimbProfile;
use super::character::{Character, body_above, first_skeleton, make_puppet};
use super::poser::{ClimbPoser, Shared};
use crate::convert::{ToCore, ToEngine};
use crate::holds::SceneHolds;
use crate::link::NodeLink;
use crate::report::Reporter;
use crate::rig::bone_map_overrides;
use crate::world::{Prober, support_node};

/// Makes a character climb, with no animation clips.
///
/// Put it under a [CharacterBody3D], in a level that has a [HoldBaker]. Set [member move_input]
/// and call [method try_grab] from [code]_physics_process[/code], and leave the body alone while
/// [method is_climbing] is true.
#[derive(GodotClass)]
#[class(init, base = Node3D)]
pub struct ClimbController {
    /// Off, it lets go and refuses every move.
    #[export]
    #[init(val = true)]
    pub(super) enabled: bool,
    /// The humanoid to pose. Left empty, it is the first skeleton under the body. With none, the
    /// body still climbs.
    #[export]
    #[var(get, set)]
    skeleton: PhantomVar<Option<Gd<Skeleton3D>>>,
    /// What is turned to face the wall. Left empty, it is the body.
    #[export]
    #[var(get, set)]
    facing_node: PhantomVar<Option<Gd<Node3D>>>,
    /// Reach, timing and pose. Left empty, the defaults apply.
    #[export]
    profile: Option<Gd<ClimbProfile>>,
    /// The physics layers that feet stand on and the body keeps clear of.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: u32,
    /// Names the bones where detection does not find them.
    #[export_group(name = "Bones")]
    #[export]
    #[var(set)]
    bone_map: Option<Gd<BoneMap>>,
    /// Single bones that override detection and [member bone_map]: a name from
    /// [SkeletonProfileHumanoid], such as [code]LeftHand[/code], and the bone's name.
    #[export]
    #[var(set)]
    bone_overrides: Dictionary<GString, GString>,
    /// Where to climb: x is right and y is up, as the character faces the wall. Shorter than 1
    /// climbs more slowly.
    #[var(set)]
    move_input: Vector2,

    chosen_skeleton: NodeLink,
    chosen_facing: NodeLink,
    pub(super) shared: Rc<RefCell<Shared>>,
    setup: Setup,
    poser: Option<Gd<ClimbPoser>>,
    is_posing: bool,
    prober: Prober,
    pub(super) reporter: Reporter,
    base: Base<Node3D>,
}

#[derive(Default)]
enum Setup {
    /// To be done at the next tick or call, when the whole character is in the tree.
    #[default]
    Due,
    /// Tried again at the next call.
    Failed,
    Done(Box<Character>),
}

#[godot_api]
impl INode3D for ClimbController {
    fn enter_tree(&mut self) {
        // After the game's own scripts and its platforms, so that neither is a tick late.
        if self.base().get_physics_process_priority() == 0 {
            self.base_mut().set_physics_process_priority(100);
        }
        self.setup = Setup::Due;
    }

    fn exit_tree(&mut self) {
        self.shared.borrow_mut().climber.abandon();
        self.drop_poser();
    }

    fn physics_process(&mut self, delta: f64) {
        if matches!(self.setup, Setup::Due) {
            self.set_up();
        }
        if self.shared.borrow().climber.is_posing() {
            let (enabled, input) = (self.enabled, self.move_input.core());
            self.drive(|climber, cx| {
                let released = if enabled { None } else { climber.release(cx, Release::Requested) };
                ((), released.or_else(|| climber.step(cx, input, delta as f32)))
            });
        }
        self.publish();
    }
}

#[godot_api]
impl ClimbController {
    /// The state has changed. Both are [code]STATE_[/code] constants.
    #[signal]
    fn state_changed(state: i32, previous: i32);

    /// A climb has begun at [param position]. [param normal] points away from the wall, and
    /// [param collider] is the node that carries the hold.
    #[signal]
    fn grabbed(position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    /// A climb has ended, for one of the [code]RELEASE_[/code] reasons.
    #[signal]
    fn released(reason: i32);

    /// A hand or foot has landed: the moment for a sound or dust.
    #[signal]
    fn limb_planted(limb: i32, position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    #[func]
    fn get_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        self.chosen_skeleton.get()
    }

    #[func]
    fn get_facing_node(&self) -> Option<Gd<Node3D>> {
        self.chosen_facing.get()
    }

    #[func]
    fn set_skeleton(&mut self, skeleton: Option<Gd<Skeleton3D>>) {
        (self.chosen_skeleton, self.setup) = (NodeLink::to(skeleton), Setup::Due);
    }

    #[func]
    fn set_facing_node(&mut self, node: Option<Gd<Node3D>>) {
        (self.chosen_facing, self.setup) = (NodeLink::to(node), Setup::Due);
    }

    #[func]
    fn set_bone_map(&mut self, map: Option<Gd<BoneMap>>) {
        (self.bone_map, self.setup) = (map, Setup::Due);
    }

    #[func]
    fn set_bone_overrides(&mut self, overrides: Dictionary<GString, GString>) {
        (self.bone_overrides, self.setup) = (overrides, Setup::Due);
    }

    #[func]
    fn set_move_input(&mut self, input: Vector2) {
        if input.is_finite() {
            self.move_input = input;
        } else {
            self.complain(
                "`move_input` is not a number. Check for a division by zero where it is set.",
            );
        }
    }
}

impl ClimbController {
    pub(super) fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }

    fn set_up(&mut self) {
        self.drop_poser();
        self.setup = match self.find_character() {
            Ok(character) => Setup::Done(Box::new(character)),
            Err(message) => {
                self.complain(&message);
                Setup::Failed
            }
        };
    }

    fn find_character(&mut self) -> Result<Character, String> {
        let node = self.to_gd().upcast::<Node>();
        let body = body_above(&node)?;
        self.prober.ignore_own_body(&node);
        let chosen = self.get_skeleton().filter(|skeleton| skeleton.is_inside_tree());
        let skeleton = chosen.or_else(|| first_skeleton(&body));
        let mut overrides = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
        overrides.extend(
            self.bone_overrides
                .iter_shared()
                .map(|(part, bone)| (part.to_string(), bone.to_string())),
        );
        // A skeleton that cannot be posed is reported, and the body climbs without it.
        let puppet = skeleton.as_ref().and_then(|skeleton| {
            make_puppet(skeleton, &overrides).inspect_err(|message| self.complain(message)).ok()
        });
        let mut skeleton = skeleton.filter(|_| puppet.is_some());
        let facing = self.get_facing_node().filter(|node| node.is_inside_tree());
        let character = Character::new(body, facing, skeleton.clone(), puppet.as_ref())?;
        self.shared.borrow_mut().puppet = puppet;
        self.poser = skeleton.as_mut().map(|skeleton| ClimbPoser::attach(skeleton, &self.shared));
        Ok(character)
    }

    fn drop_poser(&mut self) {
        if let Some(mut poser) = self.poser.take().filter(Gd::is_instance_valid) {
            poser.set_active(false);
            poser.queue_free();
        }
        self.is_posing = false;
    }

    /// Gets ready for a move that starts a climb.
    pub(super) fn prepare(&mut self) {
        let is_current = match &mut self.setup {
            Setup::Done(character) => character.is_whole() && character.refresh(),
            Setup::Due | Setup::Failed => false,
        };
        if !is_current && self.base().is_inside_tree() {
            self.set_up();
        }
    }

    /// Runs `act` on the climber and moves the body as it says. `None` if there is no character.
    pub(super) fn drive<T>(
        &mut self,
        act: impl FnOnce(&mut Climber, &Context) -> (T, Option<Motion>),
    ) -> Option<T> {
        if matches!(&self.setup, Setup::Done(character) if !character.is_whole())
            && self.base().is_inside_tree()
        {
            self.set_up();
        }
        let node = self.to_gd().upcast::<Node3D>();
        let (Setup::Done(character), true) = (&mut self.setup, node.is_inside_tree()) else {
            self.shared.borrow_mut().climber.abandon();
            return None;
        };
        let (body, (outcome, motion)) = {
            let Shared { climber, puppet } = &mut *self.shared.borrow_mut();
            let profile = self.profile.as_ref().map(Gd::bind);
            let defaults = ClimbSettings::default();
            let cx = Context {
                world: &self.prober.world(&node, self.collision_mask),
                holds: &SceneHolds::around(&node),
                settings: profile.as_ref().map_or(&defaults, |profile| profile.settings()),
                build: &character.build,
                body: character.read(puppet.as_ref()),
            };
            (cx.body, act(climber, &cx))
        };
        if let Some(motion) = motion {
            character.apply(&body, motion);
        }
        Some(outcome)
    }

    /// Wakes or rests the poser, then emits what has happened. A handler may call anything.
    pub(super) fn publish(&mut self) {
        let is_posing = self.shared.borrow().climber.is_posing();
        if std::mem::replace(&mut self.is_posing, is_posing) != is_posing
            && let Some(poser) = self.poser.as_mut().filter(|poser| poser.is_instance_valid())
        {
            poser.set_active(is_posing);
        }
        let shared = Rc::clone(&self.shared);
        let next_event = || shared.borrow_mut().climber.next_event();
        let collider = |support: SupportId| support_node(support).to_variant();
        while let Some(event) = next_event() {
            let mut node = self.base_mut();
            match event {
                Event::StateChanged { state, previous } => {
                    node.emit_signal("state_changed", vslice![state as i32, previous as i32])
                }
                Event::Grabbed { position, normal, support } => node.emit_signal(
                    "grabbed",
                    vslice![position.engine(), normal.engine(), collider(support)],
                ),
                Event::Released(reason) => node.emit_signal("released", vslice![reason as i32]),
                Event::LimbPlanted { limb, position, normal, support } => node.emit_signal(
                    "limb_planted",
                    vslice![limb as i32, position.engine(), normal.engine(), collider(support)],
                ),
            };
        }
    }
}
