//! The `ArmAimRig` node.

mod debug;
mod state;

use clamber_core::aim::{AimInput, AimSettings, Aimer, pose_shares};
use clamber_core::rig::{HumanoidPoser, Limb};
use glam::Vec3;
use godot::classes::notify::Node3DNotification;
use godot::classes::{
    Animation, BoneMap, Engine, ISkeletonModifier3D, Skeleton3D, SkeletonModifier3D,
};
use godot::prelude::*;

use super::AimProfile;
use super::clips::AdditivePoses;
use crate::climb::{needs_hand, note_arm_user};
use crate::convert::{self, ToCore};
use crate::debug::Trace;
use crate::life::Life;
use crate::report::{Reporter, not_a_number};
use crate::rig::{BoneWriter, bone_map_overrides, is_holding_on, make_poser, tick_fraction};

/// Points a humanoid's arm along a direction, and turns its head.
///
/// Put it under a [Skeleton3D] and set [member aim_direction]. It works on top of whatever clip
/// or climb is playing.
#[derive(GodotClass)]
#[class(init, tool, base = SkeletonModifier3D)]
pub struct ArmAimRig {
    /// Where the forearm points, in world space. Zero gives the arm back to the animation.
    #[export]
    #[var(set)]
    aim_direction: Vector3,
    /// Where the head looks, in world space. At zero it looks along [member aim_direction].
    #[export]
    #[var(set)]
    look_direction: Vector3,
    /// Which arm aims. The values are [ClimbController]'s limbs.
    #[export(enum = (Left = 0, Right = 1))]
    #[var(set)]
    #[init(val = 1)]
    arm: i32,
    /// Timing and limits. Left empty, the defaults apply.
    #[export]
    profile: Option<Gd<AimProfile>>,
    /// On, it ticks only when the game calls [method step].
    #[export]
    manual_step: bool,
    /// A clip whose first frame, less the rest pose, is added when aiming straight up. With any of
    /// the three clips set, the built-in lean is left out.
    #[export_group(name = "Additive poses", prefix = "pose_")]
    #[export]
    pose_up: Option<Gd<Animation>>,
    /// The same for a level aim.
    #[export]
    pose_forward: Option<Gd<Animation>>,
    /// The same for aiming straight down.
    #[export]
    pose_down: Option<Gd<Animation>>,
    /// Names the bones where detection does not find them.
    #[export_group(name = "Bones")]
    #[export]
    bone_map: Option<Gd<BoneMap>>,
    /// Set it while ticks are played again: it has no signals to hold back, but takes this like the other nodes.
    #[var]
    replaying: bool,

    aimer: Aimer,
    source: Option<Source>,
    poser: Option<HumanoidPoser>,
    poses: AdditivePoses,
    fault: Option<String>,
    trace: Trace,
    reporter: Reporter,
    base: Base<SkeletonModifier3D>,
}

/// What the poser and the poses were made from.
#[derive(PartialEq)]
struct Source {
    skeleton: InstanceId,
    version: u64,
    resources: [Option<InstanceId>; 4],
}

#[godot_api]
impl ArmAimRig {
    /// How far the arm has come up, from 0 to 1. Wait for 1 before a shot that must leave the hand
    /// along the aim.
    #[func]
    fn get_aim_weight(&self) -> f32 {
        self.aimer.pointing(&self.settings(), false, 1.0).weight
    }

    #[func]
    fn set_aim_direction(&mut self, direction: Vector3) {
        if self.accepts("aim_direction", direction) {
            self.aim_direction = direction;
        }
    }

    #[func]
    fn set_look_direction(&mut self, direction: Vector3) {
        if self.accepts("look_direction", direction) {
            self.look_direction = direction;
        }
    }

    #[func]
    fn set_arm(&mut self, arm: i32) {
        match arm {
            0 | 1 => self.arm = arm,
            _ => self.complain("`arm` must be 0 for the left or 1 for the right."),
        }
    }
}

impl Life for ArmAimRig {
    fn is_stepped_by_hand(&self) -> bool {
        self.manual_step
    }

    fn on_enter_tree(&mut self) {
        note_arm_user();
    }

