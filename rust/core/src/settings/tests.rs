use fastrand::Rng;

use super::*;
use crate::climb::ClimbSettings;
use crate::holds::HoldSettings;
use crate::legs::{GaitSettings, LegSettings};
use crate::motion::CurvePoint;
use crate::snake::SnakeSettings;

crate::settings! {
    pub struct Sample {
        "Timing" {
            /// How long.
            time: f32 = 0.2, Range(0.1, 2.0, "s");
            /// Which way.
            mode: u32 = 0, Choice(&["Ahead", "Back"]);
        }
        "Rest" {
            /// Whether.
            loops: bool = false, Any;
            /// Where.
            layers: u32 = 1, PhysicsLayers;
            /// Who.
            label: String = String::new(), Any;
            /// How.
            shape: Curve = Curve::default(), Any;
        }
    }
    presets: &[("slow", "time = 2"), ("broken", "loops = true\nmode = 1")];
    check: |it| (it.loops && it.mode == 1).then_some("`mode` cannot loop.");
}

fn read(text: &str) -> Result<Sample, Fault> {
    from_toml(text.as_bytes())
}

#[test]
fn a_whole_number_sets_a_float() {
    let mut sample = Sample::default();
    sample.set(0, Value::Int(1)).unwrap();
    assert_eq!(sample.get(0), Some(Value::Float(1.0)));
}

#[test]
fn a_refused_value_names_the_setting_and_changes_nothing() {
    let mut sample = Sample::default();
    for bad in [Value::Float(-1.0), Value::Float(f32::NAN), Value::Bool(true)] {
        assert!(sample.set(0, bad).unwrap_err().contains("`time`"));
    }
    assert!(sample.set(1, Value::Int(2)).unwrap_err().contains("from 0 to 1"));
    assert_eq!(sample, Sample::default());
}

fn random_value(random: &mut Rng, field: &Field, like: &Value) -> Value {
    let letters = ['a', '"', '\\', '\n', '\r', '\'', '#', '[', 'é', '\u{7f}', '\u{fffd}', '🕷'];
    match (like, field.hint) {
        (Value::Bool(_), _) => Value::Bool(random.bool()),
        (Value::Int(_), Hint::Choice(names)) => Value::Int(random.i64(0..names.len() as i64)),
        (Value::Int(_), Hint::Range(low, high, _)) => {
            Value::Int(random.i64(low as i64..high as i64))
        }
        (Value::Int(_), _) => Value::Int(random.u32(..).into()),
        (Value::Float(_), Hint::Range(low, high, _)) => {
            Value::Float((low + (high - low) * random.f32()).min(high))
        }
        (Value::Float(_), _) => Value::Float(random.f32()),
        (Value::Text(_), _) => {
            Value::Text((0..40).filter_map(|_| random.choice(letters)).collect())
        }
        (Value::Curve(_), _) => Value::Curve(Curve::new((0..random.u8(..5)).map(|_| {
            let [x, y, left, right] = [(); 4].map(|()| f32::from_bits(random.u32(..)));
            CurvePoint { x, y, left, right }
        }))),
    }
}

fn round_trips<S: Settings + PartialEq + std::fmt::Debug>() {
    let (mut random, mut settings, mut tried) = (Rng::with_seed(1), S::default(), 0);
    while tried < 50 {
        if settings.check_whole().is_ok() {
            assert_eq!(from_toml(to_toml(&settings).as_bytes()).as_ref(), Ok(&settings));
            tried += 1;
        }
        for (index, field) in S::FIELDS.iter().enumerate() {
            let value = random_value(&mut random, field, &settings.get(index).unwrap());
            settings.set(index, value).unwrap();
        }
    }
}

#[test]
fn any_settings_round_trip_exactly() {
    round_trips::<Sample>();
    round_trips::<ClimbSettings>();
    round_trips::<HoldSettings>();
    round_trips::<LegSettings>();
    round_trips::<GaitSettings>();
    round_trips::<SnakeSettings>();
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = "# 20°\ntime = 1.0\nmode = \"Back\"\nlayers = 4\n";
    let wanted = Sample { time: 1.0, mode: 1, layers: 4, ..Sample::default() };
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let windows = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let files: [Vec<u8>; 9] = [
        clean.into(),
        clean.replace('\n', "\r").into(),
        wide(&windows, u16::to_le_bytes),
        wide(&windows, u16::to_be_bytes),
        wide(clean, u16::to_le_bytes),
        wide(clean, u16::to_be_bytes),
        windows.into(),
        b"# 20\xb0 \x93[[[[[[[[[\x94\ntime = 1\nmode = 1\nlayers = 4.0".into(),
        b"version = 1\n\ttime=+1e0 # caf\xe9\nmode='back'\nlayers=0b1_00".into(),
    ];
    for file in files {
        assert_eq!(from_toml(&file).as_ref(), Ok(&wanted), "{file:?}");
    }
    assert_eq!(read(""), Ok(Sample::default()));
}

