//! The humanoids that tests pose.

use glam::Vec3;

use super::{adult_skeleton, load_skeleton};
use crate::motion::{Frame, aim};
use crate::rig::{BoneTransform, Humanoid, HumanoidPoser, Limb, LimbGoal, PoseGoals, Skeleton};

#[derive(Clone)]
pub struct Rig {
    pub name: &'static str,
    pub skeleton: Skeleton,
    pub humanoid: Humanoid,
}

impl Rig {
    fn new(name: &'static str, skeleton: Skeleton) -> Self {
        Self { name, humanoid: Humanoid::detect(&skeleton, &[]).unwrap(), skeleton }
    }

    pub fn adult() -> Self {
        Self::new("adult", adult_skeleton())
    }

    /// The plain adult, and each shared rig that is there.
    pub fn all() -> Vec<Self> {
        let files = [
            "rigs/unreal_names_male.glb",
            "rigs/scale001_valid_woman.glb",
            "rigs/rigify_def_mannyquin.glb",
            "rigs/rigify_twist_skeleton.glb",
            "rigs/cesium_man.glb",
            "rigs/mixamo_names_banana.vrm",
            "rigs/kaykit_knight.glb",
        ];
        let shared =
            files.into_iter().filter_map(|file| Some(Self::new(file, load_skeleton(file)?)));
        std::iter::once(Self::adult()).chain(shared).collect()
    }

    pub fn is_cartoon(&self) -> bool {
        ["banana", "knight"].iter().any(|name| self.name.contains(name))
    }

    /// Each bone's pose, with the arms hanging at the sides.
    pub fn standing(&self, poser: &mut HumanoidPoser) -> Vec<BoneTransform> {
        let dims = poser.dims();
        let limbs = Limb::ALL.map(|limb| {
            let (dims, outward) = (dims.limb(limb), limb.outward());
            if !limb.is_hand() {
                return LimbGoal { pad: dims.pad, ..LimbGoal::default() };
            }
            let reach = dims.length() + 0.5 * dims.extremity_length();
            let palm = dims.start + Vec3::new(0.25 * outward, -0.9, -0.1) * reach;
            let pad = Frame::new(palm, aim(Vec3::Y, Vec3::X * outward));
            LimbGoal { pad, relax: 1.0, ..LimbGoal::default() }
        });
        let figure = PoseGoals { hips: Frame::at(dims.hips), limbs, ..PoseGoals::default() };
        let mut pose: Vec<_> = self.skeleton.bones().iter().map(|bone| bone.rest).collect();
        poser
            .pose(&figure, 1.0, |_| BoneTransform::IDENTITY)
            .for_each(|it| pose[it.bone] = it.pose);
        pose
    }
}
