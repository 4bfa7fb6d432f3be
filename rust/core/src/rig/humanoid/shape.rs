//! Finds the four limbs from shape alone: two mirrored pairs, one of which the body stands on.

use glam::Vec3;

use super::{Joints, axes, joints};
use crate::motion::{flatten, least};
use crate::rig::anatomy::Anatomy;

/// How many planes and how many side branches are tried, the largest first.
const MOST_TRIED: usize = 12;
/// With this many more pairs of limbs as long as its legs, it is a spider.
const TOO_MANY_PAIRS: usize = 2;
/// A limb that is longer than this many legs is a wing.
const LONGEST_ARM: f32 = 2.5;

/// The plane that mirrors the body.
#[derive(Clone, Copy)]
struct SymmetryPlane {
    point: Vec3,
    normal: Vec3,
}

impl SymmetryPlane {
    fn offset(self, point: Vec3) -> f32 {
        (point - self.point).dot(self.normal)
    }

    fn reflect(self, point: Vec3) -> Vec3 {
        point - self.normal * 2.0 * self.offset(point)
    }
}

/// A limb and its mirror image.
#[derive(Clone, Copy)]
struct Pair {
    sides: [Joints; 2],
    length: f32,
    has_fingers: bool,
}

/// The limbs in the order of [`Humanoid::limbs`](super::Humanoid::limbs).
pub fn find(body: &Anatomy) -> Option<[Joints; 4]> {
    let mirror = find_mirror(body)?;
    let paths = side_paths(body, mirror);
    let pairs = |is_arm| -> Vec<_> {
        paths.iter().filter_map(|path| pair(body, mirror, path, is_arm)).collect()
    };
    let (arms, legs) = (pairs(true), pairs(false));
    let limbs =
        |(arm, leg): (&Pair, &Pair)| [arm.sides[0], arm.sides[1], leg.sides[0], leg.sides[1]];
    let choices = arms
        .iter()
        .flat_map(|arm| legs.iter().map(move |leg| (arm, leg)))
        .filter(|&(arm, leg)| !body.carries(leg.sides[0][0], arm.sides[0][2]))
        .filter(|&(arm, leg)| arm.length < LONGEST_ARM * leg.length)
        .filter(|&choice| axes::is_upright(body, &limbs(choice)));
    let (arm, leg) = least(choices, |(arm, leg)| cost(body, mirror, arm, leg))?;
    if has_more_legs(body, &legs, arm, leg) {
        return None;
    }
    let limbs = limbs((arm, leg));
    Some(if axes::facing(body, &limbs) < 0.0 { axes::swap_sides(limbs) } else { limbs })
}

/// Whether the body also stands on another pair, as a dragon does, or has a spider's many.
fn has_more_legs(body: &Anatomy, pairs: &[Pair], arm: &Pair, leg: &Pair) -> bool {
    let joint = |pair: &Pair, slot: usize| body.middle(pair.sides[0][slot], pair.sides[1][slot]);
    let down = |pair: &Pair| (joint(pair, 2) - joint(pair, 0)).normalize_or_zero();
    // A control rig has several copies of each limb.
    let is_copy = |a: &Pair, b: &Pair| body.span(a.sides[0][1], b.sides[0][1]) < 0.05 * a.length;
    let mut rivals = pairs.iter().filter(|other| {
        other.length > 0.7 * leg.length && !is_copy(other, arm) && !is_copy(other, leg)
    });
    rivals.clone().count() >= TOO_MANY_PAIRS && !arm.has_fingers
        || rivals.any(|other| {
            let apart = flatten(joint(other, 0) - joint(leg, 0), down(leg)).length();
            down(other).dot(down(leg)) > 0.7 && apart > 0.8 * leg.length
        })
}

