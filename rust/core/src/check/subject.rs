//! Which bones of a rig the checker watches.

use glam::Vec3;

use super::chain::{Chain, Hinge, Knee, Sole};
use super::creature;
use crate::rig::{Humanoid, Limb, LimbBones, Measure, Skeleton};

/// A bone that must stay out of geometry from end to end.
#[derive(Clone, Copy)]
pub struct SolidBone {
    pub bone: usize,
    /// The end that is a solid point too.
    pub from: usize,
    /// The other end: a bone, and an offset from it.
    pub to: (usize, Vec3),
}

#[derive(Clone)]
pub struct Subject {
    pub names: Vec<String>,
    pub chains: Vec<Chain>,
    pub knees: Vec<Knee>,
    /// Points that must stay out of geometry.
    pub solid_points: Vec<(usize, Vec3)>,
    pub solid_bones: Vec<SolidBone>,
    pub turning_bones: Vec<usize>,
    /// Beside an adult's.
    pub size: f32,
    pub drift_bar: f32,
}

impl Subject {
    pub fn humanoid(skeleton: &Skeleton, humanoid: &Humanoid, scale: f32) -> Self {
        let measure = Measure::new(skeleton, humanoid, scale);
        let dims = measure.dims();
        let chains = Limb::ALL.map(|limb| {
            let (bones, built) = (&humanoid.limbs[limb.index()], dims.limb(limb));
            let joints = vec![bones.upper, bones.lower, bones.end];
            let pad_bone = bones.toe.unwrap_or(bones.end);
            let rest = measure.rest(pad_bone);
            Chain {
                lengths: lengths(skeleton, &joints, scale),
                joints,
                pad_bone,
                pad: rest.local_point(built.pad.position),
                sole: Some(Sole::new(rest, built.pad.y())),
            }
        });
        let knees = Limb::ALL.map(|limb| {
            let LimbBones { upper, lower, end, .. } = humanoid.limbs[limb.index()];
            let hinge = measure.rest(upper).rotation.inverse() * dims.limb(limb).bones.hinge();
            Knee { upper, lower, end: (end, Vec3::ZERO), hinge: Hinge::Strict(hinge) }
        });
        let halves = |[upper, lower, end]: [usize; 3]| {
            [(upper, upper), (lower, end)].map(|(bone, to)| SolidBone {
                bone,
                from: lower,
                to: (to, Vec3::ZERO),
            })
        };
        let chest = humanoid.chest();
        let limbs = humanoid.limbs.each_ref().map(|limb| [limb.upper, limb.lower, limb.end]);
        let joints = limbs.iter().flat_map(|limb| &limb[1..]).copied();
        let joints = joints.chain([humanoid.hips, chest, humanoid.head]);
        let skull = (humanoid.head, measure.rest(humanoid.head).local_point(dims.head.center));
        Self {
            names: names(skeleton),
            solid_points: joints.map(|bone| (bone, Vec3::ZERO)).chain([skull]).collect(),
            solid_bones: limbs.into_iter().flat_map(halves).collect(),
            turning_bones: humanoid
                .describe(skeleton)
                .iter()
                .filter_map(|(_, bone)| skeleton.find(bone))
                .collect(),
            chains: chains.into(),
            knees: knees.into(),
            size: dims.scale(),
            drift_bar: 0.005 * dims.scale(),
        }
    }

    pub fn creature(skeleton: &Skeleton, legs: &[(Vec<usize>, Vec3)], scale: f32) -> Self {
        /// An adult's leg, from hip to sole.
        const ADULT_LEG: f32 = 0.94;
        let mut chains: Vec<_> = legs
            .iter()
            .filter_map(|(joints, tip)| {
                let (pad_bone, lengths) = (*joints.last()?, lengths(skeleton, joints, scale));
                Some(Chain { joints: joints.clone(), lengths, pad_bone, pad: *tip, sole: None })
            })
            .collect();
        let length = |chain: &Chain| {
            let tip = chain.pad.length() * skeleton.global_rest(chain.pad_bone).scale * scale;
            chain.lengths.iter().sum::<f32>() + tip
        };
        let up = creature::up(skeleton, &chains);
        for chain in &mut chains {
            chain.sole = creature::sole(skeleton, chain, up, length(chain) / scale);
        }
        let bones: Vec<_> = chains.iter().flat_map(|chain| &chain.joints).copied().collect();
        let leg = chains.iter().map(length).reduce(f32::min).unwrap_or(ADULT_LEG);
        Self {
            names: names(skeleton),
            knees: chains.iter().flat_map(|chain| creature::knees(skeleton, chain)).collect(),
            solid_points: bones.iter().map(|&bone| (bone, Vec3::ZERO)).collect(),
            solid_bones: chains.iter().flat_map(creature::solid_bones).collect(),
            turning_bones: bones,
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
