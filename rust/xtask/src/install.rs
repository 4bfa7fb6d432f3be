//! `cargo xtask install`: puts the addon into a Godot project, ready to load.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::addon::{self, Contents};
use crate::cargo::Build;
use crate::files;
use crate::platform::Platform;

const EXTENSION: &str = "res://addons/clamber/clamber.gdextension";

pub fn run(project: &Path, dev: bool) -> Result<()> {
    require_project(project)?;
    for &build in Build::wanted(dev) {
        install(project, build, &build.library()?)?;
    }
    write(project, &addon::licences(&[Platform::host()?])?)?;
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
    files::replace(&project.join(library_path(build)?), &files::read(library)?)?;
    write(project, &addon::sources()?)?;
    list_extension(project)
}

fn write(project: &Path, contents: &Contents) -> Result<()> {
    for (name, bytes) in contents {
        let place = addon_in(project).join(name);
        if !(addon::is_sidecar(name) && place.exists()) {
            keep_if_different(&place, bytes)?;
            files::replace(&place, bytes)?;
        }
    }
    Ok(())
}

fn addon_in(project: &Path) -> PathBuf {
    project.join(addon::FOLDER)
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

/// Where in a project clamber.gdextension looks for this machine's library.
fn library_path(build: Build) -> Result<String> {
    Ok(format!("{}/bin/{}", addon::FOLDER, Platform::host()?.library_name(build)))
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
            ("addons/clamber/clamber.gdextension.uid", "uid://theirs"),
            ("addons/clamber/clamber.gdextension", "edited"),
        ];
        let project = project_with("twice", &contents);
        install_into(&project).unwrap();
        install_into(&project).unwrap();
        let list = text(&project, ".godot/extension_list.cfg");
        assert_eq!(list, format!("res://other.gdextension\n{EXTENSION}\n"));
        assert_eq!(text(&project, "addons/clamber/mine.toml"), "mine");
        assert_eq!(text(&project, "addons/clamber/clamber.gdextension.uid"), "uid://theirs");
        assert_eq!(text(&project, "addons/clamber/clamber.gdextension.1.bak"), "edited");
        assert!(!project.0.join("addons/clamber/clamber.gdextension.2.bak").exists());
    }

    #[test]
    #[cfg_attr(windows, ignore = "Windows may refuse to replace an open file")]
    fn a_library_in_use_is_not_written_over() {
        let library = library_path(Build::Dev).unwrap();
        let project = project_with("in use", &[(&library, "old")]);
        let mut open = fs::File::open(project.0.join(&library)).unwrap();
        install_into(&project).unwrap();
        let mut seen = String::new();
        open.read_to_string(&mut seen).unwrap();
        assert_eq!((seen.as_str(), text(&project, &library).as_str()), ("old", "new"));
    }
}
