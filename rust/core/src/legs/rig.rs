//! A skeleton's legs and their groups, found or listed.

use std::fmt;

use glam::Vec3;

use super::find::{self, Limb, Plan};
use super::{Leg, Pattern};
use crate::rig::Skeleton;
use crate::rig::anatomy::Anatomy;

/// A leg as the user lists it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LegChoice {
    pub root_bone: String,
    /// Empty takes the end of the longest chain under the root.
    pub foot_bone: String,
    /// `None` leaves it to the pattern.
    pub group: Option<usize>,
}

/// Each `leg` is an index into the user's list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LegError {
    NoneFound,
    TooMany(usize),
    NoSuchBone { leg: usize, setting: &'static str, bone: String },
    NotAChain { leg: usize },
    TooShort { leg: usize },
    TooLong { leg: usize, bones: usize },
    Overlaps { leg: usize, other: usize },
}

impl fmt::Display for LegError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NoneFound => write!(
                f,
                "No legs were found that reach the ground in the rest pose. List them in `legs`."
            ),
            Self::TooMany(count) => {
                write!(f, "There are {count} legs. List at most {} in `legs`.", LegRig::MOST_LEGS)
            }
            Self::NoSuchBone { leg, setting, bone } => write!(
                f,
                "`legs[{leg}].{setting}` is \"{bone}\", but the skeleton has no such bone. Set it \
                 to one of the leg's bones."
            ),
            Self::NotAChain { leg } => write!(
                f,
                "`legs[{leg}].foot_bone` does not hang from its `root_bone`. Choose two bones of \
                 one leg, with the root nearer the body."
            ),
            Self::TooShort { leg } => write!(
                f,
                "`legs[{leg}]` has no knee. Choose a `root_bone` at least two bones above the foot."
            ),
            Self::TooLong { leg, bones } => write!(
                f,
                "Leg {leg} has {bones} bones. List it in `legs`, with a `root_bone` and a \
                 `foot_bone` that span at most {}.",
                LegRig::MOST_BONES
            ),
            Self::Overlaps { leg, other } => write!(
                f,
                "`legs[{leg}]` shares bones with `legs[{other}]`. Give each a `root_bone` that \
                 carries no other leg."
            ),
        }
    }
}

impl std::error::Error for LegError {}

#[derive(Clone, Debug, PartialEq)]
pub struct LegRig {
    pub legs: Vec<Leg>,
    /// In skeleton space.
    pub up: Vec3,
    /// The middle of the feet at rest, in skeleton space.
    pub(super) center: Vec3,
    /// The bone that carries the whole body, which rises and tilts with the feet.
    pub trunk_bone: Option<usize>,
    /// The middle of the legs' roots, and the shortest leg's length, in skeleton space.
    pub(super) hips: Vec3,
    pub(super) size: f32,
    /// What legs that are straight at rest need, as a share of `size`.
    pub(super) least_crouch: f32,
    pub(super) plan: Plan,
    /// Groups are numbered from 0 with no gaps.
    pub(super) group_count: usize,
}

impl LegRig {
    pub const MOST_LEGS: usize = 64;
    /// In one leg.
    pub const MOST_BONES: usize = 64;

    /// With no `choices`, finds the legs from the skeleton's shape.
    pub fn new(skeleton: &Skeleton, choices: &[LegChoice]) -> Result<Self, LegError> {
        let limbs = match choices.len() {
            0 => find::legs(skeleton),
            count if count > Self::MOST_LEGS => return Err(LegError::TooMany(count)),
            _ => listed(skeleton, choices)?,
        };
        let plan = Plan::of(&limbs);
        let mut legs = Vec::new();
        for (leg, limb) in limbs.iter().enumerate() {
            if limb.path.len() > Self::MOST_BONES {
                return Err(LegError::TooLong { leg, bones: limb.path.len() });
            }
            match Leg::new(skeleton, &limb.path, plan.up, plan.center) {
                None if !choices.is_empty() => return Err(LegError::TooShort { leg }),
                built => legs.extend(built),
            }
        }
        match legs.len() {
            0 => return Err(LegError::NoneFound),
            count if count > Self::MOST_LEGS => return Err(LegError::TooMany(count)),
            _ => {}
        }
        for (leg, choice) in legs.iter_mut().zip(choices) {
            leg.listed_group = choice.group;
        }
        let size = legs.iter().map(Leg::length).fold(f32::MAX, f32::min);
        let crouch = legs.iter().map(|leg| leg.needed_crouch(plan.up)).fold(0.0, f32::max);
        let mut rig = Self {
            up: plan.up,
            center: plan.center,
            trunk_bone: trunk_bone(skeleton, &legs),
            hips: legs.iter().map(|leg| leg.root).sum::<Vec3>() / legs.len() as f32,
            size,
            least_crouch: crouch / size,
            group_count: 1,
            legs,
            plan,
        };
        rig.set_pattern(Pattern::default());
        Ok(rig)
    }
}

fn listed(skeleton: &Skeleton, choices: &[LegChoice]) -> Result<Vec<Limb>, LegError> {
    let body = Anatomy::new(skeleton, false);
    let mut limbs: Vec<Limb> = Vec::new();
    for (leg, choice) in choices.iter().enumerate() {
        let find = |setting, bone: &String| {
            skeleton.find(bone).ok_or_else(|| LegError::NoSuchBone {
                leg,
                setting,
                bone: bone.clone(),
            })
        };
        let root = find("root_bone", &choice.root_bone)?;
        let path = match choice.foot_bone.as_str() {
            "" => body.longest_path(root),
            _ => body
                .path(root, find("foot_bone", &choice.foot_bone)?)
                .ok_or(LegError::NotAChain { leg })?,
        };
        let overlaps =
            |limb: &Limb| body.carries(limb.path[0], root) || body.carries(root, limb.path[0]);
        if let Some(other) = limbs.iter().position(overlaps) {
            return Err(LegError::Overlaps { leg, other });
        }
        limbs.push(Limb::new(skeleton, path));
    }
    Ok(limbs)
}

/// The topmost bone, if every leg hangs from the same one.
fn trunk_bone(skeleton: &Skeleton, legs: &[Leg]) -> Option<usize> {
    let top = |leg: &Leg| std::iter::successors(leg.parent, |&bone| skeleton.parent(bone)).last();
    top(&legs[0]).filter(|&bone| legs.iter().all(|leg| top(leg) == Some(bone)))
}
