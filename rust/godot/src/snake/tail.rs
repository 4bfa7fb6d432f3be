//! The `SnakeTail` node.

mod debug;
mod state;

use std::cell::RefCell;

use clamber_core::snake::SnakeSettings;
use godot::classes::notify::Node3DNotification;
use godot::classes::{Engine, ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;
use godot::register::info::PropertyInfo;

use super::driver::Driver;
use super::rig::{TailRig, chain_of};
use super::{SnakeProfile, settings_of};
use crate::detail;
use crate::life::Life;
use crate::link::NodeLink;
use crate::report::Reporter;
use crate::rig::bone_hint;
use crate::world::Prober;

const NO_SKELETON: &str = "Its parent is not a Skeleton3D. Move it under the model's skeleton.";

/// Makes a chain of bones follow the path that its head took.
///
/// Put it under a [Skeleton3D] and move the model. Every joint lies on the head's path, one bone
/// length behind the last, and a clip or the profile's wave plays on top.
#[derive(GodotClass)]
#[class(init, tool, base = SkeletonModifier3D)]
pub struct SnakeTail {
    /// The bone that leads. Where empty it is the head of a snake, or the first bone behind the
    /// limbs of any other creature.
    #[export]
    #[var(set)]
    head_bone: GString,
    /// The bone that comes last. Where empty it is the far end of the body's midline.
    #[export]
    #[var(set)]
    tail_bone: GString,
    /// How the body follows. Where empty, the defaults apply.
    #[export]
    profile: Option<Gd<SnakeProfile>>,
    /// The layers of the surfaces that the body lies on, and of the walls that narrow its sway.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: i64,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// The model or body that the built-in head moves. Leave it empty to move the model yourself.
    #[export_group(name = "Built-in Head")]
    #[export]
    #[var(get, set)]
    driven_node: PhantomVar<Option<Gd<Node3D>>>,
    /// Poses less often while it looks small or is out of every camera's sight.
    #[export_group(name = "Level of Detail", prefix = "lod_")]
    #[export]
    #[init(val = true)]
    lod_enabled: bool,
    /// Raise it to keep full detail further off. At 1, detail falls once the creature fills less
    /// than a tenth of the picture's height.
    #[export(range = (0.1, 16.0, 0.01, exp))]
    #[var(set)]
    #[init(val = 1.0)]
    lod_bias: f32,
    /// Where the built-in head should go, in world space. Shorter than 1 is slower, and zero stops.
    #[var(get, set)]
    move_direction: PhantomVar<Vector3>,
    /// Set it while ticks are played again: it has no signals to hold back, but takes this like the other nodes.
    #[var]
    replaying: bool,

    /// Its parent, while it is in the tree.
    skeleton: Option<Gd<Skeleton3D>>,
    rig: Option<TailRig>,
    /// The skeleton that the chain was last looked for in, and its version.
    searched: Option<(InstanceId, u64)>,
    is_renamed: bool,
    shown_chain: RefCell<debug::ShownChain>,
    is_in_editor: bool,
    driver: Driver,
    prober: Prober,
    reporter: Reporter,
    base: Base<SkeletonModifier3D>,
}

#[godot_api]
impl SnakeTail {
    /// Forgets the path, and lays the body out straight behind the head. Call it after placing the
    /// model somewhere nearby. A longer jump than the profile's `teleport_distance` needs no call.
    #[func]
    fn reset_trail(&mut self) {
        if let Some(rig) = &mut self.rig {
            rig.tail.reset();
            rig.pacer.forget();
        }
    }

    /// The skeleton's indices of the bones that follow, head first. Empty where none were found.
    #[func]
    fn get_chain_bones(&mut self) -> PackedInt32Array {
        let parent = self.parent_skeleton();
        let known = std::mem::replace(&mut self.skeleton, parent);
        self.bind_chain();
        self.skeleton = known;
        self.rig.iter().flat_map(|rig| rig.tail.bones()).map(|bone| bone as i32).collect()
    }

    #[func]
    fn set_lod_bias(&mut self, bias: f32) {
        if let Err(message) = detail::set_bias(&mut self.lod_bias, bias) {
            self.complain(message);
        }
    }

    #[func]
    fn set_head_bone(&mut self, name: GString) {
        self.is_renamed |= name != self.head_bone;
        self.head_bone = name;
        self.refresh_warnings();
    }

    #[func]
    fn set_tail_bone(&mut self, name: GString) {
        self.is_renamed |= name != self.tail_bone;
        self.tail_bone = name;
        self.refresh_warnings();
    }

    #[func]
    fn get_driven_node(&self) -> Option<Gd<Node3D>> {
        self.driver.node.get()
    }

    #[func]
    fn set_driven_node(&mut self, node: Option<Gd<Node3D>>) {
        self.driver.node = NodeLink::to(node);
        self.refresh_warnings();
    }

    #[func]
    fn get_move_direction(&self) -> Vector3 {
        self.driver.direction()
    }

    #[func]
    fn set_move_direction(&mut self, direction: Vector3) {
        if let Err(message) = self.driver.set_direction(direction) {
            self.complain(message);
        }
    }
}

impl Life for SnakeTail {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        self.is_in_editor = Engine::singleton().is_editor_hint();
        self.skeleton = self.parent_skeleton();
        let node = self.to_gd().upcast();
        self.prober.ignore_own_body(&node);
    }

    fn on_exit_tree(&mut self) {
        self.skeleton = None;
    }

    fn on_physics_process(&mut self, delta: f64) {
        if let Err(message) = self.tick(delta as f32) {
            self.complain(message);
        }
    }
}

