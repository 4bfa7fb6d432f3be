//! Leaves one row where several edges serve the same lip: overlapping pieces, a mesh and its
//! collider, or a finely stepped moulding. The outermost edge wins, then the highest.

use glam::Vec3;
use parry3d::bounding_volume::Aabb;
use rayon::prelude::*;

use super::clearance::{Interval, SLIVER, axes, split};
use super::lips::Lip;
use super::surface::tree_of;
use super::{Reason, Site, Verdict};

/// The cosine of 25°: lips that differ by more cross rather than double.
const PARALLEL: f32 = 0.9;
/// Lips this close are in one place. No modeller would choose this figure, so no tie falls on it.
const TIE: f32 = 0.0037;

pub fn judge(site: &Site, lips: &[Lip]) -> Vec<Verdict> {
    let bounds = |lip: &Lip| (lip.start.min(lip.end), lip.start.max(lip.end));
    let tree = tree_of(lips.iter().map(bounds));
    let (width, height) = (site.settings.max_bevel + TIE, site.settings.finger_room + TIE);
    let judge_one = |(index, lip): (usize, &Lip)| {
        let (least, most) = bounds(lip);
        let near = Aabb::new(least - width.hypot(height), most + width.hypot(height));
        let into_lip = axes(lip, site.up).inverse();
        let mut covers = Vec::new();
        for other in tree.intersect_aabb(&near).map(|other| other as usize) {
            let rival = &lips[other];
            if other == index || rival.along().dot(lip.along()) < PARALLEL {
                continue;
            }
            let ends = [rival.start, rival.end].map(|end| into_lip * (end - lip.start));
            let outer = within(ends, (-height, height), (TIE, width));
            let higher =
                within(ends, (if other < index { -TIE } else { TIE }, height), (-TIE, TIE));
            let overlaps = |(from, to): &Interval| to.min(lip.length()) - from.max(0.0) > SLIVER;
            covers.extend(
                outer.into_iter().chain(higher).filter(overlaps).map(|it| (it, Reason::Doubled)),
            );
        }
        let lip = *lip;
        split(lip.length(), covers)
            .into_iter()
            .map(move |((from, to), why)| (lip.cut(from, to), why))
    };
    lips.par_iter().enumerate().flat_map_iter(judge_one).collect()
}

/// Where along X a segment keeps within bounds of height and depth.
fn within([start, end]: [Vec3; 2], heights: Interval, depths: Interval) -> Option<Interval> {
    let (mut from, mut to) = (0.0_f32, 1.0_f32);
    for (at, change, (least, most)) in
        [(start.y, end.y - start.y, heights), (start.z, end.z - start.z, depths)]
    {
        if change.abs() > 1e-9 {
            let (one, other) = ((least - at) / change, (most - at) / change);
            (from, to) = (from.max(one.min(other)), to.min(one.max(other)));
        } else if at < least || at > most {
            return None;
        }
    }
    (from < to).then(|| (start.lerp(end, from).x, start.lerp(end, to).x))
}
