//! What a bone's name says, whichever convention it follows.

/// Words of bones that steer a rig or carry props, and are no part of the body.
const CONTROL_WORDS: &[&str] = &[
    "ik", "fk", "mch", "org", "vis", "wgt", "ctrl", "ctl", "control", "pole", "target", "tweak",
    "socket", "slot", "handslot", "prop", "weapon", "attach",
];
const TIP_WORDS: &[&str] = &["end", "tip", "leaf", "nub"];
/// Words that say nothing of where a bone is.
const FILLER_WORDS: &[&str] = &["bend", "bind", "jnt", "joint", "bone", "def", "m", "c", "x"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// A name in lower-case words, without its numbers and its side.
#[derive(Clone, Debug)]
pub struct BoneName {
    pub side: Option<Side>,
    words: Vec<String>,
}

impl BoneName {
    pub fn new(name: &str) -> Self {
        let mut side = None;
        let mut words = words(name);
        words.retain(|word| {
            side = match word.as_str() {
                "l" | "left" | "lf" => Some(Side::Left),
                "r" | "right" | "rt" => Some(Side::Right),
                _ => return true,
            };
            false
        });
        Self { side, words }
    }

    pub fn has(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    /// Whether its last words spell `part`. Conventions differ mostly in their prefixes.
    pub fn ends_with(&self, part: &str) -> bool {
        let telling = self.words.iter().rev().filter(|word| !FILLER_WORDS.contains(&word.as_str()));
        telling
            .scan(part, |rest, word| {
                *rest = rest.strip_suffix(word.as_str())?;
                Some(rest.is_empty())
            })
            .any(|spelled| spelled)
    }

    pub fn is_control(&self) -> bool {
        self.has(CONTROL_WORDS)
    }

    /// Whether the bone only marks where its parent ends.
    pub fn is_tip(&self) -> bool {
        self.has(TIP_WORDS)
    }
}

/// In lower case. It splits at anything but a letter, and where a capital starts a word.
pub fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut words = vec![String::new()];
    for (index, &letter) in letters.iter().enumerate() {
        let is_lower = |at: usize| letters.get(at).is_some_and(|other| other.is_lowercase());
        let starts =
            letter.is_uppercase() && (is_lower(index.wrapping_sub(1)) || is_lower(index + 1));
        if starts || !letter.is_alphabetic() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphabetic()) {
            word.extend(letter.to_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_convention_spells_the_same_forearm() {
        for name in [
            "mixamorig1_LeftForeArm",
            "DEF-forearm.L.001",
            "Bip01 L Forearm",
            "CC_Base_L_Forearm",
            "lForearmBend",
            "LForeArm",
            "FOREARM_L",
        ] {
            let parsed = BoneName::new(name);
            assert!(parsed.ends_with("forearm") && parsed.side == Some(Side::Left), "{name}");
        }
    }

    #[test]
    fn a_part_is_whole_words_at_the_end() {
        assert!(!BoneName::new("forearm_twist_l").ends_with("forearm"));
        assert!(!BoneName::new("forearm_l").ends_with("arm"));
        assert!(BoneName::new("handIK.l").is_control());
        assert!(!BoneName::new("spike").is_control());
    }
}
