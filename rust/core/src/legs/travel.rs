//! Moves a foot through the air among obstacles, with no jump.

use glam::Vec3;

use super::knees;
use super::stance::LegStance;
use crate::motion::{Frame, flatten};
use crate::world::World;

/// A foot nearer its root than this share of the leg moves less than its knees do.
const FOLDED: f32 = 0.6;
/// A leg is not folded tighter than this share of its length, where it would spin about its root.
/// One in a plane cannot spin, and folds to get its knee past a ceiling.
const TIGHTEST: f32 = 0.3;
/// How many times further than it meant to go a foot may be pushed, to clear the ground.
const THROW: f32 = 1.1;

/// How far `foot` may go, if no joint of its leg is to go much further than `most`.
pub fn allowance(stance: &LegStance, foot: Frame, most: f32) -> f32 {
    most * (stance.reach(foot).length() / (FOLDED * stance.length())).clamp(0.3, 1.0)
}

/// At most `most` metres from `last` toward `next`, with the leg clear of the ground. Where
/// that would bury the leg, crush it or throw it about, it goes less far.
pub fn toward(
    world: &impl World,
    stance: &LegStance,
    last: Frame,
    next: Frame,
    most: f32,
) -> Frame {
    let (way, last_knee) = (next.position - last.position, first_knee(stance, last));
    let tightest = if stance.plane.is_some() { 0.0 } else { TIGHTEST * stance.length() };
    let tightest = tightest.min(0.99 * stance.reach(last).length());
    let mut best = (f32::MAX, last);
    for share in [1.0, 0.5, 0.2, 0.0] {
        let wanted = next.moved(way.clamp_length_max(most) * share - way);
        let wanted = stance.within_reach(wanted, stance.length());
        let foot = knees::clear(world, stance, slide(world, stance, last, wanted));
        let throw = first_knee(stance, foot).distance(last_knee) * FOLDED;
        let throw = throw.max(foot.position.distance(last.position));
        let throw = throw
            + if stance.reach(foot).length() < tightest { stance.length() / 2.0 } else { 0.0 };
        let is_clear = foot == wanted || knees::is_clear(world, stance, foot);
        if is_clear && throw <= THROW * most {
            return foot;
        }
        let fault = throw + if is_clear { 0.0 } else { stance.length() };
        if fault < best.0 {
            best = (fault, foot);
        }
    }
    best.1
}

fn first_knee(stance: &LegStance, foot: Frame) -> Vec3 {
    let mut knee = foot.position;
    stance.trace(foot, |_, joint| {
        knee = joint;
        false
    });
    knee
}

/// Keeps a foot that moves from `last` to `next` in front of whatever is in its way.
fn slide(world: &impl World, stance: &LegStance, last: Frame, next: Frame) -> Frame {
    let margin = 0.005 * stance.length();
    match world.ray(last.position + stance.normal(last) * margin / 2.0, next.position) {
        Some(hit) => {
            let depth = (hit.point - next.position).dot(hit.normal);
            // What it loses against a step's face it gains in height, or it would stay caught there.
            let over =
                if stance.plane.is_none() { flatten(stance.up(), hit.normal) } else { Vec3::ZERO };
            next.moved(hit.normal * (depth + margin) + over * depth)
        }
        None => next,
    }
}
