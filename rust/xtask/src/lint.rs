//! `cargo xtask lint`: every check runs, and those that failed are named at the end.

use std::env::consts::EXE_SUFFIX;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::godot::{Godot, log};
use crate::{cargo, demo, files, paths, process};

const GDTOOLKIT: &str = "4.5.0";
const TYPE_CHECK_LIMIT: Duration = Duration::from_secs(300);

pub fn run(language: Option<&str>, fix: bool) -> Result<bool> {
    ensure!(matches!(language, None | Some("rust" | "gd")), "lint takes `rust`, `gd` or nothing");
    let only_check = (!fix).then_some("--check");
    let mut results = Vec::new();
    if language != Some("gd") {
        let clippy = ["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"];
        results
            .push(("rustfmt", process::run(cargo::command(&["fmt", "--all"])?.args(only_check))));
        results.push(("clippy", process::run(&mut cargo::command(&clippy)?)));
    }
    if language != Some("rust") {
        results.push(("gdformat", process::run(gdtoolkit("gdformat")?.args(only_check))));
        results.push(("gdlint", process::run(&mut gdtoolkit("gdlint")?)));
        results.push(("GDScript types", check_types()));
    }
    for (name, result) in &results {
        match result {
            Ok(()) => println!("ok      {name}"),
            Err(error) => println!("FAILED  {name}: {error:#}"),
        }
    }
    Ok(results.iter().all(|(_, result)| result.is_ok()))
}

/// One of gdtoolkit's programs, set to run on all of our scripts.
fn gdtoolkit(program: &str) -> Result<Command> {
    let home = paths::cache()?.join("clamber").join(format!("gdtoolkit-{GDTOOLKIT}"));
    let programs = home.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let path = programs.join(format!("{program}{EXE_SUFFIX}"));
    if !path.exists() {
        eprintln!("Getting gdtoolkit {GDTOOLKIT}, into {} ...", home.display());
        let python = ["python3", "python"].into_iter().find_map(paths::program);
        let python = python.context("gdformat and gdlint need Python 3, with its venv module")?;
        process::run(Command::new(python).args(["-m", "venv"]).arg(&home))?;
        let pip = ["-m", "pip", "install", "--quiet", &format!("gdtoolkit=={GDTOOLKIT}")];
        process::run(Command::new(programs.join(format!("python{EXE_SUFFIX}"))).args(pip))?;
    }
    let mut command = Command::new(path);
    command.current_dir(paths::root()).args(scripts()?);
    Ok(command)
}

/// Our scripts, from the top of the checkout, without the installed copies of the addon.
fn scripts() -> Result<Vec<PathBuf>> {
    let root = paths::root();
    let mut scripts = Vec::new();
    for folder in ["addons", demo::PROJECT, "tests"].map(|name| root.join(name)) {
        for file in if folder.exists() { files::under(&folder)? } else { Vec::new() } {
            let is_script = file.extension().is_some_and(|extension| extension == "gd");
            if is_script && !file.starts_with(folder.join("addons")) {
                scripts.push(file.strip_prefix(&root)?.to_owned());
            }
        }
    }
    Ok(scripts)
}

/// Has Godot compile the demo, the addon's scripts and the harness, with untyped code an error.
fn check_types() -> Result<()> {
    let godot = Godot::with_library()?;
    for (project, folder) in [("tests", "res://harness"), (demo::PROJECT, "res://")] {
        if !paths::root().join(project).exists() {
            continue;
        }
        let mut command = godot.headless(&godot.prepare(project)?, 60);
        command.arg("-s").arg(paths::harness("type_check.gd")).args(["--", folder]);
        let faults = log::faults_of(command, TYPE_CHECK_LIMIT, |line| println!("{line}"))?;
        ensure!(faults.is_empty(), "{} errors in {project}", faults.len());
    }
    Ok(())
}
