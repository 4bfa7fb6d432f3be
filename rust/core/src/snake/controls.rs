//! Finds the chain in a rig that has control bones as well as deform bones.

use crate::rig::Skeleton;

/// Fewer siblings than this are no row.
const LEAST_ROW: usize = 4;
/// Siblings whose line is longer than this many times the way between its ends are no row.
const MOST_WINDING: f32 = 1.5;

/// For each bone, whether it is a control that moves no skin. A bare tip does not count.
pub fn find_idle(skeleton: &Skeleton) -> Vec<bool> {
    let has_skin = |bone: usize| skeleton.bones()[bone].flesh.weight > 0.0;
    let mut is_idle = vec![skeleton.is_skinned(); skeleton.bones().len()];
    for bone in (0..is_idle.len()).filter(|&bone| has_skin(bone)) {
        let tips = skeleton.children(bone).iter().copied();
        for used in skeleton.ancestors(bone).chain([bone]).chain(tips) {
            is_idle[used] = false;
        }
    }
    is_idle
}

/// Drops a deform bone that ends the chain in its control's own place, unless it was `named`.
pub fn trim_twins(skeleton: &Skeleton, chain: &mut Vec<usize>, named: [Option<usize>; 2]) {
    let least = 1e-4 * length_of(skeleton, chain);
    for end in named {
        chain.reverse();
        if let [.., control, last] = chain[..]
            && end.is_none()
            && skeleton.parent(last) == Some(control)
            && length_of(skeleton, &[control, last]) <= least
        {
            chain.pop();
        }
    }
}

/// Controls often hang side by side from one root, where a `chain` through the hierarchy takes in
/// only the ends. This is the whole row of them, from `head` to `tail` where those are named.
pub fn row_of_siblings(
    skeleton: &Skeleton,
    chain: &[usize],
    [head, tail]: [Option<usize>; 2],
    is_body: impl Fn(usize) -> bool,
) -> Option<Vec<usize>> {
    let place = |bone: usize| skeleton.global_rest(bone).position;
    let known = head
        .or(tail)
        .or(chain.iter().copied().max_by_key(|&bone| skeleton.ancestors(bone).count()))?;
    let parent = skeleton.parent(known);
    let mut row: Vec<_> = skeleton.order().to_vec();
    row.retain(|&bone| skeleton.parent(bone) == parent && is_body(bone));
    if chain.iter().any(|bone| !row.contains(bone) && Some(*bone) != parent) {
        return None;
    }
    let farthest = |from: usize| {
        let gap = |bone: &usize| place(*bone).distance(place(from));
        row.iter().copied().max_by(|a, b| gap(a).total_cmp(&gap(b)))
    };
    let first = head.or_else(|| farthest(known))?;
    let line = place(tail.or_else(|| farthest(first))?) - place(first);
    let along = |bone: &usize| (place(*bone) - place(first)).dot(line) / line.length_squared();
    row.retain(|bone| (-1e-4..1.0001).contains(&along(bone)));
    row.sort_by(|a, b| along(a).total_cmp(&along(b)));
    let is_row = row.len() >= LEAST_ROW && length_of(skeleton, &row) < MOST_WINDING * line.length();
    is_row.then_some(row)
}

fn length_of(skeleton: &Skeleton, chain: &[usize]) -> f32 {
    let place = |bone: usize| skeleton.global_rest(bone).position;
    chain.windows(2).map(|ends| place(ends[0]).distance(place(ends[1]))).sum()
}
