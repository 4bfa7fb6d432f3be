//! The node's properties and life cycle.

use std::cell::RefCell;
use std::rc::Rc;

use clamber_core::climb::{Climber, Context, Release};
use glam::{Vec2, Vec3};
use godot::classes::notify::Node3DNotification;
use godot::classes::{AnimationTree, BoneMap, Engine, INode3D, Skeleton3D};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::ClimbProfile;
use super::animation::{ClimbAnimationMap, Matching};
use super::load::Exceptions;
use super::modifier::{ClimbModifier, Shared};
use super::setup::Setup;
use crate::convert::ToCore;
use crate::debug::Trace;
use crate::detail;
use crate::life::Life;
use crate::link::NodeLink;
use crate::report::{Reporter, not_a_number};
use crate::rig::override_hint;
use crate::world::Prober;

/// Makes a character climb, with no animation clips.
///
/// Put it under a [CharacterBody3D], in a level that has a [HoldBaker]. Set [member move_input]
/// and call [method try_grab] from [code]_physics_process[/code], and leave the body alone while
/// [method is_climbing] is true.
#[derive(GodotClass)]
#[class(init, tool, base = Node3D)]
pub struct ClimbController {
    /// Off, it lets go and refuses every move.
    #[export]
    #[init(val = true)]
    pub(super) enabled: bool,
    /// Catches a ledge by itself in a jump or a fall, with no call to [method try_grab]. It leaves
    /// alone the ledge that it has just let go of, and one that the jump will clear.
    #[export]
    pub(super) auto_grab: bool,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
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
    pub(super) profile: Option<Gd<ClimbProfile>>,
    /// The physics layers that feet stand on and the body keeps clear of.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    pub(super) collision_mask: i64,
    /// Lets it climb bare walls, which need no baked holds.
    #[export_group(name = "Wall climbing", prefix = "wall_climb_")]
    #[export]
    pub(super) wall_climb_enabled: bool,
    /// Only walls on one of these physics layers are climbed.
    #[export(flags_3d_physics)]
    #[init(val = u32::MAX.into())]
    pub(super) wall_climb_layers: i64,
    /// If this is set, only walls in this group, or under a node that is, are climbed.
    #[export]
    pub(super) wall_climb_group: StringName,
    /// The tree that plays the game's own clips, if any are to be used in a climb.
    #[export_group(name = "Animation")]
    #[export]
    #[var(get, set)]
    animation_tree: PhantomVar<Option<Gd<AnimationTree>>>,
    /// Which of [member animation_tree]'s states and parameters to use.
    #[export]
    pub(super) animation_map: Option<Gd<ClimbAnimationMap>>,
    /// Names the bones where detection does not find them.
    #[export_group(name = "Bones")]
    #[export]
    #[var(set)]
    pub(super) bone_map: Option<Gd<BoneMap>>,
    /// Single bones that override detection and [member bone_map]: a name from
    /// [SkeletonProfileHumanoid], such as [code]LeftHand[/code], and the bone's name.
    #[export]
    #[var(set)]
    pub(super) bone_overrides: Dictionary<GString, GString>,
    /// Poses less often while it looks small or is out of every camera's sight.
    #[export_group(name = "Level of Detail", prefix = "lod_")]
    #[export]
    #[init(val = true)]
    pub(super) lod_enabled: bool,
    /// Raise it to keep full detail further off. At 1, detail falls once the creature fills less
    /// than a tenth of the picture's height.
    #[export(range = (0.1, 16.0, 0.01, exp))]
    #[var(set)]
    #[init(val = 1.0)]
    pub(super) lod_bias: f32,
    /// Where to climb: x is right and y is up, as the character faces the wall. Shorter than 1
    /// climbs more slowly.
    #[var(set)]
    pub(super) move_input: Vector2,
    /// Where to climb, as a direction in the world, such as a stick seen from the camera. Toward
    /// the wall is up. Unless it is zero, it is used in place of [member move_input].
    #[var(set)]
    pub(super) move_direction: Vector3,
    /// Lets the game veto holds: [code]func(hold: Dictionary) -> bool[/code], where false forbids
    /// the hold. The dictionary is like that of [method peek_grab]. The function may read this
    /// node, but not start a move. One that fails is reported, and ignored until another is set.
    #[var(set)]
    #[init(val = Callable::invalid())]
    pub(super) hold_filter: Callable,
    /// Set it while ticks are played again: it then emits no signals, and pushes no rigid body.
    #[var]
    pub(super) replaying: bool,

    chosen_skeleton: NodeLink,
    chosen_facing: NodeLink,
    chosen_tree: NodeLink,
    pub(super) matching: Option<Matching>,
    pub(super) is_in_editor: bool,
    /// What the editor was last told.
    pub(super) shown_warnings: RefCell<Vec<String>>,
    pub(super) shared: Rc<RefCell<Shared>>,
    pub(super) setup: Setup,
    /// The one that the last set-up found, whether or not it could be posed.
    pub(super) tried_skeleton: Option<InstanceId>,
    pub(super) modifier: Option<Gd<ClimbModifier>>,
    pub(super) is_posing: bool,
    /// The profile's, as of the last move.
    pub(super) mass: f32,
    pub(super) prober: Rc<RefCell<Prober>>,
    /// True while the climber runs, and so whenever the game's filter does.
    pub(super) is_driving: bool,
    /// Whether `hold_filter` has failed since it was set.
    pub(super) is_filter_broken: bool,
    pub(super) exceptions: Exceptions,
    pub(super) trace: Trace,
    pub(super) reporter: Reporter,
    base: Base<Node3D>,
}

