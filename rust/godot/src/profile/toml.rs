//! A profile's files, by Godot's paths and with Godot's error codes.

use std::io::ErrorKind;
use std::path::Path;

use clamber_core::settings::{self, MOST_BYTES, Settings};
use godot::classes::file_access::ModeFlags;
use godot::classes::{FileAccess, Os, ProjectSettings};
use godot::global::Error;
use godot::prelude::*;

/// A failure has a code for the script and a message for the user.
pub type Outcome<T> = Result<T, (Error, String)>;

pub fn preset<S: Settings>(name: &GString) -> Outcome<S> {
    settings::from_preset(&name.to_string()).map_err(|message| (Error::ERR_DOES_NOT_EXIST, message))
}

pub fn load<S: Settings>(path: &GString) -> Outcome<S> {
    if !FileAccess::file_exists(path) {
        let mend = if is_packed(path) {
            "Add *.toml to the export's filter for files that are not resources."
        } else {
            "Check the path."
        };
        return Err((Error::ERR_FILE_NOT_FOUND, format!("{path}: There is no such file. {mend}")));
    }
    let unreadable = || {
        let message = format!("{path}: The file cannot be read. Check its permissions.");
        (Error::ERR_FILE_CANT_READ, message)
    };
    let mut file = FileAccess::open(path, ModeFlags::READ).ok_or_else(unreadable)?;
    // One byte over the limit is enough to have it refused.
    let length = file.get_length().min(MOST_BYTES as u64 + 1);
    let bytes = file.get_buffer(length as i64);
    if bytes.len() as u64 != length {
        return Err(unreadable());
    }
    settings::from_toml(bytes.as_slice())
        .map_err(|fault| (Error::ERR_PARSE_ERROR, fault.in_file(path)))
}

pub fn save<S: Settings>(values: &S, path: &GString) -> Outcome<()> {
    let refuse = |code, why: &str| (code, format!("{path}: Nothing was saved. {why}"));
    if is_packed(path) {
        let why = "An exported game cannot write to res://. Save to user://.";
        return Err(refuse(Error::ERR_FILE_CANT_WRITE, why));
    }
    let text = settings::to_toml(values);
    // A file that would not load must not replace one that does.
    settings::from_toml::<S>(text.as_bytes())
        .map_err(|fault| refuse(Error::ERR_INVALID_DATA, &fault.message))?;
    let place = ProjectSettings::singleton().globalize_path(path).to_string();
    settings::replace_file(Path::new(&place), &text).map_err(|error| match error.kind() {
        ErrorKind::NotFound => {
            refuse(Error::ERR_FILE_BAD_PATH, "Its folder is missing. Make it, or check the path.")
        }
        ErrorKind::PermissionDenied => refuse(
            Error::ERR_FILE_NO_PERMISSION,
            "It is read-only. Allow writing, or save elsewhere.",
        ),
        _ => refuse(Error::ERR_FILE_CANT_WRITE, &format!("Save elsewhere: {error}.")),
    })
}

/// Whether the path lies in an exported game's own files.
fn is_packed(path: &GString) -> bool {
    path.begins_with("res://") && Os::singleton().has_feature("template")
}
