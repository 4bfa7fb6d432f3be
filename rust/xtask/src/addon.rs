//! The files of the addon, as a user gets them by any way in.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;

use crate::platform::Platform;
use crate::{files, notices, paths};

/// Where the addon lies, in the checkout and in a project.
pub const FOLDER: &str = "addons/clamber";

/// The kinds of file that Godot keeps a `.uid` beside.
const UID_KINDS: [&str; 4] = [".gd", ".gdshader", ".gdshaderinc", ".gdextension"];

/// Each file's bytes, by its path within the addon, written with `/`.
pub type Contents = BTreeMap<String, Vec<u8>>;

/// What is in the checkout, with the files that Godot would otherwise make up beside it.
pub fn sources() -> Result<Contents> {
    let folder = paths::root().join(FOLDER);
    let mut contents = Contents::new();
    for file in files::under(&folder)? {
        let name = file.strip_prefix(&folder)?;
        if !name.starts_with("bin") {
            contents.insert(with_slashes(name), files::read(&file)?);
        }
    }
    let sidecars: Vec<_> = contents.keys().filter_map(|name| sidecar(name)).collect();
    for (name, text) in sidecars {
        // One that is committed stands, which lets a renamed file keep its id.
        contents.entry(name).or_insert(text.into_bytes());
    }
    Ok(contents)
}

/// Our licence, and those of all that is linked into these platforms' libraries.
pub fn licences(platforms: &[Platform]) -> Result<Contents> {
    Ok(Contents::from([
        ("LICENSE.txt".to_owned(), files::read(&paths::root().join("LICENSE"))?),
        ("THIRD_PARTY_NOTICES.txt".to_owned(), notices::write(platforms)?.into_bytes()),
    ]))
}

/// Whether a file is Godot's to keep once it is in a project, whose scenes may refer to its id.
pub fn is_sidecar(name: &str) -> bool {
    name.ends_with(".uid") || name.ends_with(".import")
}

fn sidecar(name: &str) -> Option<(String, String)> {
    if UID_KINDS.iter().any(|kind| name.ends_with(kind)) {
        return Some((format!("{name}.uid"), uid(name) + "\n"));
    }
    // Without these settings an icon is blurred on a dense screen, and pale in a light theme.
    name.ends_with(".svg").then(|| {
        let text = format!(
            "[remap]\n\nimporter=\"texture\"\ntype=\"CompressedTexture2D\"\nuid=\"{}\"\n\n\
             [params]\n\neditor/scale_with_editor_scale=true\n\
             editor/convert_colors_with_editor_theme=true\n",
            uid(name)
        );
        (format!("{name}.import"), text)
    })
}

/// An id that follows from the path alone, and so is the same in every release.
fn uid(name: &str) -> String {
    // Godot's own digits, which lack `z` and `9`.
    const DIGITS: &[u8] = b"abcdefghijklmnopqrstuvwxy012345678";
    let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let mut id = format!("{FOLDER}/{name}").bytes().fold(0xcbf2_9ce4_8422_2325, fnv) >> 1;
    let mut text = String::new();
    while id > 0 {
        text.insert(0, DIGITS[(id % DIGITS.len() as u64) as usize].into());
        id /= DIGITS.len() as u64;
    }
    format!("uid://{text}")
}

fn with_slashes(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn an_id_never_changes() {
        assert_eq!(uid("clamber.gdextension"), "uid://b0c8throhnhxq");
    }

    #[test]
    fn each_script_has_an_id_of_its_own() {
        let contents = sources().unwrap();
        assert!(contents.contains_key("scenes/climber.gd.uid"));
        let ids: Vec<_> = contents.iter().filter(|(name, _)| name.ends_with(".uid")).collect();
        assert_eq!(ids.iter().map(|(_, id)| id).collect::<BTreeSet<_>>().len(), ids.len());
    }
}
