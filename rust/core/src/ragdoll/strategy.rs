//! When each limb swings and pulls, as a user writes it.

use super::Rules;
use crate::settings::{Field, Settings, Value};

crate::settings! {
    pub struct LimbRule {
        "" {
            /// Whether this limb swings at the start, without waiting for the others.
            swings_first: bool = false, Any;
            /// What must have happened since its last swing before it swings again: limbs and
            /// states, as in "right_hand holding, left_hand pulled". The states are swinging,
            /// reached, holding, pulling and pulled.
            swing_after: String = String::new(), Any;
            /// How long it then waits.
            swing_delay: f32 = 0.05, Range(0.0, 10.0, "s");
            /// How long the way to the swing pose takes.
            swing_time: f32 = 0.55, Range(0.3, 5.0, "s");
            /// The swing pose. At 1 an arm is straight up and a leg is tucked high.
            swing_reach: f32 = 1.0, Range(0.0, 1.0, "");
            /// How far out to its side the limb goes.
            swing_width: f32 = 0.0, Range(-0.5, 1.0, "");
            /// What must have happened before it pulls, in the same words. Left empty, it pulls as
            /// soon as it holds.
            pull_after: String = String::new(), Any;
            /// How long it then waits.
            pull_delay: f32 = 0.0, Range(0.0, 10.0, "s");
            /// How long a full pull takes.
            pull_time: f32 = 0.7, Range(0.3, 5.0, "s");
            /// The holding pose. At 1 a hand ends by the shoulder and a leg is straight.
            pull_reach: f32 = 1.0, Range(0.0, 1.0, "");
            /// How long past its time a swing or a pull is kept up.
            give_up_time: f32 = 0.6, Range(0.0, 10.0, "s");
        }
    }
}

/// A rule for each limb, in `Limb`'s order.
#[derive(Clone, Debug, PartialEq)]
pub struct Strategy {
    pub limbs: [LimbRule; 4],
}

const PER_LIMB: usize = LimbRule::FIELDS.len();

macro_rules! limb_names {
    ($limb:literal) => {
        limb_names!($limb: swings_first swing_after swing_delay swing_time swing_reach swing_width
            pull_after pull_delay pull_time pull_reach give_up_time)
    };
    ($limb:literal: $($field:ident)+) => {
        [$(concat!($limb, "_", stringify!($field))),+]
    };
}

impl Settings for Strategy {
    const FIELDS: &'static [Field] = &{
        let groups = ["Left hand", "Right hand", "Left foot", "Right foot"];
        let names: [[&str; PER_LIMB]; 4] = [
            limb_names!("left_hand"),
            limb_names!("right_hand"),
            limb_names!("left_foot"),
            limb_names!("right_foot"),
        ];
        let mut fields = [LimbRule::FIELDS[0]; 4 * PER_LIMB];
        let mut index = 0;
        while index < fields.len() {
            let (limb, part) = (index / PER_LIMB, index % PER_LIMB);
            fields[index] =
                Field { name: names[limb][part], group: groups[limb], ..LimbRule::FIELDS[part] };
            index += 1;
        }
        fields
    };

    const PRESETS: &'static [(&'static str, &'static str)] = crate::presets!("strategy": "crosswise", "frog", "three_to_one", "staggered_frog", "late_leg_frog");

    fn check_whole(&self) -> Result<(), String> {
        self.rules().map(drop)
    }

    fn get(&self, index: usize) -> Option<Value> {
        self.limbs.get(index / PER_LIMB)?.get(index % PER_LIMB)
    }

    fn set(&mut self, index: usize, value: Value) -> Result<(), String> {
        let field = Self::FIELDS
            .get(index)
            .ok_or_else(|| format!("There is no setting number {index}."))?;
        let part = index % PER_LIMB;
        let outcome = self.limbs[index / PER_LIMB].set(part, value);
        outcome.map_err(|message| message.replace(LimbRule::FIELDS[part].name, field.name))
    }
}

/// The crosswise climb.
impl Default for Strategy {
    fn default() -> Self {
        let rule = |own: &str, others: [&str; 2], swings_first| LimbRule {
            swings_first,
            swing_after: format!("{} holding, {} holding, {own} pulled", others[0], others[1]),
            pull_after: format!("{} swinging", others[0]),
            ..LimbRule::default()
        };
        let (first, second) = (["left_hand", "right_foot"], ["right_hand", "left_foot"]);
        Self {
            limbs: [
                rule("left_hand", second, true),
                rule("right_hand", first, false),
                rule("left_foot", first, false),
                rule("right_foot", second, true),
            ],
        }
    }
}

impl Strategy {
    /// Says why it could not be climbed by, if it could not.
    pub fn rules(&self) -> Result<Rules, String> {
        let rules = Rules::read(self)?;
        super::proof::check(&rules)?;
        Ok(rules)
    }
}
