//! The core's legs, bound to one `Skeleton3D`.

use clamber_core::legs::{
    Drawn, Footfall, Gait, GaitInput, GaitSettings, LegChoice, LegError, LegRig, LegSettings,
    Sketch,
};
use clamber_core::rig::BoneTransform;
use clamber_core::world::World;
use glam::Vec3;
use godot::classes::{Engine, Skeleton3D};
use godot::prelude::*;

use crate::convert::{self, ToCore, ToEngine};
use crate::rig::read_skinned_skeleton;
use crate::world::SceneSupports;

pub struct Walk {
    pub rig: LegRig,
    pub gait: Gait,
    /// One for each leg.
    pub settings: Vec<LegSettings>,
    pub style: GaitSettings,
    pub plane: Option<Vec3>,
    skeleton: Gd<Skeleton3D>,
    /// Changes when the skeleton's bones do.
    version: u64,
    /// Each leg's parent bone in world space, kept so that posing allocates nothing.
    parents: Vec<BoneTransform>,
}

impl Walk {
    pub fn new(skeleton: Gd<Skeleton3D>, choices: &[LegChoice]) -> Result<Self, LegError> {
        let rig = LegRig::new(&read_skinned_skeleton(&skeleton), choices)?;
        let version = skeleton.get_version();
        Ok(Self {
            rig,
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
        gait.step(&input, world, footfalls);
    }

    /// Each leg's group and sketch, in world space.
    pub fn sketches(&self) -> Vec<(usize, Sketch)> {
        let body = convert::bone_transform(self.skeleton.get_global_transform());
        let Self { rig, settings, style, plane, .. } = self;
        let input =
            GaitInput { rig, settings, style, plane: *plane, body, can_plant: true, delta: 0.0 };
        (0..settings.len()).map(|leg| (rig.legs[leg].group, Sketch::new(&input, leg))).collect()
    }

    /// How far the picture lies between the last two ticks, or `None` where it shows the last.
    fn fraction(&self) -> Option<f32> {
        let engine = Engine::singleton();
        (self.skeleton.is_physics_interpolated_and_enabled() && !engine.is_in_physics_frame())
            .then(|| engine.get_physics_interpolation_fraction() as f32)
    }

    fn with_drawn<T>(&mut self, read: impl FnOnce(&mut Self, &Drawn<SceneSupports>) -> T) -> T {
        let (supports, body) = match Engine::singleton().is_in_physics_frame() {
            true => (SceneSupports::ticked(), self.skeleton.get_global_transform()),
            false => (SceneSupports::drawn(), self.skeleton.get_global_transform_interpolated()),
        };
        let fraction = self.fraction().unwrap_or(1.0);
        read(self, &Drawn { supports: &supports, body: convert::bone_transform(body), fraction })
    }

    pub fn is_planted(&self, leg: usize) -> bool {
        self.gait.is_planted(leg, &SceneSupports::ticked(), self.fraction().unwrap_or(1.0))
    }

    /// Where each foot is drawn, and whether it is down.
    pub fn feet<'a>(
        &'a self,
        supports: &'a SceneSupports,
    ) -> impl Iterator<Item = (Vec3, bool)> + 'a {
        let body =
            convert::bone_transform(self.skeleton.clone().get_global_transform_interpolated());
        let drawn = Drawn { supports, body, fraction: self.fraction().unwrap_or(1.0) };
        (0..self.rig.legs.len()).filter_map(move |leg| {
            Some((self.gait.foot(leg, &drawn)?.position, self.is_planted(leg)))
        })
    }

    /// Before the first step, a foot is where the skeleton has it.
    pub fn foot_position(&mut self, leg: usize) -> Vec3 {
        self.with_drawn(|walk, drawn| match walk.gait.foot(leg, drawn) {
            Some(foot) => foot.position,
            None => {
                let leg = &walk.rig.legs[leg];
                walk.bone(drawn.body, Some(leg.foot_bone())).point(leg.foot_offset)
            }
        })
    }

    fn bone(&self, body: BoneTransform, bone: Option<usize>) -> BoneTransform {
        bone.map_or(body, |bone| {
            body * convert::bone_transform(self.skeleton.get_bone_global_pose(bone as i32))
        })
    }

    pub fn pose(&mut self, extension: f32) {
        self.with_drawn(|walk, drawn| {
            let shift = walk.gait.shift(drawn.fraction);
            walk.read_parents(drawn.body * shift);
            walk.shift_trunk(shift);
            let Self { rig, gait, skeleton, parents, .. } = walk;
            for (index, (leg, &parent)) in rig.legs.iter().zip(parents.iter()).enumerate() {
                let Some(foot) = gait.foot(index, drawn) else { continue };
                leg.pose(foot, drawn.body, parent, extension, |bone, rotation| {
                    if rotation.is_finite() {
                        skeleton.set_bone_pose_rotation(bone as i32, rotation.engine());
                    }
                });
                if extension < 1.0 {
                    // A bone with no scale at all has no rotation for the engine to read back.
                    let root = leg.bones[0] as i32;
                    let scale = skeleton.get_bone_pose_scale(root) * extension.max(1e-3);
                    skeleton.set_bone_pose_scale(root, scale);
                }
            }
        });
    }

    fn shift_trunk(&mut self, shift: BoneTransform) {
        let Some(bone) = self.rig.trunk_bone.filter(|_| shift != BoneTransform::IDENTITY) else {
            return;
        };
        let (bone, skeleton) = (bone as i32, &mut self.skeleton);
        let position = shift.point(skeleton.get_bone_pose_position(bone).core());
        let rotation = shift.rotation * skeleton.get_bone_pose_rotation(bone).core();
        if position.is_finite() && rotation.is_finite() {
            skeleton.set_bone_pose_position(bone, position.engine());
            skeleton.set_bone_pose_rotation(bone, rotation.normalize().engine());
        }
    }

    /// Reads all before any is written, since a read after a write makes the engine update bones.
    fn read_parents(&mut self, body: BoneTransform) {
        self.parents.clear();
        for (index, leg) in self.rig.legs.iter().enumerate() {
            let known = self.rig.legs[..index].iter().position(|other| other.parent == leg.parent);
            let parent = known.map_or_else(|| self.bone(body, leg.parent), |at| self.parents[at]);
            self.parents.push(parent);
        }
    }
}
