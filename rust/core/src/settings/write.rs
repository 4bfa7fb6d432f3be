//! Settings as TOML that explains itself.

use super::{Field, Hint, Settings, VERSION, Value};
use crate::motion::CurvePoint;

/// Reads back exactly.
pub fn to_toml<S: Settings>(settings: &S) -> String {
    let (mut lines, mut group) = (vec![format!("version = {VERSION}")], "");
    for (index, field) in S::FIELDS.iter().enumerate() {
        let Some(value) = settings.get(index) else { continue };
        if std::mem::replace(&mut group, field.group) != field.group {
            lines.push(format!("\n## {group}"));
        }
        lines.push(format!("\n{}", comment(field)));
        lines.push(format!("{} = {}", field.name, literal(field, &value)));
    }
    lines.join("\n") + "\n"
}

fn comment(field: &Field) -> String {
    const WIDTH: usize = 100;
    let limits = match field.hint {
        Hint::Range(least, greatest, unit) => {
            format!("({})", format!("{least} to {greatest} {unit}").trim_end())
        }
        Hint::Choice(names) => format!("({})", names.join(", ")),
        _ => String::new(),
    };
    let (mut comment, mut column) = ("#".to_owned(), 1);
    for word in field.help.split_whitespace().chain((!limits.is_empty()).then_some(&*limits)) {
        if column + 1 + word.len() > WIDTH {
            comment += "\n#";
            column = 1;
        }
        comment.extend([" ", word]);
        column += 1 + word.len();
    }
    comment
}

fn literal(field: &Field, value: &Value) -> String {
    match (value, field.hint) {
        (Value::Bool(it), _) => it.to_string(),
        (Value::Int(it), Hint::Choice(names)) => {
            names.get(*it as usize).map_or(it.to_string(), |name| quoted(name))
        }
        (Value::Int(it), Hint::PhysicsLayers | Hint::RenderLayers) => format!("{it:#x}"),
        (Value::Int(it), _) => it.to_string(),
        (Value::Float(it), _) => format!("{it:?}"),
        (Value::Text(it), _) => quoted(it),
        (Value::Curve(curve), _) => {
            let line = |CurvePoint { x, y, left, right }: &CurvePoint| {
                format!("    {{ x = {x:?}, y = {y:?}, left = {left:?}, right = {right:?} }},\n")
            };
            format!("[\n{}]", curve.points().iter().map(line).collect::<Vec<_>>().concat())
        }
    }
}

/// On one line. A bare U+FFFD would be read as a sign of a wrong encoding.
fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|it| match it {
        '"' | '\\' => format!("\\{it}"),
        _ if it.is_control() || it == '\u{fffd}' => format!("\\u{:04X}", u32::from(it)),
        _ => it.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