#[godot_api]
impl ISkeletonModifier3D for SnakeTail {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn process_modification_with_delta(&mut self, _delta: f64) {
        if self.is_in_editor {
            return;
        }
        self.bind_chain();
        if let Some(rig) = &mut self.rig {
            let period = detail::period(self.lod_enabled, self.lod_bias, rig.ball);
            rig.pose(period, || settings_of(self.profile.as_ref()));
        }
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        let Some(skeleton) = self.parent_skeleton() else {
            return [GString::from(NO_SKELETON)].into_iter().collect();
        };
        let chain = chain_of(&skeleton, [&self.head_bone, &self.tail_bone]).err();
        let driven = self.driver.driven(&skeleton.upcast()).err();
        chain.as_deref().into_iter().chain(driven).map(GString::from).collect()
    }

    fn on_validate_property(&self, property: &mut PropertyInfo) {
        if (property.property_name == "head_bone" || property.property_name == "tail_bone")
            && let Some(skeleton) = self.parent_skeleton()
        {
            property.hint_info = bone_hint(&skeleton);
        }
    }
}

impl SnakeTail {
    fn tick(&mut self, delta: f32) -> Result<(), &'static str> {
        if self.is_in_editor || !self.base().is_active() {
            self.reset_trail();
            return Ok(());
        }
        self.bind_chain();
        let settings = settings_of(self.profile.as_ref());
        let driven = self.drive(&settings, delta);
        let (Some(rig), Some(skeleton)) = (&mut self.rig, &self.skeleton) else { return Ok(()) };
        let input = rig.input(skeleton, &settings);
        let world = self.prober.world(&skeleton.clone().upcast(), self.collision_mask);
        rig.step(&input, settings, &world, delta).and(driven)
    }

    fn drive(&mut self, settings: &SnakeSettings, delta: f32) -> Result<(), &'static str> {
        let (Some(rig), Some(skeleton)) = (&mut self.rig, &self.skeleton) else { return Ok(()) };
        let Some(node) = self.driver.driven(&skeleton.clone().upcast())? else { return Ok(()) };
        let input = rig.input(skeleton, settings);
        let head = rig.tail.head(&input, settings);
        if let Some(step) = head.and_then(|head| self.driver.steer(node, &head, settings, delta)) {
            let _unbound = self.base_mut();
            step.make();
        }
        Ok(())
    }

    fn parent_skeleton(&self) -> Option<Gd<Skeleton3D>> {
        self.base().get_parent()?.try_cast().ok()
    }

    /// Brings the chain up to date with the skeleton's bones and with our names. After a bad name
    /// the last good chain stands, as long as its bones do.
    fn bind_chain(&mut self) {
        let Some(skeleton) = &self.skeleton else {
            (self.rig, self.searched) = (None, None);
            return self.complain(NO_SKELETON);
        };
        let bones = Some((skeleton.instance_id_unchecked(), skeleton.get_version()));
        if std::mem::replace(&mut self.searched, bones) != bones {
            self.rig = None;
        } else if !self.is_renamed {
            return;
        }
        self.is_renamed = false;
        match TailRig::find(skeleton, self.to_gd().upcast(), [&self.head_bone, &self.tail_bone]) {
            Ok(rig) => self.rig = Some(rig),
            Err(message) => self.complain(&message),
        }
    }

    fn refresh_warnings(&mut self) {
        if self.is_in_editor {
            self.base_mut().update_configuration_warnings();
        }
    }

    fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }
}
