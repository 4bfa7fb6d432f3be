//! The three ways to get the addon, each tried outside the checkout and each ending in a climb.
//! The game that climbs is tests/package/game.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::outcome::{Outcome, Tally};
use crate::cargo::{self, Build};
use crate::files::{self, Scratch};
use crate::godot::{CannotExport, Godot, log};
use crate::platform::Platform;
use crate::{addon, demo, package, paths, process};

const LIMIT: Duration = Duration::from_secs(300);

pub struct WaysIn<'a> {
    pub godot: &'a Godot,
    /// With none, the development build is packed.
    pub zip: Option<&'a Path>,
    pub dev: bool,
}

impl WaysIn<'_> {
    pub fn run(&self, is_wanted: &dyn Fn(&str) -> bool, tally: &mut Tally) -> Result<()> {
        // Each takes an empty folder and the game's project, and gives what then runs the game.
        type Way<T> = fn(&T, &Path, &Path) -> Result<Command>;
        let ways: [(&str, Way<Self>); 3] = [
            ("package/way_in::zip", Self::by_zip),
            ("package/way_in::clone", Self::by_clone),
            ("package/way_in::export", Self::by_export),
        ];
        for (name, way) in ways.into_iter().filter(|(name, _)| is_wanted(name)) {
            let (folder, project) = (Scratch::new("way in")?, Scratch::new("new game")?);
            write_game(&project.0)?;
            let mut outcome = Outcome::named(name);
            match way(self, &folder.0, &project.0).and_then(play) {
                Ok(line) => outcome.output.push(line),
                Err(error) if error.is::<CannotExport>() => {
                    outcome.skipped = Some(error.to_string());
                }
                Err(error) => outcome.faults.push(format!("{error:#}")),
            }
            tally.add(outcome);
        }
        Ok(())
    }

    fn by_zip(&self, folder: &Path, project: &Path) -> Result<Command> {
        self.unpack(folder, project)?;
        self.open(project)?;
        Ok(self.godot.headless(project, 60))
    }

    fn by_clone(&self, folder: &Path, project: &Path) -> Result<Command> {
        let clone = folder.join("clamber");
        clone_checkout(&folder.join("origin.git"), &clone)?;
        let mut install = cargo::command(&["xtask", "install"])?;
        process::run(install.arg(project).args(self.dev.then_some("--dev")).current_dir(&clone))?;
        fs::remove_dir_all(&clone)?;
        self.godot.import(project)?;
        Ok(self.godot.headless(project, 60))
    }

    fn by_export(&self, folder: &Path, project: &Path) -> Result<Command> {
        self.unpack(folder, project)?;
        if self.dev {
            // The development build stands in for the one that a release template loads.
            let (bin, host) = (project.join(addon::FOLDER).join("bin"), Platform::host()?);
            let [built, wanted] = [Build::Dev, Build::Game].map(|build| host.library_name(build));
            fs::copy(bin.join(built), bin.join(wanted))?;
        }
        self.open(project)?;
        let mut game = Command::new(self.godot.export(project, folder)?);
        fs::remove_dir_all(project)?;
        game.args(["--headless", "--fixed-fps", "60", "--", "--expect-release"]);
        game.current_dir(folder).env("NO_COLOR", "1");
        Ok(game)
    }

    fn unpack(&self, folder: &Path, project: &Path) -> Result<()> {
        let packed = folder.join("clamber.zip");
        if self.zip.is_none() {
            package::pack(package::build_libraries(Platform::host()?, &[Build::Dev])?, &packed)?;
        }
        Ok(zip::ZipArchive::new(File::open(self.zip.unwrap_or(&packed))?)?.extract(project)?)
    }

    /// Opens the project for the first time, which must leave our ids as they are.
    fn open(&self, project: &Path) -> Result<()> {
        let ids = || -> Result<Vec<_>> {
            let mut found = files::under(&project.join(addon::FOLDER))?;
            found.retain(|file| file.extension().is_some_and(|extension| extension == "uid"));
            found.into_iter().map(|file| Ok((files::read(&file)?, file))).collect()
        };
        let before = ids()?;
        self.godot.open_editor(project)?;
        ensure!(!before.is_empty() && ids()? == before, "Godot made or changed a .uid file");
        Ok(())
    }
}

fn write_game(project: &Path) -> Result<()> {
    let source = paths::root().join("tests/package/game");
    for file in files::under(&source)? {
        files::replace(&project.join(file.strip_prefix(&source)?), &files::read(&file)?)?;
    }
    let model = paths::root().join(demo::PROJECT).join("models/mannequin.glb");
    files::replace(&project.join("character.glb"), &files::read(&model)?)
}

/// Runs the game, and gives the line in which it tells of its climb.
fn play(game: Command) -> Result<String> {
    let mut lines = Vec::new();
    let faults = log::faults_of(game, LIMIT, |line| lines.push(line.to_owned()))?;
    let told = lines.iter().find(|line| line.starts_with("Climbed")).filter(|_| faults.is_empty());
    told.cloned().with_context(|| format!("the game failed: {faults:?}\n{}", lines.join("\n")))
}

/// Commits the checkout as it stands to a repository of its own, and clones that.
fn clone_checkout(origin: &Path, clone: &Path) -> Result<()> {
    let root = paths::root();
    let git = || {
        let mut command = Command::new("git");
        // Under a git hook these would name the checkout's own repository.
        command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
        command.args(["-c", "user.name=xtask", "-c", "user.email=", "-c", "commit.gpgsign=false"]);
        command.current_dir(&root);
        command
    };
    process::run(git().args(["init", "--quiet", "--bare", "--initial-branch=main"]).arg(origin))?;
    for step in [&["add", "--all"][..], &["commit", "--quiet", "--no-verify", "-m", "Snapshot"]] {
        process::run(git().arg("--git-dir").arg(origin).arg("--work-tree=.").args(step))?;
    }
    let path = origin.display().to_string().replace('\\', "/");
    let url = format!("file:///{}", path.trim_start_matches('/'));
    process::run(git().args(["clone", "--quiet", &url]).arg(clone))?;
    // With the checkout's dates cargo reuses its builds, and leaves the running xtask alone.
    for file in files::under(clone)? {
        let date = root.join(file.strip_prefix(clone)?).metadata()?.modified()?;
        File::options().write(true).open(&file)?.set_modified(date)?;
    }
    Ok(())
}
