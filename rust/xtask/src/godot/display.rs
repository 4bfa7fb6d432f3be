//! A screen to draw on.

use std::env::consts::OS;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::paths;
use crate::process::Watched;

pub fn has_display() -> bool {
    matches!(OS, "windows" | "macos")
        || ["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(|name| paths::variable(name).is_some())
}

/// An Xvfb server of our own, stopped when dropped. Under `xvfb-run` a time limit would stop only
/// the wrapper, and leave Godot running.
pub struct VirtualDisplay {
    _server: Watched,
    /// The value for `DISPLAY`.
    pub name: String,
}

impl VirtualDisplay {
    pub fn start() -> Result<Self> {
        let program = paths::program("Xvfb").context(
            "there is no display: install Xvfb (the package `xvfb`) to draw without one",
        )?;
        let mut command = Command::new(program);
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24"]);
        let mut server = Watched::start(command, Duration::from_secs(60))?;
        let number: u32 = std::iter::from_fn(|| server.next_line())
            .find_map(|line| line.parse().ok())
            .context("Xvfb did not start")?;
        Ok(Self { _server: server, name: format!(":{number}") })
    }
}
