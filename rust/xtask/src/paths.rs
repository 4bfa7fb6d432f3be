//! Where things are.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The checkout. Asked at run time, since several checkouts may share one target folder.
pub fn root() -> PathBuf {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).expect("xtask lies in rust/xtask").to_owned()
}

/// Cargo's target folder, however it was chosen: the one that this program was built into.
pub fn target() -> Result<PathBuf> {
    let program = env::current_exe()?;
    Ok(program.ancestors().nth(2).context("run this as `cargo xtask`")?.to_owned())
}

/// The user's cache folder.
pub fn cache() -> Result<PathBuf> {
    let chosen = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().find_map(variable);
    chosen
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("there is no home folder to keep tools in: set XDG_CACHE_HOME")
}

/// Other people's models, which tests read where they are present.
pub fn models() -> Result<PathBuf> {
    let folder = variable("CLAMBER_MODELS").unwrap_or_else(|| root().join("../shared/models"));
    Ok(std::path::absolute(folder)?)
}

/// A file of the test harness, which Godot can also run in other projects.
pub fn harness(file: &str) -> PathBuf {
    root().join("tests").join("harness").join(file)
}

/// The path in an environment variable, unless it is unset or empty.
pub fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// A program on the PATH.
pub fn program(name: &str) -> Option<PathBuf> {
    let file = format!("{name}{}", env::consts::EXE_SUFFIX);
    env::split_paths(&env::var_os("PATH")?).map(|at| at.join(&file)).find(|path| path.is_file())
}
