//! The core's legs, bound to one `Skeleton3D`.

use clamber_core::detail::Ball;
use clamber_core::legs::{
    Drawn, Footfall, Gait, GaitInput, GaitSettings, Leg, LegChoice, LegOutline, LegRig, LegSettings,
};
use clamber_core::rig::BoneTransform;
use clamber_core::world::World;
use glam::Vec3;
use godot::classes::{Engine, Skeleton3D, SkeletonModifier3D};
use godot::prelude::*;

use crate::convert::{self, ToCore, ToEngine};
use crate::detail::{Pacer, Posing};
use crate::rig::{BoneWrite, BoneWriter, read_skinned_skeleton, tick_fraction};
use crate::world::SceneSupports;

pub struct Walk {
    pub rig: LegRig,
    /// Whether its legs were found, and not listed.
    pub is_found: bool,
    pub gait: Gait,
    /// One for each leg.
    pub settings: Vec<LegSettings>,
    pub style: GaitSettings,
    pub plane: Option<Vec3>,
    /// Holds the legs, as of the last tick.
    pub ball: Ball,
    pacer: Pacer,
    /// As it was last posed.
    extension: f32,
    skeleton: Gd<Skeleton3D>,
    /// Changes when the skeleton's bones do.
    version: u64,
    /// Each leg's parent bone in world space, kept so that posing allocates nothing.
    parents: Vec<BoneTransform>,
}

pub fn find_legs(skeleton: &Gd<Skeleton3D>, choices: &[LegChoice]) -> Result<LegRig, String> {
    LegRig::new(&read_skinned_skeleton(skeleton)?, choices).map_err(|error| error.to_string())
}

impl Walk {
    pub fn new(
        skeleton: Gd<Skeleton3D>,
        modifier: Gd<SkeletonModifier3D>,
        choices: &[LegChoice],
    ) -> Result<Self, String> {
        let rig = find_legs(&skeleton, choices)?;
        let version = skeleton.get_version();
        Ok(Self {
            rig,
            is_found: choices.is_empty(),
            ball: Ball::default(),
            pacer: Pacer::new(skeleton.clone(), modifier),
            extension: 1.0,
            skeleton,
            version,
            gait: Gait::default(),
            settings: Vec::new(),
            style: GaitSettings::default(),
            plane: None,
            parents: Vec::new(),
        })
    }

    /// Whether its skeleton still stands, with the bones that it was built from.
    pub fn is_current(&self) -> bool {
        self.skeleton.is_instance_valid() && self.skeleton.get_version() == self.version
    }

    pub fn step(
        &mut self,
        world: &impl World,
        can_plant: bool,
        delta: f32,
        footfalls: &mut Vec<Footfall>,
    ) {
        let body = convert::bone_transform(self.skeleton.get_global_transform());
        let Self { rig, settings, style, plane, gait, .. } = self;
        let input = GaitInput { rig, settings, style, plane: *plane, body, can_plant, delta };
        let is_calm = gait.is_at_rest();
        gait.step(&input, world, footfalls);
        self.pacer.tick(is_calm && gait.is_at_rest());
        self.ball = input.ball();
    }

    pub fn set_gait(&mut self, gait: Gait) {
        self.gait = gait;
        self.pacer.forget();
    }

    /// Each leg's group and sketch, in world space.
    pub fn sketches(&self) -> Vec<(usize, LegOutline)> {
        let body = convert::bone_transform(self.skeleton.get_global_transform());
        let Self { rig, settings, style, plane, .. } = self;
        let input =
            GaitInput { rig, settings, style, plane: *plane, body, can_plant: true, delta: 0.0 };
        (0..settings.len()).map(|leg| (rig.legs[leg].group, LegOutline::new(&input, leg))).collect()
    }

    pub fn is_planted(&self, leg: usize) -> bool {
        self.gait.is_planted(leg, &SceneSupports::ticked(), fraction(&self.skeleton))
    }

