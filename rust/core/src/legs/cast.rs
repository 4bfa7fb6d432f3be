//! Finds a foothold by circular linecast.

use std::f32::consts::PI;

use glam::Vec3;

use super::stance::Stance;
use crate::motion::{direction_or, flatten};
use crate::world::{Hit, World};

/// The radii tried after the one that was asked for, as shares of the leg's range.
const OTHER_RADII: [f32; 3] = [0.4, 0.9, 0.15];
/// A ray that ends this near a foothold, as a share of the leg, has reached it.
const TOUCH: f32 = 0.02;

/// A place for the foot near `aim`, or `None` with nothing in reach.
///
/// The first hit that the leg can get to wins. A low root cannot see over a rounded rock that its
/// knee clears with ease, so the sight line is the leg itself. Where no hit has room for the knee,
/// the first that the root sees in a straight line will do.
pub fn foothold(world: &impl World, stance: &Stance, aim: Vec3) -> Option<Hit> {
    let (root, (least, most)) = (stance.root(), stance.range());
    let is_clear = |from: Vec3, to: Vec3| {
        world.ray(from, to).is_none_or(|hit| hit.point.distance(to) < TOUCH * stance.length())
    };
    let span = most - least;
    let wanted = aim.distance(root).max(least + 0.1 * span).min(most - 0.05 * span);
    let radii = std::iter::once(wanted).chain(OTHER_RADII.map(|share| least + share * span));
    let outward = direction_or(flatten(aim - root, stance.up()), stance.outward());
    // Under an upright leg the circle only grazes the ground, so that leg looks straight at it.
    let ahead = stance
        .is_upright(aim)
        .then(|| world.ray(root, root + (aim - root).normalize_or_zero() * 1.3 * stance.length()));
    let hits = radii.flat_map(|radius| circle(world, stance, outward, radius));
    let mut in_sight = None;
    for hit in ahead.flatten().into_iter().chain(hits) {
        let foot = stance.foot_on(&hit);
        if !(least..=most).contains(&stance.reach(foot).length()) {
            continue;
        }
        if stance.trace(foot, is_clear) {
            return Some(hit);
        }
        in_sight = in_sight.or_else(|| is_clear(root, hit.point).then_some(hit));
    }
    in_sight
}

/// What the chords of a circle about the root meet, from the body's up, outward and round to down.
fn circle(
    world: &impl World,
    stance: &Stance,
    outward: Vec3,
    radius: f32,
) -> impl Iterator<Item = Hit> {
    let (root, up) = (stance.root(), stance.up());
    let step = stance.settings.cast_step.to_radians();
    let point = move |chord: u32| {
        let (sin, cos) = (chord as f32 * step).min(PI).sin_cos();
        root + (up * cos + outward * sin) * radius
    };
    // Chords overlap a little, since a ray that ends on a surface or starts on it can miss it.
    (0..(PI / step - 1e-3).ceil() as u32).filter_map(move |chord| {
        let (from, to) = (point(chord), point(chord + 1));
        world.ray(from, from.lerp(to, 1.02))
    })
}
