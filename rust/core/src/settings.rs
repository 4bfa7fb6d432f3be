//! A setting is declared once, with [`settings!`](crate::settings!). Its default, range, help
//! text and inspector field all follow from that.

use crate::motion::Curve;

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
/// }
/// ```
#[macro_export]
macro_rules! settings {
    ($(#[$meta:meta])* pub struct $name:ident {
        $($group:literal {
            $($(#[doc = $help:literal])+ $field:ident: $type:ty = $default:expr, $hint:expr;)+
        })+
    }) => {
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

#[cfg(test)]
mod tests {
    use super::*;

    settings! {
        pub struct Sample {
            "Timing" {
                /// How long.
                time: f32 = 0.2, Range(0.1, 2.0, "s");
                /// Which way.
                mode: u32 = 0, Choice(&["A", "B"]);
            }
        }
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
}
