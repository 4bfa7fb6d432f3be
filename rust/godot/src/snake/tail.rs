//! The `SnakeTail` node.

use clamber_core::rig::BoneTransform;
use clamber_core::snake::{SnakeSettings, Tail, TailInput, find_chain};
use godot::classes::{ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use super::SnakeProfile;
use crate::convert::{self, ToCore, ToEngine};
use crate::report::Reporter;
use crate::rig::read_skeleton;
use crate::world::{Prober, SceneSupports};

/// After the scripts that move the model, so that each tick records where that tick left it.
const PHYSICS_PRIORITY: i32 = 100;

/// Makes a chain of bones follow the path that its head took.
///
/// Put it under a [Skeleton3D] and move the model. Every joint lies on the head's path, one bone
/// length behind the last, with the offset from the body's axis that it has at rest.
#[derive(GodotClass)]
#[class(init, base = SkeletonModifier3D)]
pub struct SnakeTail {
    /// The bone that leads. Where empty it is the head of a snake, or the first bone behind the
    /// limbs of any other creature.
    #[export]
    head_bone: GString,
    /// The bone that comes last. Where empty it is the far end of the body's midline.
    #[export]
    tail_bone: GString,
    /// How the body follows. Where empty, the defaults apply.
    #[export]
    profile: Option<Gd<SnakeProfile>>,
    /// The layers of the surfaces that the trail rides on when they move.
    #[export(flags_3d_physics)]
    #[init(val = 1)]
    collision_mask: u32,

    tail: Option<Tail>,
    source: Option<Source>,
    prober: Prober,
    reporter: Reporter,
    base: Base<SkeletonModifier3D>,
}

/// What the chain was last looked for in, and by which names.
#[derive(PartialEq)]
struct Source {
    skeleton: InstanceId,
    version: u64,
    names: [GString; 2],
}

#[godot_api]
impl SnakeTail {
    /// Forgets the path, and lays the body out straight behind the head. Call it after placing the
    /// model somewhere nearby. A longer jump than the profile's `teleport_distance` needs no call.
    #[func]
    fn reset_trail(&mut self) {
        self.tail.iter_mut().for_each(Tail::reset);
    }

    /// The skeleton's indices of the bones that follow, head first. Empty where none were found.
    #[func]
    fn get_chain_bones(&mut self) -> PackedInt32Array {
        self.bound_skeleton();
        self.tail.iter().flat_map(Tail::bones).map(|bone| bone as i32).collect()
    }
}

#[godot_api]
impl ISkeletonModifier3D for SnakeTail {
    fn enter_tree(&mut self) {
        let node = self.to_gd().upcast();
        self.prober.ignore_own_body(&node);
        if self.base().get_physics_process_priority() == 0 {
            self.base_mut().set_physics_process_priority(PHYSICS_PRIORITY);
        }
    }

    fn physics_process(&mut self, _delta: f64) {
        if !self.base().is_active() {
            return self.reset_trail();
        }
        let Some(skeleton) = self.bound_skeleton() else { return };
        let (this, settings) = (self.to_gd(), self.settings());
        let Some(tail) = &mut self.tail else { return };
        let input = read_input(tail, &skeleton, skeleton.get_global_transform());
        let world = self.prober.world(&skeleton.upcast(), self.collision_mask);
        if let Err(message) = tail.step(&input, &settings, &world) {
            self.reporter.error(&this, message);
        }
    }

    fn process_modification_with_delta(&mut self, _delta: f64) {
        let Some(mut skeleton) = self.bound_skeleton() else { return };
        let settings = self.settings();
        let Some(tail) = &mut self.tail else { return };
        let placement = skeleton.get_global_transform_interpolated();
        let input = read_input(tail, &skeleton, placement);
        let base =
            tail.base_bone().map_or(BoneTransform::IDENTITY, |bone| pose_of(&skeleton, bone));
        tail.pose(&input, base, &settings, &SceneSupports::drawn(), |bone, pose| {
            skeleton.set_bone_pose(bone as i32, pose.engine());
        });
    }
}

impl SnakeTail {
    fn settings(&self) -> SnakeSettings {
        self.profile.as_ref().map(|profile| profile.bind().settings().clone()).unwrap_or_default()
    }

    /// The skeleton, with `tail` brought up to date with its bones and with our names.
    fn bound_skeleton(&mut self) -> Option<Gd<Skeleton3D>> {
        let parent = self.base().get_parent().and_then(|node| node.try_cast::<Skeleton3D>().ok());
        let Some(skeleton) = parent else {
            (self.tail, self.source) = (None, None);
            let message = "Its parent is not a Skeleton3D. Move it under the model's skeleton.";
            self.reporter.error(&self.to_gd(), message);
            return None;
        };
        let source = Source {
            skeleton: skeleton.instance_id(),
            version: skeleton.get_version(),
            names: [self.head_bone.clone(), self.tail_bone.clone()],
        };
        if self.source.as_ref() != Some(&source) {
            self.find_tail(&skeleton, source);
        }
        Some(skeleton)
    }

    /// After a bad name the last good chain stands, as long as its bones do.
    fn find_tail(&mut self, node: &Gd<Skeleton3D>, source: Source) {
        let bones_of = |source: &Source| (source.skeleton, source.version);
        if self.source.as_ref().map(bones_of) != Some(bones_of(&source)) {
            self.tail = None;
        }
        let [head, tail] =
            source.names.each_ref().map(|it| (!it.is_empty()).then(|| it.to_string()));
        self.source = Some(source);
        let skeleton = read_skeleton(node);
        match find_chain(&skeleton, head.as_deref(), tail.as_deref()) {
            Ok(chain) => {
                let placed = node.is_inside_tree().then(|| node.get_global_transform());
                let up = placed.unwrap_or(Transform3D::IDENTITY).basis.rows[1].core();
                self.tail = Some(Tail::new(&skeleton, &chain, up));
            }
            Err(message) => self.reporter.error(&self.to_gd(), &message),
        }
    }
}

fn read_input(tail: &Tail, skeleton: &Gd<Skeleton3D>, placement: Transform3D) -> TailInput {
    TailInput { placement: placement.core(), head: pose_of(skeleton, tail.head_bone()) }
}

fn pose_of(skeleton: &Gd<Skeleton3D>, bone: usize) -> BoneTransform {
    convert::bone_transform(skeleton.get_bone_global_pose(bone as i32))
}