/// Long legs and arms of about their length, with fingers, beat wings, skirts and braids.
fn cost(body: &Anatomy, mirror: SymmetryPlane, arm: &Pair, leg: &Pair) -> f32 {
    let [shoulder, _, hand] = arm.sides[0].map(|bone| body.at(bone));
    let trailing = flatten(hand - shoulder, mirror.normal).length() / arm.length;
    (arm.length / leg.length / 0.8).ln().abs() - 2.0 * (leg.length / body.size).ln()
        + 0.5 * trailing
        - f32::from(arm.has_fingers)
}

/// Tries the planes between sibling branches, and keeps the one that mirrors the most joints.
fn find_mirror(body: &Anatomy) -> Option<SymmetryPlane> {
    let mut branches: Vec<_> = body.bones().filter(|&bone| body.depth(bone) > 2).collect();
    branches.sort_by(|&a, &b| body.reach(b).total_cmp(&body.reach(a)));
    let are_twins = |a: usize, b: usize| {
        body.skeleton.parent(a) == body.skeleton.parent(b) && body.reach(b) > 0.6 * body.reach(a)
    };
    let twins = branches.iter().enumerate().flat_map(|(at, &a)| {
        branches[at + 1..].iter().filter(move |&&b| are_twins(a, b)).map(move |&b| [a, b])
    });
    let planes = twins.filter_map(|twins| {
        let [a, b] = twins.map(|bone| body.longest_path(bone));
        let count = a.len().min(b.len()).min(3);
        let [a, b] = [a, b].map(|path| path[..count].iter().map(|&b| body.at(b)).sum::<Vec3>());
        let point = a.midpoint(b) / count as f32;
        Some(SymmetryPlane { point, normal: (a - b).try_normalize()? })
    });
    least(planes.take(4 * MOST_TRIED), |mirror| {
        let aside = body.bones().filter(|&bone| mirror.offset(body.at(bone)) > 0.02 * body.size);
        let is_mirrored = |&bone: &usize| {
            twin(body, mirror, bone, |other| body.depth(other) == body.depth(bone)).is_some()
        };
        -(aside.filter(is_mirrored).count() as f32)
    })
}

/// The bone at the mirror image of `bone`. Of several there, the most alike.
fn twin(
    body: &Anatomy,
    mirror: SymmetryPlane,
    bone: usize,
    allow: impl Fn(usize) -> bool,
) -> Option<usize> {
    let image = mirror.reflect(body.at(bone));
    let miss = |other: usize| body.at(other).distance(image) / body.size;
    let near = body.bones().filter(|&other| other != bone && miss(other) < 0.025 && allow(other));
    least(near, |other| {
        let unlike = body.depth(other).abs_diff(body.depth(bone))
            + body.lineage(other).count().abs_diff(body.lineage(bone).count());
        miss(other) + 0.002 * unlike as f32
    })
}

/// The longest chain of each branch that leaves the midline on one side.
fn side_paths(body: &Anatomy, mirror: SymmetryPlane) -> Vec<Vec<usize>> {
    let is_aside = |bone: usize| mirror.offset(body.at(bone)) > 0.008 * body.size;
    let mut roots: Vec<_> = body
        .bones()
        .filter(|&bone| is_aside(bone) && body.depth(bone) > 2)
        .filter(|&bone| !body.skeleton.parent(bone).is_some_and(is_aside))
        .collect();
    roots.sort_by(|&a, &b| body.reach(b).total_cmp(&body.reach(a)));
    roots.into_iter().take(MOST_TRIED).map(|root| body.longest_path(root)).collect()
}

fn pair(body: &Anatomy, mirror: SymmetryPlane, path: &[usize], is_arm: bool) -> Option<Pair> {
    let near = joints::pick(body, path, is_arm, [None; 3])?;
    let leads_on = |bone: usize| body.depth(bone) > 2;
    let upper = twin(body, mirror, near[0], leads_on)?;
    let lower = twin(body, mirror, near[1], |bone| body.carries(upper, bone))?;
    let end = twin(body, mirror, near[2], |bone| body.carries(lower, bone))?;
    Some(Pair {
        sides: [near, [upper, lower, end]],
        length: body.length(&near),
        has_fingers: joints::hand_with_fingers(body, path).is_some(),
    })
}
