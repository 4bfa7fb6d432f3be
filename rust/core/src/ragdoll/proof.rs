//! Proves a strategy sound by trying every order in which its moves could end.
//!
//! Delays count for nothing here, since a hand may take any time to find the wall.

use rustc_hash::FxHashMap;

use super::schedule::{Cue, Cues, LIMB_NAMES, Move, Rules};
use crate::rig::Limb;

/// The presets have under 200.
const MOST_STATES: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    /// What each limb entered last.
    limbs: [Cue; 4],
    seen: Cues,
}

impl State {
    fn next(self, rules: &Rules, limb: Limb) -> impl Iterator<Item = (Cue, Self)> {
        let now = self.limbs[limb.index()];
        let own = match now {
            Cue::Swinging => Some(Cue::Reached),
            Cue::Reached => Some(Cue::Holding),
            Cue::Holding => rules.allows(&self.seen, limb, Move::Pull).then_some(Cue::Pulling),
            Cue::Pulling => Some(Cue::Pulled),
            Cue::Pulled => None,
        };
        let swings = holds(now) && rules.allows(&self.seen, limb, Move::Swing);
        own.into_iter().chain(swings.then_some(Cue::Swinging)).map(move |cue| {
            let mut next = self;
            next.limbs[limb.index()] = cue;
            match cue {
                Cue::Swinging => next.seen[limb.index()][Move::Swing as usize] = 0,
                Cue::Pulling => next.seen[limb.index()][Move::Pull as usize] = 0,
                _ => {}
            }
            rules.note(&mut next.seen, limb, cue);
            (cue, next)
        })
    }
}

fn holds(cue: Cue) -> bool {
    !matches!(cue, Cue::Swinging | Cue::Reached)
}

pub fn check(rules: &Rules) -> Result<(), String> {
    let start = State { limbs: [Cue::Holding; 4], seen: rules.opening() };
    let (mut states, mut known) = (vec![start], FxHashMap::from_iter([(start, 0)]));
    let mut sources: Vec<Vec<usize>> = vec![Vec::new()];
    let mut swings: [Vec<usize>; 4] = Default::default();
    let (mut from, mut pulls) = (0, false);
    while let Some(&state) = states.get(from) {
        for limb in Limb::ALL {
            for (cue, next) in state.next(rules, limb) {
                if !next.limbs.into_iter().any(holds) {
                    let name = LIMB_NAMES[limb.index()];
                    return Err(format!(
                        "The strategy would let go with all four: {name} can swing while no other \
                         limb holds. Have `{name}_swing_after` wait for one that is holding."
                    ));
                }
                let to = *known.entry(next).or_insert_with(|| {
                    states.push(next);
                    sources.push(Vec::new());
                    states.len() - 1
                });
                sources[to].push(from);
                swings[limb.index()].extend((cue == Cue::Swinging).then_some(from));
                pulls |= cue == Cue::Pulling;
            }
        }
        if states.len() > MOST_STATES {
            return Err("The strategy is too loose to be checked. Have each limb's `swing_after` \
                        wait for the limbs that swing before it."
                .to_owned());
        }
        from += 1;
    }
    for (limb, swings) in Limb::ALL.into_iter().zip(swings) {
        if let Some(stuck) = last_that_never_reaches(swings, &sources) {
            let (name, awaited) =
                (LIMB_NAMES[limb.index()], rules.awaited(&states[stuck].seen, limb));
            return Err(format!(
                "The strategy would deadlock: {name} waits for ever for \"{awaited}\". Change \
                 `{name}_swing_after`, or which limbs have `swings_first`."
            ));
        }
    }
    let idle = "The strategy never pulls, so it would not climb. Empty one limb's `pull_after`.";
    if pulls { Ok(()) } else { Err(idle.to_owned()) }
}

fn last_that_never_reaches(mut goals: Vec<usize>, sources: &[Vec<usize>]) -> Option<usize> {
    let mut reaches = vec![false; sources.len()];
    while let Some(state) = goals.pop() {
        if !std::mem::replace(&mut reaches[state], true) {
            goals.extend(&sources[state]);
        }
    }
    reaches.iter().rposition(|reaches| !reaches)
}
