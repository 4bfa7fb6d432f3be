//! A setting is declared once, with [`settings!`](crate::settings!). Its default, range, help
//! text, inspector field and TOML key all follow from that.

mod file;
mod read;
mod text;
mod value;
mod write;

pub use file::replace_file;
pub use read::{Fault, MOST_BYTES, from_preset, from_toml, preset_names};
pub use write::to_toml;

use crate::motion::Curve;

/// Of the TOML format. Raise it when a key changes its meaning, and go on reading the old ones.
const VERSION: i64 = 1;

/// Of a curve.
const MOST_POINTS: usize = 1024;

/// A setting's value, whatever its type.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    Int(i64),
    Float(f32),
    Text(String),
    Curve(Curve),
}

/// Which values a setting takes, beyond what its type says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hint {
    Any,
    /// The least value, the greatest and the unit.
    Range(f32, f32, &'static str),
    /// An index into these names.
    Choice(&'static [&'static str]),
    PhysicsLayers,
    RenderLayers,
}

/// The description of one setting.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: &'static str,
    pub group: &'static str,
    pub help: &'static str,
    pub hint: Hint,
}

impl Field {
    /// Says what is wrong with `value`, and what would do.
    pub fn check(&self, value: &Value) -> Result<(), String> {
        let number = match *value {
            Value::Int(number) => number as f32,
            Value::Float(number) => number,
            Value::Curve(ref curve) if curve.points().len() > MOST_POINTS => {
                let name = self.name;
                return Err(format!("`{name}` must be a curve of at most {MOST_POINTS} points."));
            }
            _ => return Ok(()),
        };
        let (least, greatest) = match self.hint {
            Hint::Range(least, greatest, _) => (least, greatest),
            Hint::Choice(names) => (0.0, (names.len() - 1) as f32),
            _ => (f32::MIN, f32::MAX),
        };
        if (least..=greatest).contains(&number) {
            return Ok(());
        }
        let name = self.name;
        Err(format!("`{name}` cannot be {number}. Set it from {least} to {greatest}."))
    }
}

/// A struct of settings that can be listed, read and written by index into [`Self::FIELDS`].
pub trait Settings: Clone + Default + 'static {
    const FIELDS: &'static [Field];
    /// Each preset's name and TOML text.
    const PRESETS: &'static [(&'static str, &'static str)] = &[];

    /// Says what is wrong between settings that are each in range. Loading runs it.
    fn check_whole(&self) -> Result<(), String> {
        Ok(())
    }

    fn get(&self, index: usize) -> Option<Value>;

    /// Leaves the setting as it was when it refuses `value`.
    fn set(&mut self, index: usize, value: Value) -> Result<(), String>;
}

/// A type that a setting can have.
pub trait SettingType: Sized {
    const EXPECTED: &'static str;

    fn to_value(&self) -> Value;

    fn from_value(value: Value) -> Option<Self>;
}

macro_rules! setting_type {
    ($type:ty, $expected:literal, $this:ident => $to:expr, $($from:pat => $back:expr),+) => {
        impl SettingType for $type {
            const EXPECTED: &'static str = $expected;

            fn to_value(&self) -> Value {
                let $this = self;
                $to
            }

            fn from_value(value: Value) -> Option<Self> {
                match value {
                    $($from => $back,)+
                    _ => None,
                }
            }
        }
    };
}

setting_type!(bool, "true or false", it => Value::Bool(*it), Value::Bool(it) => Some(it));
setting_type!(u32, "a whole number, 0 or more", it => Value::Int(i64::from(*it)),
    Value::Int(it) => it.try_into().ok());
setting_type!(f32, "a number", it => Value::Float(*it),
    Value::Float(it) => Some(it), Value::Int(it) => Some(it as f32));
setting_type!(String, "text", it => Value::Text(it.clone()), Value::Text(it) => Some(it));
setting_type!(Curve, "a curve", it => Value::Curve(it.clone()), Value::Curve(it) => Some(it));

#[doc(hidden)]
pub fn assign<T: SettingType>(slot: &mut T, field: &Field, value: Value) -> Result<(), String> {
    field.check(&value)?;
    *slot =
        T::from_value(value).ok_or_else(|| format!("`{}` must be {}.", field.name, T::EXPECTED))?;
    Ok(())
}

/// Declares a struct of settings. Each doc comment is the help text that users read.
///
/// ```text
/// settings! {
///     pub struct StepSettings {
///         "Timing" {
///             /// How long a step takes.
///             step_time: f32 = 0.2, Range(0.02, 2.0, "s");
///         }
///     }
///     presets: presets!("step": "brisk", "slow");
///     check: Self::find_conflict;
/// }
/// ```
///
/// The last two lines are optional. See [`Settings::PRESETS`] and [`Settings::check_whole`].
#[macro_export]
macro_rules! settings {
    ($(#[$meta:meta])* pub struct $name:ident {
        $($group:literal {
            $($(#[doc = $help:literal])+ $field:ident: $type:ty = $default:expr, $hint:expr;)+
        })+
    } $(presets: $presets:expr;)? $(check: $check:expr;)?) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $name {
            $($($(#[doc = $help])+ pub $field: $type,)+)+
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($($field: $default,)+)+ }
            }
        }

        impl $crate::settings::Settings for $name {
            const FIELDS: &'static [$crate::settings::Field] = {
                use $crate::settings::Hint::*;
                &[$($($crate::settings::Field {
                    name: stringify!($field),
                    group: $group,
                    help: concat!($($help),+),
                    hint: $hint,
                },)+)+]
            };
            $(const PRESETS: &'static [(&'static str, &'static str)] = $presets;)?

            $(fn check_whole(&self) -> Result<(), String> {
                let check: fn(&Self) -> Option<&'static str> = $check;
                check(self).map_or(Ok(()), |conflict| Err(conflict.to_owned()))
            })?

            fn get(&self, index: usize) -> Option<$crate::settings::Value> {
                match Self::FIELDS.get(index)?.name {
                    $($(stringify!($field) => {
                        Some($crate::settings::SettingType::to_value(&self.$field))
                    })+)+
                    _ => None,
                }
            }

            fn set(&mut self, index: usize, value: $crate::settings::Value) -> Result<(), String> {
                match Self::FIELDS.get(index) {
                    $($(Some(field) if field.name == stringify!($field) => {
                        $crate::settings::assign(&mut self.$field, field, value)
                    })+)+
                    _ => Err(format!("There is no setting number {index}.")),
                }
            }
        }
    };
}

/// Compiles in `addons/clamber/presets/FOLDER/NAME.toml`, since exports leave such files out.
#[macro_export]
macro_rules! presets {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"), "/../../addons/clamber/presets/", $folder, "/", $name, ".toml"
        )))),+]
    };
}

#[cfg(test)]
mod tests;
