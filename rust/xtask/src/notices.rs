//! The third-party notices, from `cargo metadata` and the crates' own licence files.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::platform::Platform;
use crate::{cargo, files};

const HEAD: &str = "\
Clamber's libraries hold the Rust crates below, unchanged. Ship this file with your game.
Each crate's source can be had from the address under its name. Where a crate offers a choice of
licences, any one of its texts applies. The numbered texts follow the list.
";

const APACHE: &str = include_str!("../licences/Apache-2.0.txt");
/// For the crates that are published with no licence file. These texts name no copyright holder.
const STANDARD_TEXTS: [(&str, &str); 2] =
    [("Apache-2.0", APACHE), ("MPL-2.0", include_str!("../licences/MPL-2.0.txt"))];

struct Notice {
    title: String,
    licence: String,
    source: String,
    texts: Vec<String>,
}

pub fn write(platforms: &[Platform]) -> Result<String> {
    let mut command = cargo::command(&["metadata", "--format-version", "1", "--locked"])?;
    command.args(platforms.iter().flat_map(|platform| ["--filter-platform", platform.triple]));
    let output = command.stderr(Stdio::inherit()).output().context("starting cargo")?;
    ensure!(output.status.success(), "cargo metadata failed ({})", output.status);
    let metadata = serde_json::from_slice(&output.stdout)?;
    let mut notices = vec![Notice {
        title: "The Rust standard library".to_owned(),
        licence: "MIT OR Apache-2.0".to_owned(),
        source: "https://github.com/rust-lang/rust".to_owned(),
        texts: vec![APACHE.to_owned()],
    }];
    for package in linked(&metadata, "clamber-godot")? {
        notices.push(notice(package)?);
    }
    render(&notices)
}

/// The third-party packages in `root`'s library: not those that only build or test it.
fn linked<'a>(metadata: &'a Value, root: &str) -> Result<Vec<&'a Value>> {
    let by_id = |values: &'a Value| -> BTreeMap<_, _> {
        list(values).map(|value| (text(&value["id"]), value)).collect()
    };
    let (packages, nodes) = (by_id(&metadata["packages"]), by_id(&metadata["resolve"]["nodes"]));
    let root = packages.iter().find(|(_, package)| package["name"] == root);
    let mut due = vec![*root.context("cargo metadata does not list the library")?.0];
    let (mut seen, mut found) = (BTreeSet::new(), Vec::new());
    while let Some(id) = due.pop() {
        let (package, node) =
            packages.get(id).zip(nodes.get(id)).with_context(|| format!("{id} is not listed"))?;
        let is_macro = list(&package["targets"]).any(|target| target["kind"][0] == "proc-macro");
        if is_macro || !seen.insert(id) {
            continue;
        }
        if !package["source"].is_null() {
            found.push(*package);
        }
        let is_normal = |edge: &&Value| list(&edge["dep_kinds"]).any(|it| it["kind"].is_null());
        due.extend(list(&node["deps"]).filter(is_normal).map(|edge| text(&edge["pkg"])));
    }
    found.sort_by_key(|package| (text(&package["name"]), text(&package["version"])));
    Ok(found)
}

fn notice(package: &Value) -> Result<Notice> {
    let [name, version, licence] = ["name", "version", "license"].map(|key| text(&package[key]));
    let folder = Path::new(text(&package["manifest_path"])).with_file_name("");
    let mut texts = licence_files(&folder)?;
    if texts.is_empty() {
        texts.push(standard_text(licence).map(str::to_owned).with_context(|| {
            format!("{name} has no licence file, and rust/xtask/licences has no `{licence}`")
        })?);
    }
    Ok(Notice {
        title: format!("{name} {version}"),
        licence: licence.to_owned(),
        source: format!("https://crates.io/crates/{name}/{version}"),
        texts,
    })
}

fn licence_files(folder: &Path) -> Result<Vec<String>> {
    let mut found = BTreeSet::new();
    for entry in fs::read_dir(folder).with_context(|| format!("reading {}", folder.display()))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let starts = ["LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE"];
        if starts.iter().any(|start| name.starts_with(start)) {
            let path = entry.path();
            found.extend(if path.is_dir() { files::under(&path)? } else { vec![path] });
        }
    }
    found.iter().map(|file| Ok(String::from_utf8_lossy(&files::read(file)?).into())).collect()
}

/// The text of one licence that is enough by itself.
fn standard_text(expression: &str) -> Option<&'static str> {
    let mut choices = expression.split(" OR ").filter(|_| !expression.contains(" AND "));
    choices.find_map(|choice| Some(STANDARD_TEXTS.iter().find(|(name, _)| *name == choice)?.1))
}

/// Lists the crates, and then each different text once.
fn render(notices: &[Notice]) -> Result<String> {
    let (mut out, mut texts) = (HEAD.to_owned(), Vec::<&str>::new());
    for notice in notices {
        let mut numbers = Vec::new();
        for text in &notice.texts {
            let is_same = |known: &&str| known.split_whitespace().eq(text.split_whitespace());
            let index = texts.iter().position(is_same).unwrap_or_else(|| {
                texts.push(text);
                texts.len() - 1
            });
            numbers.push(format!("[{}]", index + 1));
        }
        let Notice { title, licence, source, .. } = notice;
        write!(out, "\n{title}\n    {source}\n    {licence}: {}\n", numbers.join(" "))?;
    }
    for (index, text) in texts.iter().enumerate() {
        let text = text.replace("\r\n", "\n");
        write!(out, "\n{:=^80}\n\n{}\n", format!(" [{}] ", index + 1), text.trim_end())?;
    }
    Ok(out)
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::files::Scratch;

    #[test]
    fn the_notices_cover_what_is_linked_and_not_the_tools() {
        let notices = write(&[Platform::host().unwrap()]).unwrap();
        let names = |name: &str| notices.contains(&format!("/crates/{name}/"));
        assert!(["godot-core", "parry3d", "rapier3d", "glam", "toml"].into_iter().all(names));
        assert!(!["zip", "gltf", "syn", "godot-codegen", "clamber-core"].into_iter().any(names));
        assert_eq!(notices.matches("Mozilla Public License Version 2.0").count(), 1);
    }

    #[test]
    fn a_crate_needs_a_file_of_its_own_unless_a_standard_text_will_do() {
        let folder = Scratch::new("crate").unwrap();
        let manifest = folder.0.join("Cargo.toml");
        let texts = |licence: &str| {
            let package = json!({ "name": "a", "license": licence, "manifest_path": manifest });
            notice(&package).ok().map(|notice| notice.texts)
        };
        assert_eq!(texts("MIT OR Apache-2.0").unwrap(), [APACHE]);
        assert_eq!(texts("MIT"), None);
        assert_eq!(texts("Apache-2.0 OR MIT AND Zlib"), None);
        fs::write(folder.0.join("license-mit.md"), "its own").unwrap();
        assert_eq!(texts("MIT").unwrap(), ["its own"]);
    }
}
