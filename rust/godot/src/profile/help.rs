//! Gives F1 help and tooltips to the properties that come from settings.

use std::sync::{Mutex, PoisonError};

use clamber_core::settings::Field;
use godot::sys;

pub struct Class {
    pub name: String,
    /// Its doc comment, or empty to keep the page's own.
    pub about: &'static str,
    pub fields: &'static [Field],
}

static CLASSES: Mutex<Vec<Class>> = Mutex::new(Vec::new());

pub fn note(class: Class) {
    CLASSES.lock().unwrap_or_else(PoisonError::into_inner).push(class);
}

/// The editor keeps the last page that it is given for a class, so each that godot-rust has sent
/// is sent again with the settings in it.
pub fn register() {
    let classes = std::mem::take(&mut *CLASSES.lock().unwrap_or_else(PoisonError::into_inner));
    for page in godot::docs::__gather_xml_docs() {
        let is_its = |class: &&Class| page.contains(&format!("<class name=\"{}\"", class.name));
        let Some(class) = classes.iter().find(is_its) else { continue };
        let members: String = class.fields.iter().map(member).collect();
        let mut page = page.replacen("<members>", &format!("<members>{members}"), 1);
        describe(&mut page, class.about);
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
    if let Some((start, end)) = page.find("<brief_description>").zip(page.find("</description>"))
        && !about.is_empty()
    {
        let (brief, rest) = about.split_once("\n\n").unwrap_or((about, ""));
        let (brief, rest) = (markup(brief), markup(rest));
        let text = format!("<brief_description>{brief}</brief_description><description>{rest}");
        page.replace_range(start..end, &text);
    }
}

/// The editor takes the type and the default from the class itself.
fn member(field: &Field) -> String {
    let (name, help) = (field.name, markup(field.help));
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
