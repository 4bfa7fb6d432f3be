//! `cargo xtask package`: the zip that users unpack into their project.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::addon::{self, Contents};
use crate::cargo::Build;
use crate::godot::Godot;
use crate::platform::{self, Platform};
use crate::test::{Tally, WaysIn};
use crate::{files, paths};

pub struct Options {
    pub dev: bool,
    /// Tries each way in afterwards.
    pub check: bool,
    /// A folder of libraries that are built already.
    pub libraries: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<bool> {
    ensure!(!(options.dev && options.libraries.is_some()), "give --dev or --libraries, not both");
    // Before the long build, so that a user with no Godot hears it at once.
    let godot = options.check.then(Godot::find).transpose()?;
    let libraries = match &options.libraries {
        Some(folder) => read_libraries(folder)?,
        None => build_libraries(Platform::host()?, Build::wanted(options.dev))?,
    };
    let name = format!("clamber-{}{}.zip", env!("CARGO_PKG_VERSION"), suffix(options.dev));
    let zip = paths::target()?.join("package").join(name);
    pack(libraries, &zip)?;
    println!("{} ({:.1} MB)", zip.display(), zip.metadata()?.len() as f64 / 1e6);
    let Some(godot) = godot else { return Ok(true) };
    let mut tally = Tally::default();
    WaysIn { godot: &godot, zip: Some(&zip), dev: options.dev }.run(&|_| true, &mut tally)?;
    println!("\n{tally}");
    Ok(tally.is_complete())
}

/// `cargo xtask library`: one platform's libraries, for a later `package --libraries`.
pub fn library(triple: &str) -> Result<()> {
    for (name, bytes) in build_libraries(Platform::named(triple)?, &Build::SHIPPED)? {
        let path = paths::target()?.join("libraries").join(name);
        files::replace(&path, &bytes)?;
        println!("{}", path.display());
    }
    Ok(())
}

/// The libraries, by their names in `bin`.
pub fn build_libraries(platform: Platform, builds: &[Build]) -> Result<Contents> {
    let make = |&build: &Build| {
        Ok((platform.library_name(build), files::read(&build.library_for(platform)?)?))
    };
    builds.iter().map(make).collect()
}

fn read_libraries(folder: &Path) -> Result<Contents> {
    let mut libraries = Contents::new();
    for names in platform::ALL.map(|it| Build::SHIPPED.map(|build| it.library_name(build))) {
        // With one of a pair, a game would work in the editor and fail once exported.
        if names.iter().any(|name| folder.join(name).exists()) {
            for name in names {
                libraries.insert(name.clone(), files::read(&folder.join(name))?);
            }
        }
    }
    if libraries.is_empty() {
        fs::read_dir(folder).with_context(|| format!("reading {}", folder.display()))?;
        bail!("{} holds no library. Make them with `cargo xtask library`.", folder.display());
    }
    Ok(libraries)
}

pub fn pack(libraries: Contents, zip: &Path) -> Result<()> {
    let is_packed = |it: &Platform| libraries.contains_key(&it.library_name(Build::Editor));
    let platforms: Vec<_> = platform::ALL.into_iter().filter(is_packed).collect();
    let mut contents = addon::sources()?;
    contents.extend(addon::licences(&platforms)?);
    contents.extend(libraries.into_iter().map(|(name, bytes)| (format!("bin/{name}"), bytes)));
    files::replace(zip, &compress(&contents)?)
}

/// The same contents give the same bytes, since every file has the same date.
fn compress(contents: &Contents) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Deflated);
    for (name, bytes) in contents {
        let mode = if name.starts_with("bin/") { 0o755 } else { 0o644 };
        zip.start_file(format!("{}/{name}", addon::FOLDER), options.unix_permissions(mode))?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

fn suffix(dev: bool) -> &'static str {
    if dev { "-dev" } else { "" }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::Scratch;

    #[test]
    fn libraries_are_packed_in_whole_pairs() {
        let folder = Scratch::new("libraries").unwrap();
        let fault = || read_libraries(&folder.0).unwrap_err().to_string();
        assert!(fault().contains("holds no library"));
        fs::write(folder.0.join("libclamber.android.debug.arm64.so"), "editor").unwrap();
        assert!(fault().contains("libclamber.android.release.arm64.so"));
        fs::write(folder.0.join("libclamber.android.release.arm64.so"), "game").unwrap();
        assert_eq!(read_libraries(&folder.0).unwrap().len(), 2);
    }

    #[test]
    fn the_zip_holds_the_addon_alone_and_is_the_same_each_time() {
        let folder = Scratch::new("zips").unwrap();
        let library = Platform::host().unwrap().library_name(Build::Editor);
        let [first, second] = ["a.zip", "b.zip"].map(|name| {
            pack(Contents::from([(library.clone(), vec![1])]), &folder.0.join(name)).unwrap();
            fs::read(folder.0.join(name)).unwrap()
        });
        assert!(first == second);
        let zip = zip::ZipArchive::new(Cursor::new(first)).unwrap();
        let names: Vec<_> =
            zip.file_names().map(|name| name.strip_prefix("addons/clamber/").unwrap()).collect();
        let library = format!("bin/{library}");
        for name in ["LICENSE.txt", "THIRD_PARTY_NOTICES.txt", "clamber.gdextension.uid", &library]
        {
            assert!(names.contains(&name), "{name}");
        }
    }
}
