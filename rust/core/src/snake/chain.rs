//! Finds the bones that run from a head to a tail.

use glam::Vec3;

use super::controls::{find_idle, row_of_siblings, trim_twins};
use super::limbs::find_limbs;
use crate::rig::Skeleton;
use crate::rig::names::words;

/// A limb that reaches less far than this share of the chain's length is only a horn or a fin.
const LEAST_LIMB: f32 = 0.1;
/// A branch that reaches further than this share is more than a skull or a jaw.
const LEAST_BODY: f32 = 0.25;

const MOST_BONES: usize = 1024;

/// The bones from head to tail, which may run up the hierarchy as well as down it.
///
/// An end that is not named is found along the midline. On a creature with limbs the default
/// chain starts behind the last of them.
pub fn find_chain(
    skeleton: &Skeleton,
    head: Option<&str>,
    tail: Option<&str>,
) -> Result<Vec<usize>, String> {
    let head = head.map(|name| named(skeleton, "head_bone", name)).transpose()?;
    let tail = tail.map(|name| named(skeleton, "tail_bone", name)).transpose()?;
    let body =
        ChainSearch { skeleton, is_limb: find_limbs(skeleton), is_idle: find_idle(skeleton) };
    let chain = match (head, tail) {
        (Some(head), Some(tail)) => Some(body.path(head, tail)),
        (Some(head), None) => body.chain_from(head),
        (None, tail) => body.chain_to(tail),
    };
    let chain = chain.map(|mut chain| {
        trim_twins(skeleton, &mut chain, [head, tail]);
        let row = row_of_siblings(skeleton, &chain, [head, tail], |bone| body.is_body(bone));
        let Some(mut row) = row else { return chain };
        if head.or(tail).is_none() && body.is_tail_first(&row) {
            row.reverse();
        }
        row
    });
    if let Some(count) = chain.as_ref().map(Vec::len).filter(|&count| count > MOST_BONES) {
        return Err(format!(
            "The chain has {count} bones. Set `head_bone` and `tail_bone` to the ends of at most \
             {MOST_BONES}."
        ));
    }
    let has_length = |chain: &Vec<usize>| chain.windows(2).any(|at| body.gap(at[0], at[1]) > 0.0);
    chain.filter(has_length).ok_or_else(|| {
        let fault = match (head, tail) {
            (Some(_), Some(_)) => "`head_bone` and `tail_bone` are in the same place",
            _ => "No chain of bones was found along the body's midline",
        };
        format!("{fault}. Set `head_bone` and `tail_bone` to the two ends of the chain.")
    })
}

/// Whether the chain's first bone carries a body, as hips do, which must not swing with the tail.
pub fn head_carries_body(skeleton: &Skeleton, chain: &[usize]) -> bool {
    ChainSearch { skeleton, is_limb: Vec::new(), is_idle: Vec::new() }.carries(
        chain,
        0,
        LEAST_BODY,
        |_| true,
    )
}

fn named(skeleton: &Skeleton, setting: &str, name: &str) -> Result<usize, String> {
    skeleton.find(name).ok_or_else(|| {
        format!(
            "`{setting}` is \"{name}\", but the skeleton has no such bone. Name one of its bones, \
             or leave it empty to have it found."
        )
    })
}

struct ChainSearch<'a> {
    skeleton: &'a Skeleton,
    is_limb: Vec<bool>,
    is_idle: Vec<bool>,
}

