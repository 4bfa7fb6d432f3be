use super::fixture::{PRESETS, preset};
use crate::ragdoll::Strategy;
use crate::settings::{Settings, Value};

fn refusal(change: impl FnOnce(&mut Strategy)) -> String {
    let mut strategy = preset("frog");
    change(&mut strategy);
    strategy.rules().unwrap_err()
}

#[test]
fn the_presets_are_sound_and_the_default_is_crosswise() {
    PRESETS.into_iter().for_each(|name| drop(preset(name).rules().unwrap()));
    assert_eq!(preset("crosswise"), Strategy::default());
}

#[test]
fn a_deadlock_is_refused_with_what_is_waited_for() {
    let message = refusal(|it| it.limbs[1].swings_first = false);
    assert!(message.contains("deadlock") && message.contains("left_foot holding"), "{message}");
    let message = refusal(|it| it.limbs[3].swing_after += ", right_foot reached");
    assert!(message.contains("deadlock"), "{message}");
}

#[test]
fn letting_go_with_all_four_is_refused_whatever_the_delays() {
    let message = refusal(|it| {
        for foot in &mut it.limbs[2..] {
            (foot.swing_after, foot.swing_delay) = ("left_hand reached".to_owned(), 9.0);
        }
    });
    assert!(message.contains("all four"), "{message}");
}

#[test]
fn a_mistyped_cue_or_value_names_its_key() {
    let message = refusal(|it| it.limbs[2].pull_after = "left_hand swung".to_owned());
    assert!(message.contains("`left_foot_pull_after`") && message.contains("swinging"));
    let index = Strategy::FIELDS.iter().position(|it| it.name == "right_hand_pull_time").unwrap();
    let message = Strategy::default().set(index, Value::Float(-1.0)).unwrap_err();
    assert!(message.contains("`right_hand_pull_time`"), "{message}");
}

#[test]
fn each_key_reaches_its_own_limbs_field() {
    for (index, field) in Strategy::FIELDS.iter().enumerate() {
        let own = crate::ragdoll::LimbRule::FIELDS;
        assert!(field.name.ends_with(own[index % own.len()].name), "{}", field.name);
    }
}
