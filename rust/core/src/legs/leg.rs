//! One leg, as its skeleton has it at rest.

use glam::{Quat, Vec3};

use crate::motion::{direction_or, flatten, least};
use crate::rig::{BoneTransform, ChainRest, Skeleton};

/// As shares of a leg's length: the height under which a joint is on the ground, and how far a
/// foot must run along the ground to count as flat.
const GROUND_BAND: f32 = 0.1;
const SHORTEST_SOLE: f32 = 0.1;
/// The most of its length that an upright leg spans as it stands.
const STRAIGHTEST: f32 = 0.93;

/// Places are in skeleton space at rest.
#[derive(Clone, Debug, PartialEq)]
pub struct Leg {
    /// From the root out to the foot, each the child of the last.
    pub bones: Vec<usize>,
    pub parent: Option<usize>,
    /// Legs of one group step together.
    pub group: usize,
    /// The point that touches the ground, in the last bone's own space.
    pub foot_offset: Vec3,
    pub(super) listed_group: Option<usize>,
    pub(super) chain: ChainRest,
    pub(super) root: Vec3,
    pub(super) pad: Vec3,
    /// From the pad to the chain's end, for a flat foot. A pointed one is the chain's end.
    pub(super) ankle: Option<Vec3>,
    /// Level, and away from the body.
    pub(super) outward: Vec3,
    pub(super) parent_rest: BoneTransform,
    pub(super) rest_rotations: Vec<Quat>,
}

impl Leg {
    /// `center` is the middle of the body. `None` with fewer than two segments.
    pub(super) fn new(skeleton: &Skeleton, path: &[usize], up: Vec3, center: Vec3) -> Option<Self> {
        let mut joints = outline(skeleton, path);
        let sole = flat_foot(skeleton, path, &joints, up);
        joints.truncate(sole.map_or(joints.len(), |(ankle, _)| ankle + 1));
        let bones = path[..joints.len().min(path.len())].to_vec();
        let (root, end) = (*joints.first()?, *joints.last()?);
        let pad = sole.map_or(end, |(_, pad)| pad);
        let from_body = direction_or(flatten(pad - center, up), up.any_orthonormal_vector());
        let spread = flatten(pad - root, up);
        let is_sprawled = spread.length() > 0.4 * pad.distance(root);
        let outward = if is_sprawled { spread.normalize_or(from_body) } else { from_body };
        let parent = skeleton.parent(bones[0]);
        Some(Self {
            chain: ChainRest::new(&joints, up + outward)?,
            foot_offset: skeleton.global_rest(*bones.last()?).local_point(pad),
            ankle: sole.map(|_| end - pad),
            parent_rest: parent.map_or(BoneTransform::IDENTITY, |bone| skeleton.global_rest(bone)),
            rest_rotations: bones.iter().map(|&bone| skeleton.global_rest(bone).rotation).collect(),
            group: 0,
            listed_group: None,
            bones,
            parent,
            root,
            pad,
            outward,
        })
    }

    pub fn foot_bone(&self) -> usize {
        self.bones[self.bones.len() - 1]
    }

    /// Straightened, in skeleton space.
    pub fn length(&self) -> f32 {
        self.chain.longest()
    }

    /// How far the root must sink for a leg that stands like a pillar to have room to stride.
    pub(super) fn needed_crouch(&self, up: Vec3) -> f32 {
        let reach = self.root - self.pad - self.ankle.unwrap_or_default();
        let (height, spread) = (reach.dot(up), flatten(reach, up).length());
        if height < 1.1 * spread {
            return 0.0;
        }
        (height - ((STRAIGHTEST * self.length()).powi(2) - spread * spread).sqrt()).max(0.0)
    }
}

/// The joints of `path`, and the far end of its last bone where that has skin of some length.
pub(super) fn outline(skeleton: &Skeleton, path: &[usize]) -> Vec<Vec3> {
    let mut joints: Vec<_> = path.iter().map(|&bone| skeleton.global_rest(bone).position).collect();
    let (Some(&bone), Some(&last)) = (path.last(), joints.last()) else { return joints };
    let skin = &skeleton.bones()[bone].flesh.points;
    let furthest = least(skin.iter().copied(), |point| -point.distance(last)).unwrap_or(last);
    let reach = furthest.distance(last);
    if reach > SHORTEST_SOLE * length(&joints) {
        // The middle of the skin's far end, which a blunt tip has no vertex at.
        let along = |point: Vec3| (point - last).dot(furthest - last) / (reach * reach);
        let end: Vec<_> = skin.iter().filter(|&&point| along(point) > 0.9).collect();
        joints.push(end.iter().copied().sum::<Vec3>() / end.len() as f32);
    }
    joints
}

pub(super) fn length(joints: &[Vec3]) -> f32 {
    joints.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The joint from which a foot lies along the ground, and the point of the sole under it.
fn flat_foot(
    skeleton: &Skeleton,
    path: &[usize],
    joints: &[Vec3],
    up: Vec3,
) -> Option<(usize, Vec3)> {
    let (tip, length) = (*joints.last()?, length(joints));
    let is_low = |at: usize| (joints[at] - tip).dot(up) < GROUND_BAND * length;
    // A leg that is modelled level has no ground to judge by.
    let ankle = (0..path.len()).rev().take_while(|&at| is_low(at)).last().filter(|&at| at >= 2)?;
    let skin = path[ankle..].iter().flat_map(|&bone| &skeleton.bones()[bone].flesh.points);
    let depth =
        skin.chain([&tip]).map(|&point| (joints[ankle] - point).dot(up)).fold(0.0, f32::max);
    let is_long = flatten(tip - joints[ankle], up).length() > SHORTEST_SOLE * length;
    is_long.then(|| (ankle, joints[ankle] - up * depth))
}
