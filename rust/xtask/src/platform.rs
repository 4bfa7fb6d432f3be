//! The systems that the library is built for.

use std::env::consts::{ARCH, OS};

use anyhow::{Context, Result};

use crate::cargo::Build;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Platform {
    /// Godot's feature tag, which is also Rust's name for it.
    pub os: &'static str,
    /// Godot's feature tag.
    pub arch: &'static str,
    pub triple: &'static str,
}

pub const ALL: [Platform; 8] = [
    Platform { os: "linux", arch: "x86_64", triple: "x86_64-unknown-linux-gnu" },
    Platform { os: "linux", arch: "arm64", triple: "aarch64-unknown-linux-gnu" },
    Platform { os: "windows", arch: "x86_64", triple: "x86_64-pc-windows-msvc" },
    Platform { os: "windows", arch: "arm64", triple: "aarch64-pc-windows-msvc" },
    Platform { os: "macos", arch: "x86_64", triple: "x86_64-apple-darwin" },
    Platform { os: "macos", arch: "arm64", triple: "aarch64-apple-darwin" },
    Platform { os: "android", arch: "x86_64", triple: "x86_64-linux-android" },
    Platform { os: "android", arch: "arm64", triple: "aarch64-linux-android" },
];

impl Platform {
    pub fn host() -> Result<Self> {
        let arch = if ARCH == "aarch64" { "arm64" } else { ARCH };
        let found = ALL.into_iter().find(|platform| (platform.os, platform.arch) == (OS, arch));
        found.with_context(|| format!("clamber.gdextension has no entry for {OS} on {arch}"))
    }

    pub fn named(triple: &str) -> Result<Self> {
        ALL.into_iter().find(|platform| platform.triple == triple).with_context(|| {
            let choices = ALL.map(|platform| platform.triple).join(", ");
            format!("`{triple}` is not a target. Choose from: {choices}")
        })
    }

    /// What clamber.gdextension calls the library, in `bin`.
    pub fn library_name(self, build: Build) -> String {
        // Android unpacks only the libraries whose names start so.
        let prefix = if self.os == "android" { "lib" } else { "" };
        format!("{prefix}clamber.{}.{}.{}.{}", self.os, build.tag(), self.arch, self.extension())
    }

    /// What cargo calls it.
    pub fn built_name(self) -> String {
        let prefix = if self.os == "windows" { "" } else { "lib" };
        format!("{prefix}clamber.{}", self.extension())
    }

    fn extension(self) -> &'static str {
        match self.os {
            "windows" => "dll",
            "macos" => "dylib",
            _ => "so",
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::{addon, paths};

    #[test]
    fn the_extension_file_names_each_library_and_no_other() {
        let file = paths::root().join(addon::FOLDER).join("clamber.gdextension");
        let text = fs::read_to_string(file).unwrap();
        let listed: Vec<_> = text.lines().filter(|line| line.contains("\"bin/")).collect();
        let entry = |platform: Platform, build: Build| {
            let name = platform.library_name(build);
            format!("{}.{}.{} = \"bin/{name}\"", platform.os, build.tag(), platform.arch)
        };
        let wanted = ALL.map(|platform| Build::SHIPPED.map(|build| entry(platform, build)));
        assert_eq!(listed, wanted.as_flattened());
    }

    #[test]
    fn the_release_workflow_builds_each_platform() {
        let file = paths::root().join(".github/workflows/release.yml");
        let text = fs::read_to_string(file).unwrap();
        for Platform { triple, .. } in ALL {
            assert!(text.contains(&format!("target: {triple}")), "{triple}");
        }
    }
}
