//! `cargo xtask film`: a sheet of close-up frames. The harness's `film.gd` takes the pictures.

use std::fs;
use std::num::NonZeroU32;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::godot::{self, Godot, VirtualDisplay, log};
use crate::process::Watched;
use crate::test::{self, Physics};
use crate::{demo, paths};

const LIMIT: Duration = Duration::from_secs(600);
const MOST_FRAMES: u32 = 100;

pub struct Options {
    pub from: Option<u32>,
    pub every: Option<NonZeroU32>,
    pub count: Option<NonZeroU32>,
}

pub fn run(scene: &str, options: &Options) -> Result<bool> {
    let scenes = demo::scenes();
    ensure!(!scene.is_empty(), "name a demo scene ({}) or an in-engine test", scenes.join(", "));
    let count = options.count.map(u32::from);
    ensure!(count <= Some(MOST_FRAMES), "--count can be at most {MOST_FRAMES}");

    let sheet = paths::target()?.join("films").join(file_name(scene));
    fs::create_dir_all(sheet.parent().unwrap_or(&sheet))?;
    if sheet.exists() {
        fs::remove_file(&sheet)?;
    }
    let is_tour = scenes.iter().any(|name| name == scene);
    let godot = Godot::with_library()?;
    let mut command =
        godot.command(&godot.prepare(if is_tour { demo::PROJECT } else { "tests" })?);
    command.args(["--rendering-method", "gl_compatibility", "--rendering-driver", "opengl3"]);
    command.args(["--audio-driver", "Dummy", "--resolution", "160x90", "--fixed-fps", "60", "-s"]);
    if is_tour {
        command.arg(paths::harness("film_tour.gd")).args(["--", "--tour"]);
        command.arg(format!("--scene={}", demo::scene_path(scene)));
    } else {
        command.args([test::RUNNER, "--", &format!("--filter={scene}")]);
        command.env(test::FEATURES, Physics::Jolt.name()).env("CLAMBER_MODELS", paths::models()?);
    }
    command.arg(format!("--film={}", sheet.display()));
    let numbers =
        [("from", options.from), ("every", options.every.map(u32::from)), ("count", count)];
    command
        .args(numbers.iter().filter_map(|(name, value)| Some(format!("--{name}={}", (*value)?))));

    let display = (!godot::has_display()).then(VirtualDisplay::start).transpose()?;
    command.envs(display.iter().map(|display| ("DISPLAY", &display.name)));
    let faults = watch(Watched::start(command, LIMIT)?)?;
    ensure!(
        sheet.exists(),
        "nothing was filmed: {}",
        faults.first().map_or("the test must call film(), and last beyond --from", String::as_str)
    );
    println!("{}", sheet.display());
    Ok(faults.is_empty())
}

/// Shows the log until the sheet is full or the scene ends, and gives all that went wrong.
fn watch(mut godot: Watched) -> Result<Vec<String>> {
    let mut faults = Vec::new();
    while let Some(line) = godot.next_line() {
        match test::marked(&line) {
            Some(("filmed", _)) => return Ok(faults),
            Some(("fail" | "skip", text)) => println!("{text}"),
            Some(_) => {}
            None => println!("{line}"),
        }
        if log::is_error(&line) || log::is_fatal(&line) {
            faults.push(line);
        }
    }
    faults.extend(godot.finish()?.fault());
    Ok(faults)
}

fn file_name(scene: &str) -> String {
    let words = scene.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_") + ".png"
}
