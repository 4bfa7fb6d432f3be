//! Links lips end to start, within pieces and across them.

use rayon::prelude::*;

use super::Site;
use super::lips::Lip;
use super::tree::Tree;

/// A ledge runs on across a notch this wide, such as two bevelled pieces leave between them.
pub const WIDEST_GAP: f32 = 0.3;
/// And across a step this high.
const HIGHEST_STEP: f32 = 0.11;
/// The cosine of the sharpest corner that a ledge goes round: 155°.
const SHARPEST_TURN: f32 = -0.9;
/// A lip this short is a chip, and its direction says nothing of the ledge's.
const STUB: f32 = 0.08;
/// How far a lip may start behind the end of the one before. One that starts off to the side
/// may be further behind.
const OVERLAP: f32 = 0.02;

/// How many of the nearest starts each end tries.
const MOST_OFFERS: usize = 8;

/// Lips in order. In a ring the last leads to the first.
pub struct Chain {
    pub lips: Vec<Lip>,
    pub ring: bool,
}

/// The chains, and the lips of those that are too short.
pub fn link(site: &Site, lips: &[Lip]) -> (Vec<Chain>, Vec<Lip>) {
    let next = successors(site, lips);
    let mut follows = vec![false; lips.len()];
    next.iter().flatten().for_each(|&index| follows[index] = true);
    let (mut chains, mut short) = (Vec::new(), Vec::new());
    let mut taken = vec![false; lips.len()];
    // What is left once the open chains are taken is rings.
    for first in (0..lips.len()).filter(|&index| !follows[index]).chain(0..lips.len()) {
        let members = std::iter::successors(Some(first), |&index| next[index])
            .take_while(|&index| !std::mem::replace(&mut taken[index], true));
        let chain =
            Chain { lips: members.map(|index| lips[index]).collect(), ring: follows[first] };
        if chain.lips.iter().map(Lip::length).sum::<f32>() >= site.settings.min_length {
            chains.push(chain);
        } else {
            short.extend(chain.lips);
        }
    }
    (chains, short)
}

/// Pairs ends with starts, the closest first.
fn successors(site: &Site, lips: &[Lip]) -> Vec<Option<usize>> {
    let starts = Tree::new(lips.len(), |at| (lips[at as usize].start, lips[at as usize].start));
    let offers_from = |(index, lip): (usize, &Lip)| {
        let mut offers = Vec::new();
        starts.in_bounds((lip.end - WIDEST_GAP, lip.end + WIDEST_GAP), |other| {
            let (other, after) = (other as usize, &lips[other as usize]);
            if other != index && can_follow(site, lip, after) {
                offers.push((lip.end.distance(after.start), index, other));
            }
        });
        offers.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.2.cmp(&b.2)));
        offers.truncate(MOST_OFFERS);
        // Most ends get their first choice, so that is tried here, on many threads.
        let is_clear =
            |&(_, _, other): &(f32, usize, usize)| is_clear_between(site, lip, &lips[other]);
        let first = offers.iter().position(is_clear).unwrap_or(offers.len());
        offers.into_iter().skip(first).enumerate().map(|(rank, offer)| (offer, rank == 0))
    };
    let mut offers: Vec<_> = lips.par_iter().enumerate().flat_map_iter(offers_from).collect();
    offers.par_sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    let (mut next, mut taken) = (vec![None; lips.len()], vec![false; lips.len()]);
    for ((_, from, to), is_clear) in offers {
        let is_clear = || is_clear || is_clear_between(site, &lips[from], &lips[to]);
        if next[from].is_none() && !taken[to] && is_clear() {
            (next[from], taken[to]) = (Some(to), true);
        }
    }
    next
}

fn can_follow(site: &Site, before: &Lip, after: &Lip) -> bool {
    let gap = after.start - before.end;
    let is_stub = before.length().min(after.length()) < STUB;
    gap.length() <= WIDEST_GAP
        && gap.dot(site.up).abs() <= HIGHEST_STEP
        && (is_stub || before.along().dot(after.along()) >= SHARPEST_TURN)
        && gap.dot(before.along()).max(gap.dot(after.along())) >= -OVERLAP - gap.length() / 2.0
}

/// A wall or a zone that stands across a ledge ends it, however thin it is.
fn is_clear_between(site: &Site, before: &Lip, after: &Lip) -> bool {
    let rise = (after.start - before.end).dot(site.up);
    let lift = |extra: f32| site.up * (site.settings.finger_room / 2.0 + extra.max(0.0));
    let from = before.end - before.along() * 0.005 + lift(rise);
    let to = after.start + after.along() * 0.005 + lift(-rise);
    let (last, first) = (before.end - before.along() * 1e-4, after.start + after.along() * 1e-4);
    site.surface.is_clear(from, to) && !site.zones.lie_between(last, first)
}
