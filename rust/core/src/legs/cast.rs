//! Finds a foothold by circular linecast.

use std::f32::consts::PI;

use glam::{Quat, Vec3};

use super::knees;
use super::stance::LegStance;
use crate::motion::{Frame, direction_or, flatten, least};
use crate::world::{Hit, World};

/// The radii tried after the one that was asked for, as shares of the leg's range.
const OTHER_RADII: [f32; 3] = [0.4, 0.9, 0.15];
/// A ray that ends this near a foothold, as a share of the leg, has reached it.
const TOUCH: f32 = 0.02;
/// How far a leg in a plane turns from its aim, in radians. Further round, its knee would flip.
const WIDEST_TURN: f32 = 2.4;

/// A place for the foot near `aim`, or `None` with nothing in reach.
///
/// The first hit that the leg can get to wins. A low root cannot see over a rounded rock that its
/// knee clears with ease, so the sight line is the leg itself. Where every hit has a bone cut a
/// corner, the first that the root sees in a straight line, and that buries no knee, will do.
pub fn foothold(world: &impl World, stance: &LegStance, aim: Vec3) -> Option<Hit> {
    if let Some(normal) = stance.plane {
        return foothold_in_plane(world, stance, aim, normal);
    }
    let (root, (least, most)) = (stance.root(), stance.range());
    let is_clear = |from: Vec3, to: Vec3| is_clear(world, stance, from, to);
    let (span, wanted) = (most - least, radius_for(stance, aim));
    let radii = std::iter::once(wanted).chain(OTHER_RADII.map(|share| least + share * span));
    let outward = direction_or(flatten(aim - root, stance.up()), stance.outward());
    // Under an upright leg the circle only grazes the ground, so that leg looks straight at it.
    let ahead = stance.is_upright(aim).then(|| {
        let distance = 1.3 * stance.length() + stance.foot_height();
        world.ray(root, root + (aim - root).normalize_or_zero() * distance)
    });
    let hits = radii.flat_map(|radius| circle(stance, outward, radius));
    let hits = hits.filter_map(|[from, to]| world.ray(from, to));
    let mut in_sight = None;
    for hit in ahead.flatten().into_iter().chain(hits) {
        let foot = stance.foot_on(&hit);
        if !(least..=most).contains(&stance.reach(foot).length()) {
            continue;
        }
        if stance.trace(foot, is_clear) {
            return Some(hit);
        }
        if in_sight.is_none() && is_clear(root, hit.point) {
            in_sight = (!knees::is_buried(world, stance, foot)).then_some(hit);
        }
    }
    in_sight
}

/// For a leg whose usual circle finds nothing, as over an edge: circles turned to each side.
pub fn any_foothold(world: &impl World, stance: &LegStance) -> Option<Hit> {
    const TURNS: [f32; 4] = [0.5, -0.5, 1.0, -1.0];
    let (root, home) = (stance.root(), stance.home());
    let aims = TURNS.map(|turn| root + Quat::from_axis_angle(stance.up(), turn) * (home - root));
    aims.into_iter().filter(|_| stance.plane.is_none()).find_map(|aim| foothold(world, stance, aim))
}

/// The nearest foothold to a foot in the air, no further than `most` from it, that the leg can
/// stand on now and `later`.
pub fn beside(
    world: &impl World,
    [stance, later]: [&LegStance; 2],
    foot: Frame,
    most: f32,
) -> Option<Hit> {
    let (up, outward) = (stance.up(), stance.outward());
    let sides = [stance.normal(foot), up, outward, up.cross(outward)];
    let sides = sides.into_iter().filter_map(|side| stance.in_plane(side).try_normalize());
    let rays = sides.flat_map(|side| [side, -side]);
    let hits = rays.filter_map(|side| world.ray(foot.position, foot.position + side * most));
    let (shortest, longest) = stance.range();
    let will_do = |hit: &Hit| {
        let foot = stance.foot_on(hit);
        [stance, later].into_iter().all(|stance| {
            (shortest..=longest).contains(&stance.reach(foot).length())
                && !knees::is_buried(world, stance, foot)
        })
    };
    least(hits.filter(will_do), |hit| hit.point.distance(foot.position))
}

