//! Finds a Godot that is new enough, or gets one.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};

use crate::paths;
use crate::process::{self, Watched};

const OLDEST: (u32, u32) = (4, 6);

/// Tries `GODOT4_BIN`, the PATH and our cache, and then fills the cache where apt can.
pub fn find() -> Result<PathBuf> {
    if let Some(chosen) = paths::variable("GODOT4_BIN") {
        check(&chosen).map_err(|error| with_advice("GODOT4_BIN cannot be used", &error))?;
        return Ok(chosen);
    }
    let home = match paths::variable("GODOT_HOME") {
        Some(home) => home,
        None => paths::cache()?.join("godot4-debian"),
    };
    let cached = home.join("bin").join("godot");
    let on_path = ["godot4", "godot", "Godot"].into_iter().filter_map(paths::program);
    for program in on_path.chain(cached.exists().then(|| cached.clone())) {
        match check(&program) {
            Ok(()) => return Ok(program),
            Err(error) => eprintln!("Passing over a Godot: {error:#}"),
        }
    }
    if paths::program("apt-get").is_none() || ARCH != "x86_64" {
        bail!("Godot was not found. {}", download_advice());
    }
    fetch(&home)
        .and_then(|()| check(&cached))
        .map_err(|error| with_advice("Godot could not be fetched", &error))?;
    Ok(cached)
}

/// The release export template in `GODOT4_TEMPLATE`, or the one that was fetched with `program`.
pub fn release_template(program: &Path) -> Option<PathBuf> {
    paths::variable("GODOT4_TEMPLATE").map_or_else(
        || {
            let home = program.ancestors().nth(2)?;
            Some(home.join("tree/usr/bin/godot-template-release")).filter(|file| file.is_file())
        },
        |chosen| std::path::absolute(chosen).ok(),
    )
}

fn fetch(home: &Path) -> Result<()> {
    eprintln!("Getting Godot from Debian's packages, into {} ...", home.display());
    let script = paths::root().join("rust/xtask/scripts/get-godot");
    process::run(Command::new("bash").arg(script).env("GODOT_HOME", home).stdout(Stdio::null()))
}

fn check(program: &Path) -> Result<()> {
    let mut command = Command::new(program);
    command.args(["--headless", "--version"]);
    let mut running = Watched::start(command, Duration::from_secs(60))?;
    let version = std::iter::from_fn(|| running.next_line()).find_map(|line| version_in(&line));
    let (major, minor) =
        version.with_context(|| format!("{} gave no Godot version", program.display()))?;
    ensure!((major, minor) >= OLDEST, "{} is version {major}.{minor}", program.display());
    Ok(())
}

fn version_in(line: &str) -> Option<(u32, u32)> {
    let mut parts = line.split('.');
    Some((parts.next()?.parse().ok()?, parts.next()?.parse().ok()?))
}

fn with_advice(fault: &str, cause: &Error) -> Error {
    anyhow!("{fault}: {cause:#}.\n{}", download_advice())
}

fn download_advice() -> String {
    let (major, minor) = OLDEST;
    let program = match OS {
        "windows" => "the unpacked file whose name ends in _console.exe",
        "macos" => "Godot.app/Contents/MacOS/Godot",
        _ => "the unpacked program",
    };
    format!(
        "Download Godot Engine {major}.{minor} or newer (the standard build, {ARCH}) from \
         https://godotengine.org/download/{OS}/ and set GODOT4_BIN to the full path of {program}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_compare_as_numbers() {
        let is_new_enough = |line| version_in(line).map(|version| version >= OLDEST);
        assert_eq!(is_new_enough("4.6.3.stable.official.7d41c59c4"), Some(true));
        assert_eq!(is_new_enough("4.10.dev1"), Some(true));
        assert_eq!(is_new_enough("4.5.1.stable"), Some(false));
        assert_eq!(is_new_enough("3.6.stable"), Some(false));
        assert_eq!(is_new_enough("WARNING: running as root."), None);
    }
}