    fn on_physics_process(&mut self, delta: f64) {
        if !self.base().is_active() {
            self.aimer = Aimer::default();
            return;
        }
        let Some(skeleton) = self.bound_skeleton() else { return };
        let Some(poser) = &self.poser else { return };
        let origin = poser.origin(convert::bone_transform(skeleton.get_global_transform()));
        let local = |direction: Vector3| origin.rotation.inverse() * direction.core();
        let hand = Limb::HANDS[self.arm as usize];
        // A climber's other hand gets to its hold first.
        let waits = self.aim_direction != Vector3::ZERO
            && self.get_aim_weight() == 0.0
            && needs_hand(&skeleton, hand);
        let input = AimInput {
            hand,
            aim: if waits { Vec3::ZERO } else { local(self.aim_direction) },
            look: local(self.look_direction),
            is_holding_on: is_holding_on(&skeleton),
        };
        self.aimer.step(&input, &self.settings(), delta as f32);
    }
}

#[godot_api]
impl ISkeletonModifier3D for ArmAimRig {
    fn on_notification(&mut self, what: Node3DNotification) {
        self.live(what);
    }

    fn process_modification_with_delta(&mut self, _delta: f64) {
        if !self.aimer.is_posing() {
            return;
        }
        let Some(mut skeleton) = self.bound_skeleton() else { return };
        let (settings, between) = (self.settings(), tick_fraction(&skeleton));
        let Some(poser) = &mut self.poser else { return };
        let pointing = self.aimer.pointing(&settings, !self.poses.is_empty(), between);
        let shares = pose_shares(pointing.direction).map(|share| share * pointing.lean);
        self.poses.add(&mut skeleton, shares);
        let reader = skeleton.clone();
        let animated = |bone| convert::bone_transform(reader.get_bone_global_pose(bone as i32));
        BoneWriter::new(&mut skeleton).write_poses(poser.point(&pointing, animated));
    }

    fn get_configuration_warnings(&self) -> PackedStringArray {
        self.fault.iter().map(GString::from).collect()
    }
}

impl ArmAimRig {
    /// The hand that it poses, or is about to.
    pub fn wanted_hand(&self) -> Option<Limb> {
        let pointing = self.aimer.pointing(&self.settings(), false, 1.0);
        let wanted = (self.aim_direction != Vector3::ZERO).then(|| Limb::HANDS[self.arm as usize]);
        let hand = (pointing.weight > 0.0).then_some(pointing.hand).or(wanted);
        hand.filter(|_| self.base().is_active() && self.poser.is_some())
    }

    fn settings(&self) -> AimSettings {
        self.profile.as_ref().map(|profile| profile.bind().settings().clone()).unwrap_or_default()
    }

    fn complain(&mut self, message: &str) {
        let node = self.to_gd();
        self.reporter.error(&node, message);
    }

    fn accepts(&mut self, name: &str, direction: Vector3) -> bool {
        if !direction.is_finite() {
            self.complain(&not_a_number(name));
        }
        direction.is_finite()
    }

    /// A warning in the editor, and an error in a game.
    fn set_fault(&mut self, fault: Option<String>) {
        if self.fault != fault {
            self.fault.clone_from(&fault);
            match fault.filter(|_| !Engine::singleton().is_editor_hint()) {
                Some(message) => self.complain(&message),
                None => self.base_mut().update_configuration_warnings(),
            }
        }
    }

    /// The skeleton, with the poser and the poses brought up to date with it.
    fn bound_skeleton(&mut self) -> Option<Gd<Skeleton3D>> {
        let Some(skeleton) = self.base().get_skeleton() else {
            self.source = None;
            let message = "Its parent is not a Skeleton3D. Move it under the model's skeleton.";
            self.set_fault(Some(message.to_owned()));
            return None;
        };
        let clips = [
            ("pose_up", &self.pose_up),
            ("pose_forward", &self.pose_forward),
            ("pose_down", &self.pose_down),
        ];
        let [up, forward, down] = clips.map(|(_, clip)| clip.as_ref().map(Gd::instance_id));
        let source = Some(Source {
            skeleton: skeleton.instance_id(),
            version: skeleton.get_version(),
            resources: [up, forward, down, self.bone_map.as_ref().map(Gd::instance_id)],
        });
        if self.source != source {
            let overrides = self.bone_map.as_ref().map(bone_map_overrides).unwrap_or_default();
            let (poser, poses) =
                (make_poser(&skeleton, &overrides), AdditivePoses::read(&skeleton, clips));
            let fault = poser.as_ref().err().or(poses.as_ref().err()).cloned();
            (self.source, self.poser) = (source, poser.ok());
            self.poses = poses.unwrap_or_default();
            self.set_fault(fault);
        }
        Some(skeleton)
    }
}
