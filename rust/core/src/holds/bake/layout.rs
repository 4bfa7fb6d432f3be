//! Spaces holds along a chain.
//!
//! The chain is cut into the fewest straight runs that stay on its lip, and each run into equal
//! spans. So neighbouring spans meet, and none reaches round a corner.

use glam::Vec3;

use super::chain::{Chain, WIDEST_GAP};
use super::lips::Lip;
use super::{Site, surroundings};
use crate::holds::Joint;
use crate::holds::set::Record;
use crate::motion::{Frame, aim};

/// How far a span may stray from the lip.
const STRAY: f32 = 0.007;
/// A span runs straight over a crack this wide.
const CRACK: f32 = 0.02;
/// A run shorter than this is a facet of a corner or a step, and gets no hold.
const SHORTEST_SPAN: f32 = 0.04;
/// The cosine of 30.5°, so that a twelve-sided tower is still round.
const CORNER: f32 = 0.8616;

pub fn lay_out(site: &Site, chain: &Chain) -> Vec<Record> {
    let mut lips = chain.lips.clone();
    if chain.ring {
        lips.rotate_left(plainest_break(&chain.lips));
    }
    let unbroken = lips.chunk_by(|a, b| a.end.distance(b.start) <= CRACK);
    let mut spans: Vec<_> = unbroken.flat_map(|lips| spans_along(site, lips)).collect();
    let count = spans.len();
    let mut joints: Vec<_> =
        (0..count).map(|at| joint(&spans[at], &spans[(at + 1) % count])).collect();
    if let Some(last) = joints.last_mut().filter(|_| !chain.ring || count < 3) {
        *last = Joint::End;
    }
    // A ring that has lost some holds starts after its last break.
    let first = joints.iter().rposition(|&joint| joint == Joint::End).map_or(0, |end| end + 1);
    spans.rotate_left(first);
    joints.rotate_left(first);
    let record = |at: usize| {
        let mut record = pack(site, &spans[at]);
        let starts = at == 0 || joints[at - 1] == Joint::End;
        record.flags |=
            Record::pack_joint(joints[at]) | if starts { Record::STARTS_LEDGE } else { 0 };
        record
    };
    (0..count).map(record).collect()
}

/// The lip of a ring that follows a gap or, failing that, its sharpest turn.
fn plainest_break(lips: &[Lip]) -> usize {
    let sharpness = |at: usize| {
        let (before, after) = (&lips[(at + lips.len() - 1) % lips.len()], &lips[at]);
        if before.end.distance(after.start) > CRACK {
            2.0
        } else {
            -before.along().dot(after.along())
        }
    };
    (0..lips.len()).max_by(|&a, &b| sharpness(a).total_cmp(&sharpness(b))).unwrap_or(0)
}

fn spans_along(site: &Site, lips: &[Lip]) -> Vec<Lip> {
    let points: Vec<_> = lips.iter().flat_map(|lip| [lip.start, lip.end]).collect();
    let mut spans = Vec::new();
    for run in simplify(&points).windows(2) {
        let whole = Lip { start: points[run[0]], end: points[run[1]], ..lips[run[0] / 2] };
        let (length, along) = (whole.length(), whole.along());
        if length < SHORTEST_SPAN {
            continue;
        }
        let under = &lips[run[0] / 2..=run[1] / 2];
        let count = (length / site.settings.spacing).round().max(1.0);
        for at in (0..count as usize).map(|at| at as f32) {
            let span = whole.cut(length * at / count, length * (at + 1.0) / count);
            let middle = span.start.midpoint(span.end);
            let passed = under.partition_point(|lip| (lip.end - middle).dot(along) < 0.0);
            spans.push(Lip { top: under[passed.min(under.len() - 1)].top, ..span });
        }
    }
    spans
}

/// The indices of the points to keep, by Douglas and Peucker's method.
fn simplify(points: &[Vec3]) -> Vec<usize> {
    let mut kept = vec![0];
    let mut ahead = vec![points.len() - 1];
    while let (Some(&from), Some(&to)) = (kept.last(), ahead.last()) {
        if let Some(stray) = furthest_stray(points, from, to) {
            ahead.push(stray);
            continue;
        }
        // The method can split in the middle of a straight side that lies parallel to its chord.
        if kept.len() > 1 && furthest_stray(points, kept[kept.len() - 2], to).is_none() {
            kept.pop();
        }
        kept.extend(ahead.pop());
    }
    kept
}

fn furthest_stray(points: &[Vec3], from: usize, to: usize) -> Option<usize> {
    let chord = points[to] - points[from];
    let distance = |at: usize| {
        let offset = points[at] - points[from];
        let share = (offset.dot(chord) / chord.length_squared().max(1e-12)).clamp(0.0, 1.0);
        offset.distance(chord * share)
    };
    let strays = (from + 1..to).map(|at| (distance(at), at)).filter(|(far, _)| *far > STRAY);
    strays.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
}

fn joint(before: &Lip, after: &Lip) -> Joint {
    let gap = before.end.distance(after.start);
    if gap > WIDEST_GAP {
        Joint::End
    } else if before.along().dot(after.along()) < CORNER {
        Joint::Corner
    } else if gap > STRAY {
        Joint::Gap
    } else {
        Joint::Smooth
    }
}

fn pack(site: &Site, span: &Lip) -> Record {
    let rotation = aim(span.along().cross(span.top), span.top);
    let frame = Frame::new(span.start.midpoint(span.end), rotation);
    let flag = |flag: u16, holds: bool| if holds { flag } else { 0 };
    Record {
        position: frame.position,
        rotation: Record::pack_rotation(rotation),
        half_span: Record::pack_length(span.length() / 2.0),
        nose: Record::pack_length(surroundings::nose(site, &frame)),
        flags: flag(Record::WALL_BELOW, surroundings::has_wall_below(site, &frame))
            | flag(Record::ROOM_ABOVE, surroundings::has_room_above(site, &frame)),
    }
}
