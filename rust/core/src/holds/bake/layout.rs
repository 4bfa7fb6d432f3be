//! Spaces holds along a chain.
//!
//! The chain is cut into the fewest straight runs that stay on its lip, and each run into equal
//! spans. So neighbouring spans meet, and none reaches round a corner.

use glam::Vec3;

use super::chain::{Chain, WIDEST_GAP};
use super::lips::Lip;
use super::surroundings::LONGEST_ROW;
use super::{Site, surroundings};
use crate::holds::HoldJoint;
use crate::holds::set::Record;
use crate::motion::{aim, flatten};

/// How far a span may stray from the lip.
const STRAY: f32 = 0.007;
/// And from a lip that is rough on a scale finer than a hand.
const ROUGH_STRAY: f32 = 0.025;
/// The width of a hand, with some to spare.
const HAND: f32 = 0.13;
/// A span runs straight over a crack this wide.
const CRACK: f32 = 0.02;
/// A run shorter than this is a facet of a corner or a step, and gets no hold.
const SHORTEST_SPAN: f32 = 0.04;
/// The cosine of 30.5°, so that a twelve-sided tower is still round.
const CORNER: f32 = 0.8616;
/// A hand can follow the lip into a shallower notch.
const NOTCH_DEPTH: f32 = 0.04;
const MOST_DETOUR_SIDES: usize = 4;

pub fn lay_out(site: &Site, chain: &Chain) -> Vec<Record> {
    let mut lips = chain.lips.clone();
    if chain.ring {
        lips.rotate_left(plainest_break(&chain.lips));
    }
    let unbroken = lips.chunk_by(|a, b| a.end.distance(b.start) <= CRACK);
    let mut spans = skip_detours(unbroken.flat_map(|lips| spans_along(site, lips)));
    if chain.ring {
        // Again from the far side, for a notch that lies where the ring was opened.
        let half = spans.len() / 2;
        spans.rotate_left(half);
        spans = skip_detours(spans.into_iter());
    }
    let count = spans.len();
    let mut joints: Vec<_> =
        (0..count).map(|at| joint(&spans[at], &spans[(at + 1) % count])).collect();
    if let Some(last) = joints.last_mut().filter(|_| !chain.ring || count < 3) {
        *last = HoldJoint::End;
    }
    // A ring that has lost some holds starts after its last break.
    let first = joints.iter().rposition(|&joint| joint == HoldJoint::End).map_or(0, |end| end + 1);
    spans.rotate_left(first);
    joints.rotate_left(first);
    pack(site, &spans, &joints)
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
    for run in run_ends(&points).windows(2) {
        let whole = Lip { start: points[run[0]], end: points[run[1]], ..lips[run[0] / 2] };
        let (length, along) = (whole.length(), whole.along());
        if length < SHORTEST_SPAN {
            continue;
        }
        let under = &lips[run[0] / 2..=run[1] / 2];
        for span in spans_of(whole, site.settings.spacing) {
            let middle = span.middle();
            let passed = under.partition_point(|lip| (lip.end - middle).dot(along) < 0.0);
            spans.push(Lip { top: under[passed.min(under.len() - 1)].top, ..span });
        }
    }
    spans
}

/// Equal spans, at least one.
pub fn spans_of(lip: Lip, spacing: f32) -> impl ExactSizeIterator<Item = Lip> {
    let count = (lip.length() / spacing).round().max(1.0);
    let end = move |at: usize| lip.start + (lip.end - lip.start) * (at as f32 / count);
    (0..count as usize).map(move |at| Lip { start: end(at), end: end(at + 1), ..lip })
}

/// Leaves out the sides of notches and small steps, which a hand would reach straight across.
fn skip_detours(spans: impl Iterator<Item = Lip>) -> Vec<Lip> {
    let mut kept: Vec<Lip> = Vec::new();
    for span in spans {
        let mut firsts = (1..kept.len()).rev().take(MOST_DETOUR_SIDES);
        let starts_run = kept.last().is_some_and(|last| !are_in_line(last, &span));
        if starts_run
            && let Some(first) = firsts.find(|&at| is_detour(&kept[at - 1], &kept[at..], &span))
        {
            kept.truncate(first);
        }
        kept.push(span);
    }
    kept
}

fn is_detour(before: &Lip, sides: &[Lip], after: &Lip) -> bool {
    if joint(before, after) != HoldJoint::Gap {
        return false;
    }
    let across = (after.start - before.end).normalize_or_zero();
    let goes_on = |along: Vec3| along.dot(before.along()) > CORNER;
    let depth = |side: &Lip| (before.end - side.end).dot(across.cross(before.top));
    let is_notch = goes_on(across) && sides.iter().any(|side| depth(side) > NOTCH_DEPTH);
    let is_step = sides.iter().all(|side| side.length() < HAND && !goes_on(side.along()));
    is_notch || is_step
}

