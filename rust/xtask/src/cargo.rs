//! Building the library.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::platform::Platform;
use crate::{paths, process};

/// Cargo, in the checkout, building into the folder that xtask was built into.
pub fn command(args: &[&str]) -> Result<Command> {
    let mut command = Command::new(paths::variable("CARGO").unwrap_or("cargo".into()));
    command.args(args).current_dir(paths::root()).env("CARGO_TARGET_DIR", paths::target()?);
    Ok(command)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    /// Lightly optimised, and sharing its dependencies with the tests.
    Dev,
    /// Fully optimised, with F1 help.
    Editor,
    /// Fully optimised, without the help, which warns in an exported game.
    Game,
}

impl Build {
    /// The two that users get.
    pub const SHIPPED: [Self; 2] = [Self::Editor, Self::Game];

    /// What a command builds with `--dev`, and without.
    pub fn wanted(dev: bool) -> &'static [Self] {
        if dev { &[Self::Dev] } else { &Self::SHIPPED }
    }

    /// Its feature tag in clamber.gdextension. The editor loads the `debug` library.
    pub fn tag(self) -> &'static str {
        if self == Self::Game { "release" } else { "debug" }
    }

    /// Builds this machine's library and gives its path, which holds until the next build.
    pub fn library(self) -> Result<PathBuf> {
        self.library_for(Platform::host()?)
    }

    pub fn library_for(self, platform: Platform) -> Result<PathBuf> {
        let (profile, options): (_, &[&str]) = match self {
            Self::Dev => ("debug", &[]),
            Self::Editor => ("release", &["--release"]),
            Self::Game => ("release", &["--release", "--no-default-features"]),
        };
        let mut build = command(&["build", "-p", "clamber-godot"])?;
        let mut folder = paths::target()?;
        if Platform::host().ok() != Some(platform) {
            build.args(["--target", platform.triple]);
            folder.push(platform.triple);
        }
        process::run(build.args(options)).context("the library did not build")?;
        Ok(folder.join(profile).join(platform.built_name()))
    }
}
