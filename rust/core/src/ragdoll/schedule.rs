//! Whose turn it is to swing or pull.

use serde::{Deserialize, Serialize};

use super::Strategy;
use crate::rig::Limb;

pub const LIMB_NAMES: [&str; 4] = ["left_hand", "right_hand", "left_foot", "right_foot"];
const CUE_NAMES: [&str; 5] = ["swinging", "reached", "holding", "pulling", "pulled"];

/// What a limb can be waited for to enter. Giving up counts as having reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cue {
    Swinging,
    Reached,
    Holding,
    Pulling,
    Pulled,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Swing,
    Pull,
}

/// One bit for each cue of each limb, for each limb's two moves.
pub type Cues = [[u32; 2]; 4];

fn bit(limb: usize, cue: usize) -> u32 {
    1 << (limb * CUE_NAMES.len() + cue)
}

/// A strategy that has been read, and proved sound.
#[derive(Clone, Debug, PartialEq)]
pub struct Rules {
    pub(super) strategy: Strategy,
    needs: Cues,
}

impl Rules {
    pub(super) fn read(strategy: &Strategy) -> Result<Self, String> {
        let mut needs = Cues::default();
        for ((rule, name), needs) in strategy.limbs.iter().zip(LIMB_NAMES).zip(&mut needs) {
            let read = |text, key| read_cues(text).map_err(|why| format!("`{name}_{key}` {why}"));
            *needs =
                [read(&rule.swing_after, "swing_after")?, read(&rule.pull_after, "pull_after")?];
        }
        Ok(Self { strategy: strategy.clone(), needs })
    }

    pub fn strategy(&self) -> &Strategy {
        &self.strategy
    }

    pub(super) fn opening(&self) -> Cues {
        let first = |limb: usize| self.strategy.limbs[limb].swings_first;
        std::array::from_fn(|limb| [if first(limb) { self.needs[limb][0] } else { 0 }, 0])
    }

    pub(super) fn note(&self, seen: &mut Cues, limb: Limb, cue: Cue) {
        for (seen, needs) in seen.as_flattened_mut().iter_mut().zip(self.needs.as_flattened()) {
            *seen |= needs & bit(limb.index(), cue as usize);
        }
    }

    pub(super) fn allows(&self, seen: &Cues, limb: Limb, action: Move) -> bool {
        seen[limb.index()][action as usize] == self.needs[limb.index()][action as usize]
    }

    /// What `limb` still waits for before it swings, in words.
    pub(super) fn awaited(&self, seen: &Cues, limb: Limb) -> String {
        let missing = self.needs[limb.index()][0] & !seen[limb.index()][0];
        let pairs = (0..4).flat_map(|limb| (0..CUE_NAMES.len()).map(move |cue| (limb, cue)));
        let missing = pairs.filter(|&(limb, cue)| missing & bit(limb, cue) != 0);
        Vec::from_iter(
            missing.map(|(limb, cue)| format!("{} {}", LIMB_NAMES[limb], CUE_NAMES[cue])),
        )
        .join(", ")
    }
}

fn read_cues(text: &str) -> Result<u32, String> {
    let parts = text.split(',').map(str::trim).filter(|part| !part.is_empty());
    parts.into_iter().try_fold(0, |cues, part| {
        let mut words = part.split_whitespace();
        let mut next = |names: &[&str]| {
            words.next().and_then(|word| names.iter().position(|name| *name == word))
        };
        match (next(&LIMB_NAMES), next(&CUE_NAMES), words.next()) {
            (Some(limb), Some(cue), None) => Ok(cues | bit(limb, cue)),
            _ => Err(format!(
                "cannot wait for {part:?}. Write a limb ({}) and a state ({}), with commas between \
                 such pairs.",
                LIMB_NAMES.join(", "),
                CUE_NAMES.join(", ")
            )),
        }
    })
}

/// What each move has seen since it was last made, and how long it has been due.
#[derive(Clone, Debug)]
pub struct LimbSchedule {
    pub rules: Rules,
    seen: Cues,
    waited: [[f32; 2]; 4],
}

/// A rota without its strategy's timings, which are settings.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ScheduleState {
    /// Those that `seen` was gathered for. Under others it could wait for ever.
    needs: Cues,
    seen: Cues,
    waited: [[f32; 2]; 4],
}

impl LimbSchedule {
    pub fn save(&self) -> ScheduleState {
        ScheduleState { needs: self.rules.needs, seen: self.seen, waited: self.waited }
    }

    pub fn load(ScheduleState { needs, seen, waited }: ScheduleState, rules: Rules) -> Self {
        Self { rules: Rules { needs, ..rules }, seen, waited }
    }

    pub fn new(rules: Rules) -> Self {
        Self { seen: rules.opening(), waited: Default::default(), rules }
    }

    pub fn note(&mut self, limb: Limb, cue: Cue) {
        self.rules.note(&mut self.seen, limb, cue);
    }

    /// Call it on each tick in which `limb` could make the move. True means that it must.
    pub fn take_turn(&mut self, limb: Limb, action: Move, delta: f32) -> bool {
        if !self.rules.allows(&self.seen, limb, action) {
            return false;
        }
        let rule = &self.rules.strategy.limbs[limb.index()];
        let waited = &mut self.waited[limb.index()][action as usize];
        *waited += delta;
        let is_due = *waited >= [rule.swing_delay, rule.pull_delay][action as usize];
        if is_due {
            (*waited, self.seen[limb.index()][action as usize]) = (0.0, 0);
        }
        is_due
    }
}
