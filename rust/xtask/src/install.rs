//! `cargo xtask install`: puts the addon into a Godot project, ready to load.

use std::env::consts::{ARCH, DLL_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::cargo::Build;
use crate::{files, paths};

const EXTENSION: &str = "res://addons/clamber/clamber.gdextension";

pub fn run(project: &Path, dev: bool) -> Result<()> {
    require_project(project)?;
    let builds: &[_] = if dev { &[Build::Dev] } else { &[Build::Editor, Build::Game] };
    for &build in builds {
        install(project, build, &build.library()?)?;
    }
    println!("Installed Clamber in {}.", addon_in(project).display());
    println!("If the project is open in Godot, reload it (Project > Reload Current Project).");
    if dev {
        println!("Before you export a release of your game, install again without --dev.");
    }
    Ok(())
}

/// Installs the addon with one built library. It removes nothing.
pub fn install(project: &Path, build: Build, library: &Path) -> Result<()> {
    require_project(project)?;
    let (source, addon) = (addon_in(&paths::root()), addon_in(project));
    files::replace(&addon.join(library_name(build)), &files::read(library)?)?;
    for file in files::under(&source)? {
        let name = file.strip_prefix(&source)?;
        if !name.starts_with("bin") {
            let (bytes, place) = (files::read(&file)?, addon.join(name));
            keep_if_different(&place, &bytes)?;
            files::replace(&place, &bytes)?;
        }
    }
    list_extension(project)
}

fn addon_in(project: &Path) -> PathBuf {
    project.join("addons").join("clamber")
}

fn require_project(folder: &Path) -> Result<()> {
    ensure!(
        folder.join("project.godot").is_file(),
        "{} is not a Godot project: it has no project.godot. Give the folder that holds that \
         file, or make a project there with Godot's project manager first.",
        folder.display()
    );
    Ok(())
}

/// Where clamber.gdextension looks for this machine's library. The editor loads the `debug` one.
fn library_name(build: Build) -> String {
    let kind = if build == Build::Game { "release" } else { "debug" };
    let arch = if ARCH == "aarch64" { "arm64" } else { ARCH };
    format!("bin/clamber.{OS}.{kind}.{arch}{DLL_SUFFIX}")
}

/// The user may have edited a file that is about to be replaced.
fn keep_if_different(file: &Path, new: &[u8]) -> Result<()> {
    if !file.exists() || files::read(file)? == new {
        return Ok(());
    }
    let mut names = (1..).map(|number| file.with_added_extension(format!("{number}.bak")));
    let copy = names.find(|name| !name.exists()).context("no name is free for a backup")?;
    fs::copy(file, &copy).with_context(|| format!("writing {}", copy.display()))?;
    println!("{} differed, and is kept as {}.", file.display(), copy.display());
    Ok(())
}

/// Without this entry a first headless import aborts, and a run with no import ignores the addon.
fn list_extension(project: &Path) -> Result<()> {
    let settings = files::read(&project.join("project.godot"))?;
    let is_visible = String::from_utf8_lossy(&settings)
        .lines()
        .any(|line| line.trim() == "config/use_hidden_project_data_directory=false");
    let path = project.join(if is_visible { "godot" } else { ".godot" }).join("extension_list.cfg");
    let mut list = if path.exists() { files::read(&path)? } else { Vec::new() };
    if String::from_utf8_lossy(&list).lines().any(|line| line.trim() == EXTENSION) {
        return Ok(());
    }
    if list.last().is_some_and(|&last| last != b'\n') {
        list.push(b'\n');
    }
    list.extend(format!("{EXTENSION}\n").bytes());
    files::replace(&path, &list)
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;
    use crate::files::Scratch;

    fn project_with(name: &str, contents: &[(&str, &str)]) -> Scratch {
        let scratch = Scratch::new(name).unwrap();
        for (file, text) in [("project.godot", ""), ("library", "new")].iter().chain(contents) {
            files::replace(&scratch.0.join(file), text.as_bytes()).unwrap();
        }
        scratch
    }

    fn install_into(project: &Scratch) -> Result<()> {
        install(&project.0, Build::Dev, &project.0.join("library"))
    }

    fn text(project: &Scratch, file: &str) -> String {
        fs::read_to_string(project.0.join(file)).unwrap()
    }

    #[test]
    fn a_folder_that_is_no_project_is_refused_and_left_empty() {
        let folder = Scratch::new("no project").unwrap();
        assert!(install_into(&folder).unwrap_err().to_string().contains("no project.godot"));
        assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 0);
    }

    #[test]
    fn installing_twice_keeps_all_that_is_the_users() {
        let contents = [
            (".godot/extension_list.cfg", "res://other.gdextension"),
            ("addons/clamber/mine.toml", "mine"),
            ("addons/clamber/clamber.gdextension", "edited"),
        ];
        let project = project_with("twice", &contents);
        install_into(&project).unwrap();
        install_into(&project).unwrap();
        let list = text(&project, ".godot/extension_list.cfg");
        assert_eq!(list, format!("res://other.gdextension\n{EXTENSION}\n"));
        assert_eq!(text(&project, "addons/clamber/mine.toml"), "mine");
        assert_eq!(text(&project, "addons/clamber/clamber.gdextension.1.bak"), "edited");
        assert!(!project.0.join("addons/clamber/clamber.gdextension.2.bak").exists());
    }

    #[test]
    fn a_library_in_use_is_not_written_over() {
        let library = format!("addons/clamber/{}", library_name(Build::Dev));
        let project = project_with("in use", &[(&library, "old")]);
        let mut open = fs::File::open(project.0.join(&library)).unwrap();
        install_into(&project).unwrap();
        let mut seen = String::new();
        open.read_to_string(&mut seen).unwrap();
        assert_eq!((seen.as_str(), text(&project, &library).as_str()), ("old", "new"));
    }

    #[test]
    fn the_extension_file_names_each_library_that_is_installed() {
        let file = addon_in(&paths::root()).join("clamber.gdextension");
        let entries = fs::read_to_string(file).unwrap();
        for build in [Build::Editor, Build::Game] {
            assert!(entries.contains(&format!("\"{}\"", library_name(build))));
        }
    }
}
