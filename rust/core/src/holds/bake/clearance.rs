//! Keeps the stretches of a lip that a hand can use.
//!
//! The air that a hand needs is a few convex prisms along the lip. Nearby triangles are clipped
//! to them, which tells exactly from where to where the lip is blocked, with no sampling.
//!
//! In a lip's own space X runs along it, Y up and Z away from the wall. Under a sloping lip that
//! space is sheared, since a body hangs straight down.

use std::f32::consts::FRAC_PI_2;

use arrayvec::ArrayVec;
use glam::{Mat3, Vec3};

use super::lips::Lip;
use super::prism::Prism;
use super::tree::Region;
use super::{Reason, Site, Verdict};

/// Bumps this low do not hinder fingers.
const BUMP: f32 = 0.012;
/// Nor does a rise this gentle, as height over distance.
const RISE: f32 = 0.25;
/// How far behind the lip there must still be some top.
const LEAST_TOP: f32 = 0.015;
/// The width of the air in front of the wall's foot.
const WRIST: f32 = 0.05;
/// A drop of just `min_drop`, or a sill of just `grip_depth`, must pass whatever the rounding.
const SLACK: f32 = 1e-3;
/// How far off the walls of a solid with no cap are looked for.
const WIDEST_SHELL: f32 = 12.0;
/// Stretches shorter than this come of rounding.
pub const SLIVER: f32 = 5e-4;

/// From one distance along a lip to another.
pub type Interval = (f32, f32);

/// The axes of a lip's own space.
pub fn axes(lip: &Lip, up: Vec3) -> Mat3 {
    Mat3::from_cols(lip.along(), up, lip.along().cross(up).normalize_or_zero())
}

/// The space about one lip.
struct Room {
    /// Each must be empty. Together they are one connected space.
    air: ArrayVec<(Prism, Reason), 5>,
    /// Must hold some of the top.
    top: Prism,
    /// The least and greatest corners of all, at X = 0.
    bounds: (Vec3, Vec3),
}

impl Room {
    fn new(site: &Site, lip: &Lip, axes: Mat3) -> Self {
        let settings = site.settings;
        let (bevel, drop) = (settings.max_bevel + SLACK, settings.min_drop - SLACK);
        let (depth, fingers) = (settings.grip_depth - SLACK, settings.finger_room - SLACK);
        let slope = -lip.top.dot(axes.z_axis) / lip.top.dot(axes.y_axis);
        let wall_angle = settings.min_edge_angle.to_radians() + (-slope).atan().max(0.0);
        let wall_slope = wall_angle.min(FRAC_PI_2 - 0.01).tan();
        // The wall may stand out by the bevel, and below that lean out as far as its angle allows.
        let foot = bevel + (drop - bevel).max(0.0) / wall_slope;
        let front = foot + WRIST;

        let level = |height: f32| (height, 0.0);
        let grip = Prism::new((-depth, 0.0), (BUMP, slope - RISE), (fingers, slope));
        let wall = (bevel * wall_slope - bevel.min(drop) + SLACK, -wall_slope);
        let mut air = ArrayVec::from_iter([
            (grip, Reason::NoFingerRoom),
            (Prism::new((0.0, front), level(BUMP), level(fingers)), Reason::NoRoomInFront),
            (Prism::new((bevel, foot), wall, level(BUMP)), Reason::NoDrop),
            (Prism::new((foot, front), level(-drop), level(BUMP)), Reason::NoDrop),
        ]);
        if !lip.rounded {
            let flush = Prism::new((0.02, bevel), (0.0, slope.min(0.0) - RISE), level(BUMP));
            air.push((flush, Reason::NoRoomInFront));
        }
        let top = Prism::new((-LEAST_TOP - 1e-3, -LEAST_TOP), (-0.02, slope), (0.02, slope));
        let highest = fingers + depth * slope.abs();
        let bounds = (Vec3::new(0.0, -drop, -depth), Vec3::new(0.0, highest, front));
        Self { air, top, bounds }
    }
}

/// Cuts `lip` into stretches, each usable or not.
pub fn judge(site: &Site, lip: &Lip) -> Vec<Verdict> {
    let (axes, length) = (axes(lip, site.up), lip.length());
    let room = Room::new(site, lip, axes);
    let region = Region::new(lip.start, axes, (room.bounds.0, room.bounds.1.with_x(length)));
    let (mut blocks, mut tops) = (Vec::new(), Vec::new());
    site.surface.faces_in(&region, [region.bounds], |face, triangle| {
        for (air, why) in &room.air {
            if let Some(interval) = air.clip(triangle) {
                blocks.push((interval, *why));
            }
        }
        if site.surface.normal(face).dot(site.up) > 0.0 {
            tops.extend(room.top.clip(triangle).map(|interval| (interval, ())));
        }
    });
    let thin = split(length, tops).into_iter().filter(|(_, top)| top.is_none());
    blocks.extend(thin.map(|(interval, _)| (interval, Reason::TooThin)));
    let verdict = |((from, to), reason): (Interval, Option<Reason>)| {
        let above = Vec3::new((from + to) / 2.0, (BUMP + site.settings.finger_room) / 2.0, 0.01);
        let buried = || is_buried(site, lip.start + axes * above, axes).then_some(Reason::Buried);
        (lip.cut(from, to), reason.or_else(buried))
    };
    split(length, blocks).into_iter().map(verdict).collect()
}

/// Divides `0..length` into intervals that one of `covers` covers and intervals that none does.
/// A cover of no width, such as a sheet seen edge on, still parts its neighbours.
pub fn split<T: Copy + PartialEq>(
    length: f32,
    mut covers: Vec<(Interval, T)>,
) -> Vec<(Interval, Option<T>)> {
    covers.retain(|((from, to), _)| *to >= 0.0 && *from <= length);
    covers.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    let mut intervals: Vec<(Interval, Option<T>)> = Vec::new();
    let mut reached = 0.0;
    for ((from, to), label) in covers {
        if from > reached + SLIVER {
            intervals.push(((reached, from), None));
            reached = from;
        }
        let to = to.min(length).max(reached);
        match intervals.last_mut() {
            Some((last, last_label)) if *last_label == Some(label) => last.1 = to,
            _ if to > reached + SLIVER => intervals.push(((reached, to), Some(label))),
            _ => {}
        }
        reached = to;
    }
    if length > reached + SLIVER {
        intervals.push(((reached, length), None));
    }
    intervals
}

/// Level meshes are seldom closed: a roof may have no underside and a pillar no cap. So three of
/// four rays must agree. They are askew so as not to run along edges.
fn is_buried(site: &Site, point: Vec3, axes: Mat3) -> bool {
    let [up, out, right, left] = [
        Vec3::new(0.037, 1.0, 0.053),
        Vec3::new(0.13, 0.17, 1.0),
        Vec3::new(1.0, 0.19, 0.37),
        Vec3::new(-1.0, 0.23, 0.31),
    ];
    let leaves = |direction, reach| site.surface.leaves_a_solid(point, axes * direction, reach);
    if leaves(up, f32::MAX) {
        [out, right, left].into_iter().filter(|&it| leaves(it, f32::MAX)).count() >= 2
    } else {
        // Nearly every lip comes this way, and a level ray through a whole town is slow.
        [out, right, left].into_iter().all(|it| leaves(it, WIDEST_SHELL))
    }
}
