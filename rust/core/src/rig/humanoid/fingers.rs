//! Finds the fingers of a hand.

use super::Finger;
use super::axes::Axes;
use super::profile::{DIGITS, Overrides, finger_part};
use crate::motion::least;
use crate::rig::anatomy::Anatomy;

const MOST_JOINTS: usize = 3;
/// A thumb points at least this far from the longest finger, in radians.
const THUMB_SPREAD: f32 = 0.35;

pub fn find(
    body: &Anatomy,
    hand: usize,
    limb: usize,
    axes: Axes,
    overrides: &Overrides,
) -> Vec<Finger> {
    let chains = chains(body, hand);
    let thumb = thumb(body, hand, &chains);
    let mut fingers: Vec<_> = (chains.iter().enumerate())
        .map(|(index, chain)| trim(body, hand, chain, Some(index) == thumb))
        .filter(|finger| !finger.joints.is_empty())
        .collect();
    let knuckle = |finger: &Finger| body.at(finger.joints[0]);
    let middle = fingers.iter().map(knuckle).sum::<glam::Vec3>() / fingers.len() as f32;
    let thumbward = thumb.map_or(axes.forward, |thumb| {
        let tip = body.at(chains[thumb][chains[thumb].len() - 1]);
        (tip - middle).reject_from(middle - body.at(hand))
    });
    let rank = |f: &Finger| if f.is_thumb { f32::MIN } else { -knuckle(f).dot(thumbward) };
    fingers.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    apply_overrides(body, fingers, limb, overrides)
}

/// The chains that fan out from the hand, through any palm bones.
fn chains(body: &Anatomy, hand: usize) -> Vec<Vec<usize>> {
    // A control rig may hang the fingers from a bare twin of the hand.
    let is_twin = |&bone: &usize| {
        body.coincide(bone, hand)
            && !body.has_flesh(bone)
            && body.fork(bone, hand).is_none_or(|f| f != bone && f != hand)
    };
    let mut palms: Vec<_> = std::iter::once(hand).chain(body.bones().filter(is_twin)).collect();
    let mut chains = Vec::new();
    while let Some(palm) = palms.pop() {
        for child in body.children(palm) {
            if body.children(child).filter(|&bone| body.depth(bone) > 1).count() > 1 {
                palms.push(child);
                continue;
            }
            let next = |&bone: &usize| least(body.children(bone), |c| -(body.depth(c) as f32));
            let chain: Vec<_> = std::iter::successors(Some(child), next)
                .filter(|&bone| body.has_flesh(bone) && !body.names[bone].is_control())
                .collect();
            chains.push(chain);
        }
    }
    // A lone bone is a helper or a prop, unless every finger is one bone with skin of its own.
    let fewest = if body.is_skinned && chains.iter().all(|chain| chain.len() < 2) { 1 } else { 2 };
    let is_thumb = |chain: &[usize]| chain.iter().any(|&bone| body.names[bone].has(&["thumb"]));
    chains.retain(|chain| chain.len() >= fewest || is_thumb(chain));
    chains
}

fn thumb(body: &Anatomy, hand: usize, chains: &[Vec<usize>]) -> Option<usize> {
    let named = |words| {
        chains.iter().position(|chain| chain.iter().any(|&bone| body.names[bone].has(words)))
    };
    if named(&["thumb", "index", "middle"]).is_some() {
        return named(&["thumb"]);
    }
    let tip = |index: usize| body.at(chains[index][chains[index].len() - 1]) - body.at(hand);
    let longest = least(0..chains.len(), |index| -tip(index).length())?;
    let spread = |index: usize| tip(index).angle_between(tip(longest));
    least(0..chains.len(), |index| -spread(index)).filter(|&index| spread(index) > THUMB_SPREAD)
}

/// Drops a chain's metacarpal, which starts much nearer the wrist than its knuckle, and its tip.
fn trim(body: &Anatomy, hand: usize, chain: &[usize], is_thumb: bool) -> Finger {
    let is_metacarpal = body.names[chain[0]].has(&["metacarpal", "carpal", "palm"])
        || chain.len() > 2 && body.span(hand, chain[0]) < 0.5 * body.span(hand, chain[1]);
    let joints = chain.iter().copied().skip(usize::from(is_metacarpal && !is_thumb));
    let joints = joints.filter(|&bone| !body.names[bone].is_tip()).take(MOST_JOINTS);
    Finger { joints: joints.collect(), is_thumb }
}

/// A chosen joint takes its finger's place, and joints that were not chosen follow from it.
fn apply_overrides(
    body: &Anatomy,
    found: Vec<Finger>,
    limb: usize,
    overrides: &Overrides,
) -> Vec<Finger> {
    let mut slots: Vec<_> = found.into_iter().map(Some).collect();
    if !slots.first().is_some_and(|slot| slot.as_ref().is_some_and(|finger| finger.is_thumb)) {
        slots.insert(0, None);
    }
    slots.resize(slots.len().max(DIGITS.len()), None);
    for digit in 0..DIGITS.len() {
        let chosen = [0, 1, 2].map(|joint| overrides.get(&finger_part(limb, digit, joint)));
        let Some(first) = chosen.iter().position(Option::is_some) else { continue };
        let mut joints: Vec<usize> = chosen[first].into_iter().collect();
        for choice in &chosen[first + 1..] {
            let below = body.children(joints[joints.len() - 1]).find(|&b| !body.names[b].is_tip());
            joints.extend(choice.or(below));
        }
        let holds_it = |finger: &Finger| finger.joints.iter().any(|bone| joints.contains(bone));
        let old = slots.iter_mut().find_map(|slot| slot.take_if(|finger| holds_it(finger)));
        let before =
            old.iter().flat_map(|finger| &finger.joints).take_while(|b| !joints.contains(b));
        let joints = before.take(first).chain(&joints).copied().collect();
        slots[digit] = Some(Finger { joints, is_thumb: digit == 0 });
    }
    slots.into_iter().flatten().collect()
}
