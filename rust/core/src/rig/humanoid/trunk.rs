//! Finds the hips, spine, neck and head between four known limbs.

use glam::Vec3;

use super::axes::Axes;
use super::profile::Overrides;
use super::{Joints, RigError};
use crate::motion::least;
use crate::rig::anatomy::Anatomy;

/// How far the head's joint lies above the shoulders, as a share of the trunk's height.
const HEAD_RISE: f32 = 0.25;

pub struct TrunkBones {
    pub hips: usize,
    pub spine: Vec<usize>,
    pub neck: Vec<usize>,
    pub head: usize,
}

struct Finder<'a> {
    body: &'a Anatomy<'a>,
    limbs: &'a [Joints; 4],
    axes: Axes,
    /// The points between the thighs and between the upper arms.
    seat: Vec3,
    shoulders: Vec3,
}

pub fn find(
    body: &Anatomy,
    limbs: &[Joints; 4],
    axes: Axes,
    overrides: &Overrides,
) -> Result<TrunkBones, RigError> {
    let [shoulders, seat] = [0, 2].map(|left| body.middle(limbs[left][0], limbs[left + 1][0]));
    let finder = Finder { body, limbs, axes, seat, shoulders };
    let missing = |part: &str| RigError::Missing { part: part.to_owned() };
    let [low, middle, high] = ["Spine", "Chest", "UpperChest"].map(|part| overrides.get(part));
    let chosen = middle.or(low);
    let found = finder.chest().filter(|&chest| chosen.is_none_or(|bone| body.carries(bone, chest)));
    let chest = high.or(found).or(chosen).ok_or_else(|| missing("Chest"))?;
    let hips =
        overrides.get("Hips").or_else(|| finder.hips(chest)).ok_or_else(|| missing("Hips"))?;
    let head =
        overrides.get("Head").or_else(|| finder.head(chest)).ok_or_else(|| missing("Head"))?;
    finder.check_order(("Hips", hips), ("Chest", chest))?;
    finder.check_order(("Chest", chest), ("Head", head))?;
    let mut spine = finder.between(hips, chest, [low, middle].into_iter().flatten());
    spine.push(chest);
    let neck = finder.between(chest, head, overrides.get("Neck").into_iter());
    Ok(TrunkBones { hips, spine, neck, head })
}

impl Finder<'_> {
    fn height(&self) -> f32 {
        self.seat.distance(self.shoulders)
    }

    /// 0 level with the thighs and 1 with the shoulders.
    fn level(&self, bone: usize) -> f32 {
        (self.body.at(bone) - self.seat).dot(self.axes.up)
            / (self.shoulders - self.seat).dot(self.axes.up)
    }

    fn midline(&self) -> impl Iterator<Item = usize> + '_ {
        let left = self.axes.up.cross(self.axes.forward);
        self.body.bones().filter(move |&bone| {
            (self.body.at(bone) - self.shoulders).dot(left).abs() < 0.1 * self.height()
                && self.body.names[bone].side.is_none()
                && self.body.carries(bone, self.limbs[0][0])
                    == self.body.carries(bone, self.limbs[1][0])
        })
    }

    /// The bone that carries both arms, or the skinned one that stands in for it.
    fn chest(&self) -> Option<usize> {
        let body = self.body;
        let fork = body.fork(self.limbs[0][0], self.limbs[1][0]);
        // 3ds Max's Biped hangs the clavicles from the neck.
        let fork =
            fork.and_then(|fork| body.lineage(fork).find(|&b| !body.names[b].has(&["neck"])));
        let fleshy = || self.midline().filter(|&bone| body.has_flesh(bone));
        match fork.filter(|&fork| self.level(fork) > 0.1) {
            Some(fork) if body.has_flesh(fork) => Some(fork),
            Some(fork) => fleshy().find(|&bone| body.coincide(bone, fork)).or(Some(fork)),
            None => {
                let below = fleshy().filter(|&b| (0.1..0.95).contains(&self.level(b)));
                least(below, |bone| f32::from(body.depth(bone) == 1) - self.level(bone))
            }
        }
    }

    /// A bone under the chest that is level with the thighs, and carries them if any does.
    fn hips(&self, chest: usize) -> Option<usize> {
        let body = self.body;
        let distance = |bone: usize| body.at(bone).distance(self.seat) / self.height();
        let near = body.skeleton.ancestors(chest).filter(|&bone| distance(bone) < 0.6);
        let cost = |bone: usize| {
            let is_named = body.names[bone].has(&["hips", "hip", "pelvis"]);
            let carries_legs = body.carries(bone, self.limbs[2][0]);
            distance(bone)
                - f32::from(carries_legs)
                - 0.5 * f32::from(is_named)
                - 0.3 * f32::from(body.has_flesh(bone))
        };
        let loose = self.midline().filter(|&bone| bone != chest && distance(bone) < 0.4);
        least(near, cost).or_else(|| least(loose, cost))
    }

    fn head(&self, chest: usize) -> Option<usize> {
        let body = self.body;
        let is_above = |&bone: &usize| self.level(bone) > self.level(chest).max(0.85) + 1e-3;
        let mut above: Vec<_> = self.midline().filter(is_above).collect();
        above.sort_by_key(|&bone| !body.carries(chest, bone));
        let named = above
            .iter()
            .copied()
            .find(|&bone| body.names[bone].ends_with("head") && !body.names[bone].is_control());
        // Eyes, a jaw or hair show where the neck ends, and nothing beyond them is the head.
        let has_face = |bone: usize| {
            body.children(bone).count() > 1
                && !body.carries(bone, self.limbs[0][0])
                && self.level(bone) > 1.1
        };
        let bare = above.iter().copied().filter(|&bone| {
            !body.names[bone].is_tip() && !body.skeleton.ancestors(bone).any(has_face)
        });
        named.or_else(|| {
            least(bare, |bone| {
                (self.level(bone) - 1.0 - HEAD_RISE).abs() - 0.1 * f32::from(has_face(bone))
                    + 0.1 * f32::from(!body.carries(chest, bone))
                    + f32::from(body.names[bone].has(&["neck"]))
            })
        })
    }

    /// The bones on the way from `bottom` to `top`, neither included, with the user's `chosen`.
    fn between(
        &self,
        bottom: usize,
        top: usize,
        chosen: impl Iterator<Item = usize>,
    ) -> Vec<usize> {
        let body = self.body;
        let mut bones: Vec<_> =
            body.skeleton.ancestors(top).take_while(|&bone| !body.carries(bone, bottom)).collect();
        bones.reverse();
        if !body.carries(bottom, top) {
            bones.retain(|&bone| self.level(bone) > self.level(bottom) && body.has_flesh(bone));
        }
        for bone in chosen {
            if bone != top && !bones.contains(&bone) {
                bones.insert(bones.partition_point(|&b| self.level(b) < self.level(bone)), bone);
            }
        }
        bones
    }

    fn check_order(&self, before: (&str, usize), after: (&str, usize)) -> Result<(), RigError> {
        if !self.body.carries(after.1, before.1) && self.level(after.1) >= self.level(before.1) {
            return Ok(());
        }
        Err(RigError::OutOfPlace {
            part: after.0.to_owned(),
            bone: self.body.skeleton.bones()[after.1].name.clone(),
            after: before.0.to_owned(),
        })
    }
}
