//! What a creature's rest pose says of its knees and feet.

use glam::Vec3;

use super::chain::{Chain, Hinge, Knee, Sole};
use super::subject::SolidBone;
use crate::motion::flatten;
use crate::rig::Skeleton;

/// As shares of a leg's length: the highest that a flat foot's ankle stands, and the least that
/// the foot runs along the ground from there.
const HIGHEST_ANKLE: f32 = 0.15;
const SHORTEST_SOLE: f32 = 0.12;

/// Away from the ground: the skeleton's axis that is nearest to the way from the feet to the hips.
pub fn up(skeleton: &Skeleton, legs: &[Chain]) -> Vec3 {
    let rise = |leg: &Chain| skeleton.global_rest(leg.joints[0]).position - pad(skeleton, leg);
    let rise: Vec3 = legs.iter().map(rise).sum();
    let axis = Vec3::AXES[rise.abs().max_position()];
    axis * rise.dot(axis).signum()
}

/// `None` for a pointed foot. `length` is the leg's, in skeleton space.
pub fn sole(skeleton: &Skeleton, leg: &Chain, up: Vec3, length: f32) -> Option<Sole> {
    let (ankle, pad) = (skeleton.global_rest(leg.pad_bone), pad(skeleton, leg));
    let is_low = |point: Vec3| (point - pad).dot(up).abs() < HIGHEST_ANKLE * length;
    let is_foot = |&bone: &usize| {
        bone == leg.pad_bone || skeleton.ancestors(bone).any(|above| above == leg.pad_bone)
    };
    let mut points = (0..skeleton.bones().len()).filter(is_foot).flat_map(|bone| {
        let skin = skeleton.bones()[bone].flesh.points.iter().copied();
        skin.chain([skeleton.global_rest(bone).position])
    });
    let is_far =
        |point: Vec3| flatten(point - ankle.position, up).length() > SHORTEST_SOLE * length;
    let is_flat = is_low(ankle.position) && points.any(|point| is_low(point) && is_far(point));
    is_flat.then(|| Sole::new(ankle, up))
}

/// Every joint between two segments. The ankle of a flat foot is none, since it bends both ways.
pub fn knees(skeleton: &Skeleton, leg: &Chain) -> Vec<Knee> {
    let rest: Vec<_> = (0..skeleton.bones().len()).map(|bone| skeleton.global_rest(bone)).collect();
    let segments = leg.joints.len() - usize::from(leg.sole.is_some());
    let knee = |joint: usize| {
        let (upper, lower) = (leg.joints[joint - 1], leg.joints[joint]);
        let mut knee = Knee { upper, lower, end: end_of(leg, joint), hinge: Hinge::Unknown };
        knee.observe(&rest);
        knee
    };
    (1..segments).map(knee).collect()
}

pub fn solid_bones(leg: &Chain) -> impl Iterator<Item = SolidBone> {
    let solid = |(joint, &bone)| SolidBone { bone, from: bone, to: end_of(leg, joint) };
    leg.joints.iter().enumerate().map(solid)
}

/// Where the segment from `joint` ends: a bone, and an offset from it.
fn end_of(leg: &Chain, joint: usize) -> (usize, Vec3) {
    leg.joints.get(joint + 1).map_or((leg.pad_bone, leg.pad), |&end| (end, Vec3::ZERO))
}

fn pad(skeleton: &Skeleton, leg: &Chain) -> Vec3 {
    skeleton.global_rest(leg.pad_bone).point(leg.pad)
}
