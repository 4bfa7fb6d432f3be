//! Gives F1 help and tooltips to the properties that are not fields of their class.

use std::sync::{Mutex, PoisonError};

use godot::sys;

/// Something to add to a class's page.
pub enum Note {
    /// Its doc comment.
    About(&'static str),
    /// A property's name and doc comment.
    Member(String, &'static str),
}

static NOTES: Mutex<Vec<(String, Note)>> = Mutex::new(Vec::new());

pub fn note(class: String, note: Note) {
    NOTES.lock().unwrap_or_else(PoisonError::into_inner).push((class, note));
}

/// The editor keeps the last page that it is given for a class, so each that godot-rust has sent
/// is sent again with the notes in it.
pub fn register() {
    let notes = std::mem::take(&mut *NOTES.lock().unwrap_or_else(PoisonError::into_inner));
    for mut page in godot::docs::__gather_xml_docs() {
        let class = page.split("<class name=\"").nth(1).and_then(|rest| rest.split('"').next());
        let its: Vec<_> = notes.iter().filter(|(name, _)| Some(name.as_str()) == class).collect();
        for (_, note) in its {
            match note {
                Note::About(about) => describe(&mut page, about),
                Note::Member(name, help) => {
                    page =
                        page.replacen("<members>", &format!("<members>{}", member(name, help)), 1);
                }
            }
        }
        // SAFETY: the text is UTF-8 of this length, and it outlives the call.
        unsafe {
            sys::interface_fn!(editor_help_load_xml_from_utf8_chars_and_len)(
                page.as_ptr().cast(),
                page.len() as i64,
            );
        }
    }
}

fn describe(page: &mut String, about: &str) {
    if let Some((start, end)) = page.find("<brief_description>").zip(page.find("</description>")) {
        let (brief, rest) = about.split_once("\n\n").unwrap_or((about, ""));
        let (brief, rest) = (markup(brief), markup(rest));
        let text = format!("<brief_description>{brief}</brief_description><description>{rest}");
        page.replace_range(start..end, &text);
    }
}

/// The editor takes the type and the default from the class itself.
fn member(name: &str, help: &str) -> String {
    let help = markup(help);
    format!("<member name=\"{name}\" type=\"Variant\" default=\"\">{help}</member>")
}

/// A doc comment as the help's BBCode, within XML.
fn markup(comment: &str) -> String {
    let paragraphs: Vec<_> = comment.split("\n\n").map(|it| it.trim().replace('\n', "")).collect();
    let text = paragraphs.join("\n").replace('&', "&amp;").replace('<', "&lt;");
    let parts = text.split('`').enumerate().map(|(index, part)| {
        if index % 2 == 1 { format!("[code]{part}[/code]") } else { part.to_owned() }
    });
    parts.collect()
}