    /// Where each foot is drawn, and whether it is down.
    pub fn feet<'a>(
        &'a self,
        supports: &'a SceneSupports,
    ) -> impl Iterator<Item = (Vec3, bool)> + 'a {
        let body =
            convert::bone_transform(self.skeleton.clone().get_global_transform_interpolated());
        let drawn = Drawn { supports, body, fraction: fraction(&self.skeleton) };
        (0..self.rig.legs.len()).filter_map(move |leg| {
            Some((self.gait.foot(leg, &drawn)?.position, self.is_planted(leg)))
        })
    }

    /// Before the first step, a foot is where the skeleton has it.
    pub fn foot_position(&mut self, leg: usize) -> Vec3 {
        let (supports, body) = match Engine::singleton().is_in_physics_frame() {
            true => (SceneSupports::ticked(), self.skeleton.get_global_transform()),
            false => (SceneSupports::drawn(), self.skeleton.get_global_transform_interpolated()),
        };
        let (body, fraction) = (convert::bone_transform(body), fraction(&self.skeleton));
        match self.gait.foot(leg, &Drawn { supports: &supports, body, fraction }) {
            Some(foot) => foot.position,
            None => {
                let leg = &self.rig.legs[leg];
                bone(&self.skeleton, body, Some(leg.foot_bone())).point(leg.foot_offset)
            }
        }
    }

    pub fn pose(&mut self, extension: f32, period: u32) {
        let Self { rig, gait, parents, pacer, .. } = self;
        if std::mem::replace(&mut self.extension, extension) != extension {
            pacer.stir();
        }
        pacer.pose(period, |Posing { mut writer, placement, supports }| {
            let (body, fraction) = (convert::bone_transform(placement), fraction(writer.skeleton));
            let (drawn, shift) = (Drawn { supports, body, fraction }, gait.shift(fraction));
            read_parents(writer.skeleton, &rig.legs, body * shift, parents);
            if let Some(trunk) = rig.trunk_bone.filter(|_| shift != BoneTransform::IDENTITY) {
                shift_trunk(&mut writer, trunk as i32, shift);
            }
            for (index, (leg, &parent)) in rig.legs.iter().zip(parents.iter()).enumerate() {
                let Some(foot) = gait.foot(index, &drawn) else { continue };
                leg.pose(foot, body, parent, extension, |bone, rotation| {
                    if rotation.is_finite() {
                        writer.write(bone as i32, BoneWrite::Rotation(rotation.engine()));
                    }
                });
                if extension < 1.0 {
                    // A bone with no scale at all has no rotation for the engine to read back.
                    let root = leg.bones[0] as i32;
                    let scale = writer.skeleton.get_bone_pose_scale(root) * extension.max(1e-3);
                    writer.write(root, BoneWrite::Scale(scale));
                }
            }
        });
    }
}

/// How far the picture lies between the last two ticks.
fn fraction(skeleton: &Gd<Skeleton3D>) -> f32 {
    let fraction = tick_fraction(skeleton);
    if fraction < 1.0 && Engine::singleton().is_in_physics_frame() { 1.0 } else { fraction }
}

fn bone(skeleton: &Gd<Skeleton3D>, body: BoneTransform, bone: Option<usize>) -> BoneTransform {
    bone.map_or(body, |bone| {
        body * convert::bone_transform(skeleton.get_bone_global_pose(bone as i32))
    })
}

fn shift_trunk(writer: &mut BoneWriter, bone: i32, shift: BoneTransform) {
    let position = shift.point(writer.skeleton.get_bone_pose_position(bone).core());
    let rotation = shift.rotation * writer.skeleton.get_bone_pose_rotation(bone).core();
    if position.is_finite() && rotation.is_finite() {
        writer.write(bone, BoneWrite::Position(position.engine()));
        writer.write(bone, BoneWrite::Rotation(rotation.normalize().engine()));
    }
}

/// Reads all before any is written, since a read after a write makes the engine update bones.
fn read_parents(
    skeleton: &Gd<Skeleton3D>,
    legs: &[Leg],
    body: BoneTransform,
    parents: &mut Vec<BoneTransform>,
) {
    parents.clear();
    for (index, leg) in legs.iter().enumerate() {
        let known = legs[..index].iter().position(|other| other.parent == leg.parent);
        parents.push(known.map_or_else(|| bone(skeleton, body, leg.parent), |at| parents[at]));
    }
}
