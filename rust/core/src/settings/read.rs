//! Settings from TOML, or the line that is wrong and how to mend it.

use std::fmt;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::text::{decode, excerpt, listed, nearest, too_deep};
use super::value::{Complaint, convert, whole};
use super::{Field, Settings, VERSION, Value};

pub const MOST_BYTES: usize = 1 << 20;
/// A curve needs two levels.
const MOST_DEPTH: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// From 1. `None` where the whole file is at fault.
    pub line: Option<usize>,
    pub message: String,
}

impl Fault {
    /// The message after `source` and the line, as compilers give it.
    pub fn in_file(&self, source: impl fmt::Display) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!("{source}{line}: {}", self.message)
    }
}

pub fn preset_names<S: Settings>() -> impl Iterator<Item = &'static str> {
    std::iter::once("default").chain(S::PRESETS.iter().map(|preset| preset.0))
}

pub fn from_preset<S: Settings>(name: &str) -> Result<S, String> {
    match S::PRESETS.iter().find(|preset| preset.0.eq_ignore_ascii_case(name)) {
        Some((_, text)) => from_toml(text.as_bytes()).map_err(|fault| fault.in_file(name)),
        None if name.eq_ignore_ascii_case("default") => Ok(S::default()),
        None => {
            let (name, names) = (excerpt(name), listed(preset_names::<S>()));
            Err(format!("There is no preset \"{name}\". Use one of {names}."))
        }
    }
}

/// Keys that are left out have their defaults.
pub fn from_toml<S: Settings>(bytes: &[u8]) -> Result<S, Fault> {
    if bytes.len() > MOST_BYTES {
        let message = "The file is over 1 MiB, which no profile is. Check the path.".to_owned();
        return Err(Fault { line: None, message });
    }
    let text = decode(bytes);
    let locate = |(at, message): Complaint| Fault { line: Some(line_at(&text, at)), message };
    let table = parse(&text, S::FIELDS).map_err(locate)?;
    let entry = |name: &str| table.iter().find(|(key, _)| key.get_ref() == name).map(|it| it.1);
    entry("version").map_or(Ok(()), check_version).map_err(locate)?;
    let mut settings = S::default();
    for (key, given) in table.iter().filter(|(key, _)| key.get_ref() != "version") {
        let Some(index) = S::FIELDS.iter().position(|field| field.name == key.get_ref()) else {
            return Err(locate((key.span().start, unknown(key.get_ref(), given, S::FIELDS))));
        };
        assign(&mut settings, index, given, &text).map_err(locate)?;
    }
    settings.check_whole().map_err(|message| {
        let blamed = message.split('`').skip(1).step_by(2).find_map(entry);
        Fault { line: blamed.map(|given| line_at(&text, given.span().start)), message }
    })?;
    Ok(settings)
}

fn line_at(text: &str, at: usize) -> usize {
    1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count()
}

fn parse<'a>(text: &'a str, fields: &[Field]) -> Result<DeTable<'a>, Complaint> {
    if let Some(at) = too_deep(text, MOST_DEPTH) {
        let mend = "A profile is lines of `key = value`.";
        return Err((at, format!("Brackets are nested over {MOST_DEPTH} deep. {mend}")));
    }
    DeTable::parse(text).map(Spanned::into_inner).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        let lines: Vec<&str> = text.split('\n').take(line_at(text, at)).collect();
        (at, bad_syntax(&lines, error.message(), fields))
    })
}

/// The last of `lines` is the one that the parser stopped at, for `reason`.
fn bad_syntax(lines: &[&str], reason: &str, fields: &[Field]) -> String {
    fn code(line: &str) -> &str {
        line.split('#').next().unwrap_or(line).trim()
    }
    let field_of = |line: &&str| {
        let key = code(line).split(['=', ':', ' ', '\t']).next()?;
        fields.iter().find(|field| field.name == key)
    };
    let line = lines.last().map_or("", |line| code(line));
    // A curve's points lie on lines of their own, under its key.
    let searched = if line.starts_with('{') { lines.len() } else { 1 };
    let field = lines.iter().rev().take(searched).find_map(field_of);
    let subject = field.map_or(excerpt(line), |field| field.name.to_owned());
    let is_comma = |it: &[u8]| it[0].is_ascii_digit() && it[1] == b',' && it[2].is_ascii_digit();
    if line.as_bytes().windows(3).any(is_comma) {
        format!("`{subject}` has a comma in a number. Write 1.5 for 1,5 and 4000 for 4,000.")
    } else if reason.contains("duplicate") {
        format!("`{subject}` is set twice. Remove one of the two.")
    } else {
        let mend = "Write `key = value`, with a value like 0.5, true or \"text\".";
        format!("`{subject}` is not valid TOML: {reason}. {mend}")
    }
}

fn check_version(given: &Spanned<DeValue>) -> Result<(), Complaint> {
    let message = match whole(given.get_ref()) {
        Some(1..=VERSION) => return Ok(()),
        Some(newer) if newer > VERSION => {
            format!("`version` is {newer}, and this Clamber reads up to {VERSION}. Update Clamber.")
        }
        _ => format!("`version` is the file format's. Set it to {VERSION}."),
    };
    Err((given.span().start, message))
}

fn unknown(key: &str, given: &Spanned<DeValue>, fields: &[Field]) -> String {
    let names = fields.iter().map(|field| field.name).chain(["version"]);
    let mend = match nearest(key, names) {
        _ if given.get_ref().is_table() => "A profile has no sections: remove the heading.".into(),
        Some(name) => format!("Did you mean `{name}`?"),
        None => "Remove it, or check that the file is for this kind of profile.".into(),
    };
    format!("`{}` is not a setting. {mend}", excerpt(key))
}

fn assign<S: Settings>(
    settings: &mut S,
    index: usize,
    given: &Spanned<DeValue>,
    text: &str,
) -> Result<(), Complaint> {
    let (field, at) = (&S::FIELDS[index], given.span().start);
    let Some(like) = settings.get(index) else { return Ok(()) };
    let value = convert(field, &like, given)?;
    let is_garbled = text.get(given.span()).is_some_and(|it| it.contains('\u{fffd}'));
    if is_garbled && matches!(value, Value::Text(_)) {
        let name = field.name;
        return Err((at, format!("`{name}` is in an unknown encoding. Save the file as UTF-8.")));
    }
    settings.set(index, value).map_err(|message| (at, message))
}