#[test]
fn a_fault_gives_its_line_its_key_and_a_mend() {
    let cases = [
        ("tiem = 1", 1, "`tiem`", "Did you mean `time`?"),
        ("gravity = 1", 1, "`gravity`", "this kind of profile"),
        ("[Timing]\ntime = 1", 1, "`Timing`", "remove the heading"),
        ("time = \"1\"", 1, "`time`", "no quotes"),
        ("time = 1,5", 1, "`time`", "Write 1.5"),
        ("time = 3", 1, "`time`", "from 0.1 to 2"),
        ("time = nan", 1, "`time`", "finite"),
        ("time = 1e60", 1, "`time`", "finite"),
        ("time: 1", 1, "`time`", "key = value"),
        ("time = .5", 1, "`time`", "0.5"),
        ("time = 1\ntime = 1", 2, "`time`", "twice"),
        ("loops = 1", 1, "`loops`", "true or false"),
        ("layers = 1.5", 1, "`layers`", "whole number"),
        ("layers = -1", 1, "`layers`", "0 or more"),
        ("mode = \"Bakc\"", 1, "`mode`", "\"Ahead\", \"Back\""),
        ("label = \"caf\u{fffd}\"", 1, "`label`", "UTF-8"),
        ("shape = [\n{ x = 0, y = 0 },\n{ x = 0,5, y = 1 }]", 3, "`shape`", "Write 1.5"),
        ("shape = [\n{ x = 0 }]", 2, "`shape`", "needs `x` and `y`"),
        ("shape = [{ x = 0, y = 0, lfet = 1 }]", 1, "`lfet`", "left = 0.0"),
        ("new_key = 1\nversion = 2", 2, "`version`", "Update Clamber"),
        ("loops = true\nmode = 1", 2, "`mode`", "cannot loop"),
    ];
    for (text, line, key, mend) in cases {
        let said = read(&format!("# One line.\r\n{text}")).unwrap_err().in_file("a.toml");
        let is_placed = said.starts_with(&format!("a.toml:{}: ", line + 1));
        assert!(is_placed && said.contains(key) && said.contains(mend), "{text}: {said}");
    }
}

#[test]
fn a_huge_or_deep_file_is_refused_in_a_short_message() {
    assert!(read(&"#".repeat(MOST_BYTES)).is_ok());
    let cases = [
        ("#".repeat(MOST_BYTES + 1), "1 MiB"),
        (format!("shape = {}", "[".repeat(100_000)), "nested"),
        (format!("shape = {}", "{a=".repeat(100_000)), "nested"),
        (format!("{}a = 1", "a.".repeat(100_000)), "not valid"),
        (format!("{} = 1", "a".repeat(100_000)), "not a setting"),
        (format!("shape = [{}]", "{x=0,y=0},".repeat(1025)), "1024 points"),
    ];
    for (text, part) in cases {
        let message = read(&text).unwrap_err().message;
        assert!(message.contains(part) && message.len() < 250, "{message}");
    }
}

#[test]
fn a_damaged_file_loads_or_names_a_line_that_it_has() {
    let (clean, mut random) = (to_toml(&LegSettings::default()).into_bytes(), Rng::with_seed(2));
    for _ in 0..500 {
        let mut file = clean[..random.usize(1..clean.len())].to_vec();
        let place = random.usize(..file.len());
        file[place] = random.u8(..);
        if let Err(fault) = from_toml::<LegSettings>(&file) {
            let lines = file.split(|byte| b"\r\n".contains(byte)).count();
            assert!(fault.line.is_some_and(|line| line <= lines), "{fault:?}");
        }
    }
}

#[test]
fn presets_load_by_name_and_are_checked_whole() {
    assert_eq!(from_preset::<Sample>("Slow").unwrap().time, 2.0);
    assert_eq!(from_preset("default"), Ok(Sample::default()));
    assert_eq!(from_preset::<Sample>("broken").unwrap_err(), "broken:2: `mode` cannot loop.");
    assert!(from_preset::<Sample>("fast").unwrap_err().contains("\"default\", \"slow\""));
}

#[test]
fn a_save_replaces_a_file_or_leaves_it_whole() {
    use std::fs;
    let folder = std::env::temp_dir().join(format!("clamber-settings-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let path = folder.join("a.toml");
    for text in ["a longer text", "new"] {
        replace_file(&path, text).unwrap();
    }
    let writable = fs::metadata(&path).unwrap().permissions();
    let mut locked = writable.clone();
    locked.set_readonly(true);
    fs::set_permissions(&path, locked).unwrap();
    for bad in [path.clone(), folder.clone(), folder.join("none/a.toml"), folder.join("b.toml/")] {
        assert!(replace_file(&bad, "lost").is_err(), "{bad:?}");
    }
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "no draft is left");
    fs::set_permissions(&path, writable).unwrap();
    fs::remove_dir_all(folder).unwrap();
}