/// In a plane the ground may be on any side, so the leg looks along the circle's spokes. The
/// nearest to `aim` wins, of those that will stay in range for a stride, or else the one that
/// stays longest. A wall ahead comes before all.
fn foothold_in_plane(
    world: &impl World,
    stance: &LegStance,
    aim: Vec3,
    normal: Vec3,
) -> Option<Hit> {
    const PARTS: usize = 4;
    let (least, most) = stance.range();
    let stride = 2.0 * (aim - stance.home());
    // The body will turn along a wall that it is coming to, and leave the floor's footholds behind.
    let ahead = stride.normalize_or_zero();
    let wall = world.ray(stance.root(), stance.root() + ahead * most);
    let wall = wall.map(|hit| hit.normal).filter(|normal| normal.dot(ahead) < -0.7);
    let mut best = (0, None);
    for hit in spokes(stance, aim, normal).filter_map(|[from, to]| world.ray(from, to)) {
        let foot = stance.foot_on(&hit);
        let is_in_range = |foot| (least..=most).contains(&stance.reach(foot).length());
        if !is_in_range(foot) || !stance.trace(foot, |from, to| is_clear(world, stance, from, to)) {
            continue;
        }
        let lasts = |&part: &usize| {
            let foot = foot.moved(-stride * part as f32 / PARTS as f32);
            is_in_range(foot) && !knees::is_buried(world, stance, foot)
        };
        let parts = (1..=PARTS).take_while(lasts).count();
        let is_on_wall = wall.is_some_and(|normal| normal.dot(hit.normal) > 0.9);
        if parts == PARTS && (is_on_wall || wall.is_none()) {
            return Some(hit);
        }
        let parts = parts + if is_on_wall { PARTS } else { 0 };
        if parts > best.0 || best.1.is_none() {
            best = (parts, Some(hit));
        }
    }
    best.1
}

/// The rays that a leg at rest tries first.
pub fn first_rays(stance: &LegStance) -> Vec<[Vec3; 2]> {
    let home = stance.home();
    match stance.plane {
        Some(normal) => spokes(stance, home, normal).collect(),
        None => circle(stance, stance.outward(), radius_for(stance, home)).collect(),
    }
}

fn is_clear(world: &impl World, stance: &LegStance, from: Vec3, to: Vec3) -> bool {
    world.ray(from, to).is_none_or(|hit| hit.point.distance(to) < TOUCH * stance.length())
}

fn radius_for(stance: &LegStance, aim: Vec3) -> f32 {
    let (least, most) = stance.range();
    let span = most - least;
    aim.distance(stance.root()).max(least + 0.1 * span).min(most - 0.05 * span)
}

/// From the root toward `aim`, then ever further to each side of it by turns.
fn spokes(stance: &LegStance, aim: Vec3, normal: Vec3) -> impl Iterator<Item = [Vec3; 2]> {
    let (root, step) = (stance.root(), stance.settings.cast_step.to_radians() / 2.0);
    let first = direction_or(flatten(aim - root, normal), normal.any_orthonormal_vector());
    let first = first * (stance.range().1 + stance.foot_height());
    (1..2 * (WIDEST_TURN / step) as i32 + 2).map(move |spoke| {
        let angle = (spoke / 2 * if spoke % 2 == 0 { 1 } else { -1 }) as f32 * step;
        [root, root + Quat::from_axis_angle(normal, angle) * first]
    })
}

/// The chords of a circle about the root, from the body's up, outward and round to its down.
fn circle(stance: &LegStance, outward: Vec3, radius: f32) -> impl Iterator<Item = [Vec3; 2]> {
    let (root, up) = (stance.root(), stance.up());
    let step = stance.settings.cast_step.to_radians();
    let point = move |chord: u32| {
        let (sin, cos) = (chord as f32 * step).min(PI).sin_cos();
        root + (up * cos + outward * sin) * radius
    };
    // Chords overlap a little, since a ray that ends on a surface or starts on it can miss it.
    (0..(PI / step - 1e-3).ceil() as u32).map(move |chord| {
        let (from, to) = (point(chord), point(chord + 1));
        [from, from.lerp(to, 1.02)]
    })
}
