//! Building the library.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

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
    /// Builds the library and gives its path, which holds until the next build.
    pub fn library(self) -> Result<PathBuf> {
        let (folder, options): (_, &[&str]) = match self {
            Self::Dev => ("debug", &[]),
            Self::Editor => ("release", &["--release"]),
            Self::Game => ("release", &["--release", "--no-default-features"]),
        };
        process::run(command(&["build", "-p", "clamber-godot"])?.args(options))
            .context("the library did not build")?;
        Ok(paths::target()?.join(folder).join(format!("{DLL_PREFIX}clamber{DLL_SUFFIX}")))
    }
}