impl ChainSearch<'_> {
    fn is_body(&self, bone: usize) -> bool {
        !self.is_limb[bone] && !self.is_idle[bone]
    }

    fn chain_from(&self, head: usize) -> Option<Vec<usize>> {
        let tail = if self.is_limb[head] {
            self.farthest(head, |bone| self.skeleton.ancestors(bone).any(|above| above == head))?
        } else {
            *self.midline()?.last()?
        };
        Some(self.path(head, tail))
    }

    fn chain_to(&self, tail: Option<usize>) -> Option<Vec<usize>> {
        let mut chain = match tail {
            None => self.midline()?,
            Some(tail) if self.is_limb[tail] => {
                let limb = self.skeleton.ancestors(tail).take_while(|&bone| self.is_limb[bone]);
                return Some(self.path(limb.last()?, tail));
            }
            Some(tail) => self.path(*self.midline()?.first()?, tail),
        };
        let has_limb = |&joint: &usize| {
            // Flukes are a part of the tail.
            let least =
                if 5 * (chain.len() - 1 - joint) < chain.len() { LEAST_BODY } else { LEAST_LIMB };
            self.carries(&chain, joint, least, |bone| self.is_limb[bone])
        };
        let first = (0..chain.len()).rfind(has_limb).map_or(0, |joint| joint + 1);
        Some(chain.split_off(first))
    }

    /// The longest run of bones that are in no limb, front first.
    fn midline(&self) -> Option<Vec<usize>> {
        let is_body = |bone: usize| self.is_body(bone);
        let mut bones = self.skeleton.order().iter().copied().filter(|&bone| is_body(bone));
        if let Some(head) = bones.clone().find(|&bone| self.is_called(bone, "head")) {
            return Some(self.path(head, self.farthest(head, is_body)?));
        }
        let one_end = self.farthest(bones.next()?, is_body)?;
        let mut chain = self.path(self.farthest(one_end, is_body)?, one_end);
        if self.is_tail_first(&chain) {
            chain.reverse();
        }
        // A root on the floor, or a jaw, does not run the way the body does.
        let along = (self.place(*chain.last()?) - self.place(chain[0])).normalize_or_zero();
        let runs_along = |at: &[usize]| {
            (self.place(at[1]) - self.place(at[0])).normalize_or_zero().dot(along) > 0.7
        };
        let first = chain.windows(2).take(4).position(runs_along).unwrap_or(0);
        Some(chain.split_off(first))
    }

    /// Goes by names, then by a root near one end, then by models' facing +Z.
    fn is_tail_first(&self, chain: &[usize]) -> bool {
        let (first, last) = (chain[0], chain[chain.len() - 1]);
        if self.is_called(first, "tail") != self.is_called(last, "tail") {
            return self.is_called(first, "tail");
        }
        let depth = |bone| self.skeleton.ancestors(bone).count();
        if 2 * depth(first).abs_diff(depth(last)) >= chain.len() {
            return depth(first) > depth(last);
        }
        self.place(first).z < self.place(last).z
    }

    /// The root of each gap is summed, so that many short bones beat one long hop to a control.
    fn farthest(&self, from: usize, allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let reach = |bone| {
            self.path(from, bone).windows(2).map(|at| self.gap(at[0], at[1]).sqrt()).sum::<f32>()
        };
        let bones = (0..self.is_limb.len()).filter(|&bone| allowed(bone));
        bones.map(|bone| (bone, reach(bone))).max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    }

    /// Up from `head` and down to `tail`. A shared parent that is not between them is left out.
    fn path(&self, head: usize, tail: usize) -> Vec<usize> {
        let lineage = |bone| std::iter::once(bone).chain(self.skeleton.ancestors(bone)).collect();
        let (mut up, mut down): (Vec<_>, Vec<_>) = (lineage(head), lineage(tail));
        let mut shared = None;
        while !up.is_empty() && up.last() == down.last() {
            shared = up.pop();
            down.pop();
        }
        let is_between = |&bone: &usize| match (up.last(), down.last()) {
            (Some(&before), Some(&after)) => {
                let here = self.place(bone);
                (here - self.place(before)).dot(self.place(after) - here) >= 0.0
            }
            _ => true,
        };
        let shared = shared.filter(is_between);
        up.into_iter().chain(shared).chain(down.into_iter().rev()).collect()
    }

    /// Whether a branch from this joint has a bone that `counts`, beyond `share` of the chain's length.
    fn carries(
        &self,
        chain: &[usize],
        joint: usize,
        share: f32,
        counts: impl Fn(usize) -> bool,
    ) -> bool {
        let length: f32 = chain.windows(2).map(|at| self.gap(at[0], at[1])).sum();
        let mut branch = self.skeleton.children(chain[joint]).to_vec();
        branch.retain(|bone| !chain.contains(bone));
        while let Some(bone) = branch.pop() {
            if counts(bone) && self.gap(chain[joint], bone) > share * length {
                return true;
            }
            branch.extend(self.skeleton.children(bone));
        }
        false
    }

    fn is_called(&self, bone: usize, word: &str) -> bool {
        words(&self.skeleton.bones()[bone].name).iter().any(|part| part == word)
    }

    fn place(&self, bone: usize) -> Vec3 {
        self.skeleton.global_rest(bone).position
    }

    fn gap(&self, a: usize, b: usize) -> f32 {
        self.place(a).distance(self.place(b))
    }
}