/// The indices of the points at which straight runs meet.
fn run_ends(points: &[Vec3]) -> Vec<usize> {
    let fine = simplify(points, 0, points.len() - 1, STRAY);
    let runs: Vec<_> = fine.windows(2).map(|run| (run[0], run[1])).collect();
    let length = |&(from, to): &(usize, usize)| points[from].distance(points[to]);
    let mut ends = vec![0];
    for group in runs.chunk_by(|a, b| length(a).max(length(b)) < HAND) {
        if group.len() >= 3 && group.iter().any(|run| length(run) < SHORTEST_SPAN) {
            ends.extend(&simplify(points, group[0].0, group[group.len() - 1].1, ROUGH_STRAY)[1..]);
        } else {
            ends.extend(group.iter().map(|&(_, to)| to));
        }
    }
    ends
}

/// The indices of the points to keep, by Douglas and Peucker's method.
fn simplify(points: &[Vec3], first: usize, last: usize, tolerance: f32) -> Vec<usize> {
    let furthest_stray = |from, to| furthest_stray(points, from, to, tolerance);
    let (mut kept, mut ahead) = (vec![first], vec![last]);
    while let (Some(&from), Some(&to)) = (kept.last(), ahead.last()) {
        if let Some(stray) = furthest_stray(from, to) {
            ahead.push(stray);
            continue;
        }
        // The method can split in the middle of a straight side that lies parallel to its chord.
        if kept.len() > 1 && furthest_stray(kept[kept.len() - 2], to).is_none() {
            kept.pop();
        }
        kept.extend(ahead.pop());
    }
    kept
}

fn furthest_stray(points: &[Vec3], from: usize, to: usize, tolerance: f32) -> Option<usize> {
    let chord = points[to] - points[from];
    let distance = |at: usize| {
        let offset = points[at] - points[from];
        let share = (offset.dot(chord) / chord.length_squared().max(1e-12)).clamp(0.0, 1.0);
        offset.distance(chord * share)
    };
    let strays = (from + 1..to).map(|at| (distance(at), at)).filter(|(far, _)| *far > tolerance);
    strays.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
}

fn joint(before: &Lip, after: &Lip) -> HoldJoint {
    let gap = before.end.distance(after.start);
    let (one, other) = (before.end - before.start, after.end - after.start);
    if gap > WIDEST_GAP {
        HoldJoint::End
    } else if one.dot(other) < CORNER * (one.length_squared() * other.length_squared()).sqrt() {
        HoldJoint::Corner
    } else if gap > STRAY {
        HoldJoint::Gap
    } else {
        HoldJoint::Smooth
    }
}

/// Each span's joint is the one toward +X. The first span starts a ledge.
pub fn pack(site: &Site, spans: &[Lip], joints: &[HoldJoint]) -> Vec<Record> {
    let flag = |flag: u16, holds: bool| if holds { flag } else { 0 };
    let mut records = Vec::with_capacity(spans.len());
    let rows = spans.chunk_by(are_in_line).flat_map(|run| run.chunks(LONGEST_ROW));
    for row in rows {
        let along = (row[row.len() - 1].end - row[0].start).normalize_or_zero();
        // On a bumpy lip the top tilts against the span, and the span must win.
        let rotation = |top| Record::pack_rotation(aim(along.cross(top), flatten(top, along)));
        let (first_rotation, half_span) = (rotation(row[0].top), row[0].length() / 2.0);
        let half_span = Record::pack_length(half_span);
        for (span, around) in row.iter().zip(surroundings::look(site, row)) {
            let at = records.len();
            records.push(Record {
                position: span.middle(),
                rotation: if span.top == row[0].top { first_rotation } else { rotation(span.top) },
                half_span,
                nose: Record::pack_length(around.nose),
                flags: Record::pack_joint(joints[at])
                    | flag(Record::STARTS_LEDGE, at == 0 || joints[at - 1] == HoldJoint::End)
                    | flag(Record::WALL_BELOW, around.wall_below)
                    | flag(Record::ROOM_ABOVE, around.room_above),
            });
        }
    }
    records
}

/// Whether two spans are cuts of one straight run.
fn are_in_line(before: &Lip, after: &Lip) -> bool {
    let steps = [before, after].map(|span| span.end - span.start);
    // Far from the origin, rounding parts them by more.
    let tolerance = 2e-5 + 4e-7 * before.end.abs().max_element();
    before.end.abs_diff_eq(after.start, tolerance) && steps[0].abs_diff_eq(steps[1], tolerance)
}
