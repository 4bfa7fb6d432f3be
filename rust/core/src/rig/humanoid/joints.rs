//! Picks the three joints of a limb from the chain of bones that runs along it.

use super::Joints;
use crate::motion::least;
use crate::rig::anatomy::Anatomy;

/// A longer chain is a rope or a tail.
const MOST_BONES: usize = 24;

/// The likeliest joints on `path` that agree with those already `known`.
pub fn pick(
    body: &Anatomy,
    path: &[usize],
    is_arm: bool,
    mut known: [Option<usize>; 3],
) -> Option<Joints> {
    let is_end_open = known[2].is_none();
    let mut path = &path[..path.len().min(MOST_BONES)];
    if is_arm
        && is_end_open
        && let Some(hand) = hand_with_fingers(body, path)
    {
        known[2] = Some(path[hand]);
        path = &path[..=hand];
    }
    let count = path.len();
    let triples = (0..count)
        .flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])))
        .filter(|at| (0..3).all(|slot| known[slot].is_none_or(|bone| bone == path[at[slot]])))
        .filter(|at| is_plausible(body, at.map(|at| path[at])));
    let [i, j, mut k] = least(triples, |at| cost(body, path, at))?;
    if is_arm && is_end_open && is_wrist(body, &path[k..], body.span(path[j], path[k])) {
        k += 1;
    }
    Some([path[i], path[j], path[k]])
}

/// Whether the two segments have a limb's proportions.
pub fn is_plausible(body: &Anatomy, [upper, lower, end]: Joints) -> bool {
    let (first, second) = (body.span(upper, lower), body.span(lower, end));
    !body.coincide(upper, lower)
        && (0.3..3.3).contains(&(first / second))
        && body.span(upper, end) > first.max(second) * 0.7
}

/// Where on `path` the hand is, if fingers fan out from it.
pub fn hand_with_fingers(body: &Anatomy, path: &[usize]) -> Option<usize> {
    let palm = (2..path.len()).find(|&at| {
        body.children(path[at]).filter(|&child| body.depth(child) > 1).count() > 1
            && body.reach(path[at]) < 0.6 * body.length(&path[..=at])
    })?;
    let is_finger_base = body.span(path[palm - 1], path[palm]) < 0.06 * body.length(&path[..=palm]);
    Some(if is_finger_base && palm > 2 { palm - 1 } else { palm })
}

/// Whether `rest` is a short wrist bone and then the one that has the hand's skin.
fn is_wrist(body: &Anatomy, rest: &[usize], forearm: f32) -> bool {
    matches!(*rest, [wrist, hand] if body.span(wrist, hand) < forearm / 3.0
        && body.weight(hand) > 2.0 * body.weight(wrist))
}

/// How unlike a limb the choice is. Its segments should be straight and about equal, and leave
/// only a clavicle before them and a hand or foot after.
fn cost(body: &Anatomy, path: &[usize], [i, j, k]: [usize; 3]) -> f32 {
    let (first, second) = (body.span(path[i], path[j]), body.span(path[j], path[k]));
    let left_over = |part: &[usize]| {
        let share = body.length(part) / (first + second);
        0.15 * share + 3.0 * (share - 0.5).max(0.0)
    };
    let bare = [i, j, k].iter().filter(|&&at| !body.has_flesh(path[at])).count();
    (first / second).ln().abs()
        + skipping_cost(body, &path[i..=j])
        + skipping_cost(body, &path[j..=k])
        + left_over(&path[..=i])
        + left_over(&path[k..])
        + 0.1 * bare as f32
}

/// Bones inside a segment should be twist bones: on its line, and evenly spaced.
fn skipping_cost(body: &Anatomy, segment: &[usize]) -> f32 {
    let last = segment.len() - 1;
    let (start, along) = (body.at(segment[0]), body.at(segment[last]) - body.at(segment[0]));
    let cost_of = |at: usize| {
        let offset = body.at(segment[at]) - start;
        let share = offset.dot(along) / along.length_squared();
        let is_even = (share - at as f32 / last as f32).abs() < 0.04;
        6.0 * (offset - along * share).length() / along.length() + if is_even { 0.02 } else { 0.3 }
    };
    (1..last).map(cost_of).sum()
}
