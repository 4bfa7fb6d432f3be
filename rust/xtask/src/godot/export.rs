//! Exports a project as a game for this machine.

use std::env::consts::{EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};

use super::{Godot, find, log};
use crate::files;
use crate::platform::Platform;

const LIMIT: Duration = Duration::from_secs(600);

/// Why this machine cannot export a game.
#[derive(Debug)]
pub struct CannotExport(&'static str);

impl std::fmt::Display for CannotExport {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.0)
    }
}

impl std::error::Error for CannotExport {}

impl Godot {
    /// Exports with the release template into `folder`, and gives the game's program.
    pub fn export(&self, project: &Path, folder: &Path) -> Result<PathBuf> {
        let platform = match OS {
            "linux" => "Linux",
            "windows" => "Windows Desktop",
            _ => Err(CannotExport("xtask exports on Linux and Windows only"))?,
        };
        // Left empty, Godot takes the template that its editor installed.
        let template = find::release_template(&self.program).unwrap_or_default();
        let template = template.display().to_string().replace('\\', "/");
        let arch = Platform::host()?.arch;
        let presets = format!(
            "[preset.0]\nname=\"Game\"\nplatform=\"{platform}\"\nrunnable=true\n\
             export_filter=\"all_resources\"\ninclude_filter=\"\"\nexclude_filter=\"\"\n\n\
             [preset.0.options]\ncustom_template/release=\"{template}\"\n\
             binary_format/architecture=\"{arch}\"\n"
        );
        files::replace(&project.join("export_presets.cfg"), presets.as_bytes())?;
        let game = folder.join(format!("game{EXE_SUFFIX}"));
        let mut command = self.command(project);
        command.args(["--headless", "--export-release", "Game"]).arg(&game);
        let mut lacks_template = false;
        let watch = |line: &str| lacks_template |= line.contains("No export template found");
        let faults = log::faults_of(command, LIMIT, watch)?;
        if lacks_template {
            Err(CannotExport("install Godot's export templates, or set GODOT4_TEMPLATE"))?;
        }
        ensure!(faults.is_empty(), "exporting:\n{}", faults.join("\n"));
        Ok(game)
    }
}
