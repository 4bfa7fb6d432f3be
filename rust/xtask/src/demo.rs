//! `cargo xtask demo`: opens the demo, or plays its tours.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::{self, Godot, log};
use crate::{paths, process};

pub const PROJECT: &str = "demo_project";
const TOUR_LIMIT: Duration = Duration::from_secs(300);

pub fn run(scene: Option<&str>, tour: bool) -> Result<bool> {
    let mut scenes = scenes();
    if let Some(scene) = scene {
        let choices = scenes.join(", ");
        scenes.retain(|name| name == scene);
        ensure!(!scenes.is_empty(), "the demo has no scene `{scene}`. Choose from: {choices}");
    }
    let godot = Godot::with_library()?;
    let project = godot.prepare(PROJECT)?;
    if godot::has_display() && !tour {
        // The one run with no time limit: it lasts until the player closes the window.
        return process::run(godot.command(&project).args(scene.map(scene_path))).map(|()| true);
    }
    if !tour {
        println!("There is no display, so each scene plays its scripted tour.");
    }
    let mut is_success = true;
    for scene in scenes {
        println!("\n== {scene} ==");
        let faults = play_tour(&godot, &project, &scene, |line| println!("{line}"))?;
        if let Some(fault) = faults.first() {
            println!("The tour of {scene} failed: {fault}");
            is_success = false;
        }
    }
    Ok(is_success)
}

/// The names of the playable scenes: each `name/name.tscn` but the menu.
pub fn scenes() -> Vec<String> {
    let project = paths::root().join(PROJECT);
    let folders = fs::read_dir(&project).into_iter().flatten().flatten();
    let mut names: Vec<_> = folders
        .filter_map(|folder| folder.file_name().into_string().ok())
        .filter(|name| name != "menu" && project.join(name).join(format!("{name}.tscn")).is_file())
        .collect();
    names.sort();
    names
}

pub fn scene_path(name: &str) -> String {
    format!("res://{name}/{name}.tscn")
}

/// Plays a scene's scripted tour headless, and gives all that went wrong.
pub fn play_tour(
    godot: &Godot,
    project: &Path,
    scene: &str,
    on_line: impl FnMut(&str),
) -> Result<Vec<String>> {
    let mut command = godot.headless(project, 60);
    command.arg(scene_path(scene)).args(["--", "--tour"]);
    log::faults_of(command, TOUR_LIMIT, on_line)
}
