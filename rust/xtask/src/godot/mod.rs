//! Finding Godot, readying a project for it, and reading what it prints.

mod display;
mod export;
mod find;
pub mod log;
mod project;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

pub use display::{VirtualDisplay, has_display};
pub use export::CannotExport;

use crate::cargo::Build;

/// The engine, and the freshly built library to run in it.
pub struct Godot {
    program: PathBuf,
    library: Option<PathBuf>,
}

impl Godot {
    /// With no library, for projects that have the addon already.
    pub fn find() -> Result<Self> {
        Ok(Self { program: find::find()?, library: None })
    }

    /// With the development build.
    pub fn with_library() -> Result<Self> {
        Self::with(Build::Dev)
    }

    /// Looks for Godot first, so that a user with none hears it before the long build.
    pub fn with(build: Build) -> Result<Self> {
        Ok(Self { program: find::find()?, library: Some(build.library()?) })
    }

    pub fn command(&self, project: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["--no-header", "--path"]).arg(project).env("NO_COLOR", "1");
        command
    }

    /// Runs with no window, as fast as the processor allows, at `fps` frames a simulated second.
    pub fn headless(&self, project: &Path, fps: u32) -> Command {
        let mut command = self.command(project);
        command.args(["--headless", "--fixed-fps", &fps.to_string()]);
        command
    }
}