impl Life for ClimbController {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        self.is_in_editor = Engine::singleton().is_editor_hint();
        self.setup = Setup::Due;
    }

    fn on_exit_tree(&mut self) {
        self.shared.borrow_mut().climber.abandon();
        self.exceptions.end_in(0.0);
        self.drop_modifier();
    }

    /// A scene that is being taken down hears nothing.
    fn on_unparented(&mut self) {
        if self.base().get_parent().is_some_and(|parent| parent.is_inside_tree()) {
            self.publish();
            self.end_match(false);
        }
    }

    fn on_physics_process(&mut self, delta: f64) {
        if self.is_in_editor {
            return self.watch_warnings();
        }
        if !self.is_outside_filter() {
            return;
        }
        if matches!(self.setup, Setup::Due) {
            self.set_up();
        }
        self.exceptions.tick(delta as f32);
        if self.shared.borrow().climber.is_posing()
            || self.waits_for_a_push()
            || self.watches_for_ledges()
        {
            let (enabled, input) = (self.enabled, self.steering());
            self.drive(|climber, cx| {
                let released = if enabled { None } else { climber.release(cx, Release::Requested) };
                (
                    (),
                    released.or_else(|| {
                        let input = input(climber, cx) * f32::from(enabled);
                        climber.step(cx, input, delta as f32)
                    }),
                )
            });
            self.press(delta as f32);
        }
        self.shared.borrow_mut().lod_bias = self.lod_enabled.then_some(self.lod_bias);
        self.animate(delta as f32);
        self.publish();
        self.step_match(delta as f32);
    }
}

#[godot_api]
impl INode3D for ClimbController {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let warnings = self.warnings();
        self.shown_warnings.borrow_mut().clone_from(&warnings);
        warnings.iter().map(GString::from).collect()
    }

    fn on_validate_property(&self, property: &mut PropertyInfo) {
        if self.is_in_editor
            && property.property_name == "bone_overrides"
            && let Some(skeleton) = self.wanted_skeleton()
        {
            property.hint_info = override_hint(&skeleton);
        }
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

    /// A leap or a drop has begun, to the ledge at [param position].
    #[signal]
    fn leapt(position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    /// [method follow_route] has ended. If it has not [param arrived], [param refusal] is one of the
    /// [code]REFUSAL_[/code] constants.
    #[signal]
    fn route_finished(arrived: bool, refusal: i32);

    /// A mantle has begun. [param kind] is a [code]MANTLE_[/code] constant, and [param height] is
    /// that of the lip above the feet.
    #[signal]
    fn mantle_started(
        kind: i32,
        height: f32,
        position: Vector3,
        normal: Vector3,
        collider: Option<Gd<Node3D>>,
    );

    /// A mantle has ended. [param completed] is false if it was cut short.
    #[signal]
    fn mantle_finished(completed: bool);

    /// [method match_target] has ended. [param reached] is false if it was cut short or blocked.
    #[signal]
    fn match_finished(reached: bool);

    /// A hand or foot has landed: the moment for a sound or dust.
    #[signal]
    fn limb_planted(limb: i32, position: Vector3, normal: Vector3, collider: Option<Gd<Node3D>>);

    #[func]
    pub(super) fn get_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        self.chosen_skeleton.get()
    }

    #[func]
    pub(super) fn get_facing_node(&self) -> Option<Gd<Node3D>> {
        self.chosen_facing.get()
    }

    #[func]
    pub(super) fn get_animation_tree(&self) -> Option<Gd<AnimationTree>> {
        self.chosen_tree.get()
    }

    #[func]
    fn set_animation_tree(&mut self, tree: Option<Gd<AnimationTree>>) {
        self.chosen_tree = NodeLink::to(tree);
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
    fn set_hold_filter(&mut self, filter: Callable) {
        self.is_filter_broken &= filter == self.hold_filter;
        self.hold_filter = filter;
    }

    #[func]
    fn set_lod_bias(&mut self, bias: f32) {
        if let Err(message) = detail::set_bias(&mut self.lod_bias, bias) {
            self.complain(message);
        }
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector3) {
        if direction.is_finite() {
            self.move_direction = direction;
        } else {
            self.complain(&not_a_number("move_direction"));
        }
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

impl ClimbController {
    /// Gives the input along the wall, from whichever property the game has set.
    pub(super) fn steering(&self) -> impl Fn(&mut Climber, &Context) -> Vec2 + use<> {
        let (input, direction) = (self.move_input.core(), self.move_direction.core());
        move |climber, cx| {
            let steered = climber.steer(direction.clamp_length_max(1.0), cx.body.frame);
            if direction == Vec3::ZERO { input } else { steered }
        }
    }

    fn watches_for_ledges(&self) -> bool {
        self.enabled && self.auto_grab
    }

    pub(super) fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}
