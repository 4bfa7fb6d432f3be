//! Which bones of a rig the checker watches.

use glam::Vec3;

use crate::rig::{Humanoid, Limb, Measure, Skeleton};

/// An arm or a leg. Offsets and axes are in their bone's own space.
#[derive(Clone)]
pub struct Chain {
    pub joints: Vec<usize>,
    pub lengths: Vec<f32>,
    /// Of the elbow or knee, in the first joint's space.
    pub hinge: Option<Vec3>,
    pub pad_bone: usize,
    pub pad: Vec3,
    /// A creature's pointed foot has none.
    pub pad_normal: Option<Vec3>,
}

#[derive(Clone)]
pub struct Subject {
    pub names: Vec<String>,
    pub chains: Vec<Chain>,
    /// Points that must stay out of geometry.
    pub solid_points: Vec<(usize, Vec3)>,
    pub turning_bones: Vec<usize>,
    /// Beside an adult's.
    pub size: f32,
    pub drift_bar: f32,
}

impl Subject {
    pub fn humanoid(skeleton: &Skeleton, humanoid: &Humanoid, scale: f32) -> Self {
        let measure = Measure::new(skeleton, humanoid, scale);
        let build = measure.build();
        let chains = Limb::ALL.map(|limb| {
            let (bones, built) = (&humanoid.limbs[limb.index()], build.limb(limb));
            let joints = vec![bones.upper, bones.lower, bones.end];
            let pad_bone = bones.toe.unwrap_or(bones.end);
            let rest = measure.rest(pad_bone);
            Chain {
                lengths: lengths(skeleton, &joints, scale),
                joints,
                hinge: Some(measure.rest(bones.upper).rotation.inverse() * built.bones.hinge()),
                pad_bone,
                pad: rest.local_point(built.pad.position),
                pad_normal: Some(rest.rotation.inverse() * built.pad.y()),
            }
        });
        let chest = humanoid.chest();
        let joints = chains.iter().flat_map(|chain| &chain.joints[1..]).copied();
        let joints = joints.chain([humanoid.hips, chest, humanoid.head]);
        let skull = (humanoid.head, measure.rest(humanoid.head).local_point(build.head.center));
        Self {
            names: names(skeleton),
            solid_points: joints.map(|bone| (bone, Vec3::ZERO)).chain([skull]).collect(),
            turning_bones: humanoid
                .describe(skeleton)
                .iter()
                .filter_map(|(_, bone)| skeleton.find(bone))
                .collect(),
            chains: chains.into(),
            size: build.scale(),
            drift_bar: 0.005 * build.scale(),
        }
    }

    pub fn creature(skeleton: &Skeleton, legs: &[(Vec<usize>, Vec3)], scale: f32) -> Self {
        /// An adult's leg, from hip to sole.
        const ADULT_LEG: f32 = 0.94;
        let chains: Vec<_> = legs
            .iter()
            .filter_map(|(joints, tip)| {
                let (pad_bone, lengths) = (*joints.last()?, lengths(skeleton, joints, scale));
                Some(Chain {
                    joints: joints.clone(),
                    lengths,
                    hinge: None,
                    pad_bone,
                    pad: *tip,
                    pad_normal: None,
                })
            })
            .collect();
        let length = |chain: &Chain| {
            let tip = chain.pad.length() * skeleton.global_rest(chain.pad_bone).scale * scale;
            chain.lengths.iter().sum::<f32>() + tip
        };
        let leg = chains.iter().map(length).reduce(f32::min).unwrap_or(ADULT_LEG);
        Self {
            names: names(skeleton),
            solid_points: chains
                .iter()
                .flat_map(|chain| &chain.joints)
                .map(|&bone| (bone, Vec3::ZERO))
                .collect(),
            turning_bones: Vec::new(),
            chains,
            size: leg / ADULT_LEG,
            drift_bar: 0.005 * leg,
        }
    }
}

fn names(skeleton: &Skeleton) -> Vec<String> {
    skeleton.bones().iter().map(|bone| bone.name.clone()).collect()
}

fn lengths(skeleton: &Skeleton, joints: &[usize], scale: f32) -> Vec<f32> {
    let at = |bone| skeleton.global_rest(bone).position;
    joints.windows(2).map(|pair| at(pair[0]).distance(at(pair[1])) * scale).collect()
}
