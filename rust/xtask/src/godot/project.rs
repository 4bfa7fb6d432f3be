//! Readies one of our own projects to be run.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::{Godot, log};
use crate::cargo::Build;
use crate::{files, install, paths};

const IMPORT_LIMIT: Duration = Duration::from_secs(600);

impl Godot {
    /// Installs the addon as a user would.
    pub fn install_into(&self, project: &Path) -> Result<()> {
        let library = self.library.as_ref().context("no library was built")?;
        install::install(project, Build::Dev, library)
    }

    /// Installs the addon into a project of the checkout, and imports it if it has changed.
    pub fn prepare(&self, folder: &str) -> Result<PathBuf> {
        let project = paths::root().join(folder);
        self.install_into(&project)?;
        let stamp = project.join(".godot").join("clamber_imported.txt");
        if fs::read_to_string(&stamp).ok() != Some(import_inputs(&project)?) {
            eprintln!("Importing {folder} ...");
            self.import(&project)?;
            files::replace(&stamp, import_inputs(&project)?.as_bytes())?;
        }
        Ok(project)
    }

    pub fn import(&self, project: &Path) -> Result<()> {
        self.run_editor(project, &["--import"])
    }

    /// Opens a project in the editor, as a user would. The project must close it again.
    pub fn open_editor(&self, project: &Path) -> Result<()> {
        self.run_editor(project, &["--editor", "--", "--close-when-imported"])
    }

    fn run_editor(&self, project: &Path, args: &[&str]) -> Result<()> {
        let mut command = self.command(project);
        command.arg("--headless").args(args);
        let faults = log::faults_of(command, IMPORT_LIMIT, |_| ())?;
        ensure!(faults.is_empty(), "importing {}:\n{}", project.display(), faults.join("\n"));
        Ok(())
    }
}

/// All that an import depends on: the scripts' global classes, and the assets.
fn import_inputs(project: &Path) -> Result<String> {
    let mut inputs = String::new();
    for file in files::under(project)? {
        match file.extension().and_then(|extension| extension.to_str()) {
            Some("gd") => {
                let source = fs::read_to_string(&file)?;
                if source.contains("class_name ") {
                    let declares =
                        |line: &&str| line.contains("class_name ") || line.starts_with("extends ");
                    let head: Vec<_> = source.lines().filter(declares).collect();
                    writeln!(inputs, "{} {head:?}", file.display())?;
                }
            }
            Some("tscn" | "tres") => writeln!(inputs, "{}", file.display())?,
            Some("uid" | "md" | "so" | "dll" | "dylib" | "bak") => {}
            _ => writeln!(inputs, "{} {:?}", file.display(), file.metadata()?.modified()?)?,
        }
    }
    Ok(inputs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Scratch;

    #[test]
    fn only_a_class_or_an_asset_calls_for_an_import() {
        let project = Scratch::new("import").unwrap();
        let after = |file: &str, text: &str| {
            fs::write(project.0.join(file), text).unwrap();
            import_inputs(&project.0).unwrap()
        };
        let first = after("a.gd", "class_name A\nextends Node\n");
        assert_eq!(after("a.gd", "class_name A\nextends Node\nvar x\n"), first);
        assert_eq!(after("b.gd", "extends A\n"), first);
        let rebased = after("a.gd", "class_name A\nextends Node3D\n");
        assert_ne!(rebased, first);
        assert_ne!(after("model.glb", ""), rebased);
    }
}
