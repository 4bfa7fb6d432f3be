//! One TOML value as one setting's value.

use toml::Spanned;
use toml::de::DeValue;

use super::text::{excerpt, listed};
use super::{Field, Hint, Value};
use crate::motion::{Curve, CurvePoint};

/// A place in the text, and what is wrong there.
pub type Complaint = (usize, String);

const POINT: &str = "{ x = 0.5, y = 1.0, left = 0.0, right = 0.0 }";

/// `like` is a value of the setting's type. The range is not checked here.
pub fn convert(field: &Field, like: &Value, given: &Spanned<DeValue>) -> Result<Value, Complaint> {
    let (name, raw) = (field.name, given.get_ref());
    let must = |what: &str| (given.span().start, format!("`{name}` must be {what}."));
    let unquoted = if raw.is_str() { ", with no quotes" } else { "" };
    match (like, field.hint) {
        (Value::Bool(_), _) => {
            raw.as_bool().map(Value::Bool).ok_or_else(|| must(&format!("true or false{unquoted}")))
        }
        (Value::Int(_), Hint::Choice(names)) => {
            let named = |text| names.iter().position(|name| name.eq_ignore_ascii_case(text));
            let index = raw.as_str().and_then(named).map(|index| index as i64).or(whole(raw));
            let choices = || must(&format!("one of {}", listed(names.iter().copied())));
            index.map(Value::Int).ok_or_else(choices)
        }
        (Value::Int(example), _) => whole(raw)
            .map(Value::Int)
            .ok_or_else(|| must(&format!("a whole number such as {example}{unquoted}"))),
        (Value::Float(example), _) => number(raw)
            .map(Value::Float)
            .ok_or_else(|| must(&format!("a finite number such as {example:?}{unquoted}"))),
        (Value::Text(_), _) => {
            raw.as_str().map(|text| Value::Text(text.into())).ok_or_else(|| must("text in quotes"))
        }
        (Value::Curve(_), _) => {
            let points = raw.as_array().ok_or_else(|| must(&format!("a list like [{POINT}]")))?;
            let points: Result<Vec<_>, _> = points.iter().map(|it| point(name, it)).collect();
            Ok(Value::Curve(Curve::new(points?)))
        }
    }
}

/// `4.0` is as good as `4`.
pub fn whole(raw: &DeValue) -> Option<i64> {
    match raw {
        DeValue::Integer(it) => i64::from_str_radix(it.as_str(), it.radix()).ok(),
        DeValue::Float(it) => {
            let number: f64 = it.as_str().parse().ok()?;
            (number.fract() == 0.0).then_some(number as i64)
        }
        _ => None,
    }
}

/// Parsed straight to 32 bits, since rounding twice could miss the number that was saved.
fn number(raw: &DeValue) -> Option<f32> {
    match raw {
        DeValue::Float(it) => it.as_str().parse().ok().filter(|it: &f32| it.is_finite()),
        _ => whole(raw).map(|it| it as f32),
    }
}

fn point(name: &str, given: &Spanned<DeValue>) -> Result<CurvePoint, Complaint> {
    let wrong = |what: &str| {
        (given.span().start, format!("A point of `{name}` {what}. Write it like {POINT}."))
    };
    let mut parts = [None; 4];
    for (key, raw) in given.get_ref().as_table().ok_or_else(|| wrong("is not in braces"))? {
        let key: &str = key.get_ref();
        let part = ["x", "y", "left", "right"].into_iter().position(|part| part == key);
        let part = part.ok_or_else(|| wrong(&format!("has the unknown key `{}`", excerpt(key))))?;
        let not_a_number = || wrong(&format!("needs a finite number for `{key}`"));
        parts[part] = Some(number(raw.get_ref()).ok_or_else(not_a_number)?);
    }
    let [Some(x), Some(y), left, right] = parts else { return Err(wrong("needs `x` and `y`")) };
    Ok(CurvePoint { x, y, left: left.unwrap_or(0.0), right: right.unwrap_or(0.0) })
}
