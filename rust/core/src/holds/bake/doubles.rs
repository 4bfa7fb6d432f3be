//! Leaves one row where several edges serve the same lip: overlapping pieces, a mesh and its
//! collider, or a finely stepped moulding. The outermost edge wins, then the highest.

use glam::Vec3;

use super::clearance::{Interval, SLIVER, axes, split};
use super::lips::Lip;
use super::tree::{Region, Tree};
use super::{Reason, Site, Verdict};

/// The cosine of 25°: lips that differ by more cross rather than double.
const PARALLEL: f32 = 0.9;
/// Lips this close are in one place. No modeller would choose this figure, so no tie falls on it.
const TIE: f32 = 0.0037;

pub fn tree_of(lips: &[Lip]) -> Tree {
    Tree::new(lips.len(), |index| lips[index as usize].bounds())
}

/// Cuts one of `lips` where a rival takes over.
pub fn judge(site: &Site, lips: &[Lip], tree: &Tree, index: usize) -> Vec<Verdict> {
    let (lip, length) = (&lips[index], lips[index].length());
    let (width, height) = (site.settings.max_bevel + TIE, site.settings.finger_room + TIE);
    let bounds = (Vec3::new(0.0, -height, -TIE), Vec3::new(length, height, width));
    let (region, mut covers) = (Region::new(lip.start, axes(lip, site.up), bounds), Vec::new());
    tree.in_region(&region, |other| {
        let (other, rival) = (other as usize, &lips[other as usize]);
        if other == index || rival.along().dot(lip.along()) < PARALLEL {
            return;
        }
        let ends = [rival.start, rival.end].map(|end| region.local(end));
        let outer = within(ends, (-height, height), (TIE, width));
        let higher = within(ends, (if other < index { -TIE } else { TIE }, height), (-TIE, TIE));
        let overlaps = |(from, to): &Interval| to.min(length) - from.max(0.0) > SLIVER;
        covers.extend(
            outer.into_iter().chain(higher).filter(overlaps).map(|it| (it, Reason::Doubled)),
        );
    });
    split(length, covers).into_iter().map(|((from, to), why)| (lip.cut(from, to), why)).collect()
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
