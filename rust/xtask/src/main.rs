//! Clamber's build, test and demo commands.

mod addon;
mod bench;
mod cargo;
mod demo;
mod files;
mod film;
mod godot;
mod install;
mod lint;
mod notices;
mod package;
mod paths;
mod platform;
mod process;
mod test;

use std::process::ExitCode;

use anyhow::{Result, bail};
use pico_args::Arguments;

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  demo [SCENE]      Open the demo. With no display, play each scene's tour and print what happened.
      --tour          Play the tours even where there is a display.
  test [FILTER]     Run the Rust tests, the in-engine tests on both physics engines, and the tours.
      --engine NAME   Only the tests that run in Godot, on `jolt` or `godot` physics.
  bench [FILTER]    Run the benchmarks of the core (`core/`) and of the nodes (`bench/`), optimised.
      --engine NAME   The nodes' physics: `jolt`, the default, or `godot`.
  lint [rust|gd]    Check format, lints and GDScript's types.
      --fix           Format the code first.
  film SCENE        Write a sheet of close-up frames of a demo scene, or of one in-engine test.
      --from TICK  --every TICKS  --count N
  install DIR       Build the addon and put it into the Godot project in DIR.
      --dev           Use the quicker development build, which cannot be exported for release.
  package           Write the zip that users unpack into their project, to target/package.
      --check         Then climb by each way in: the zip, a clone and an exported game.
      --dev           Pack the development build.
      --libraries DIR Pack the libraries in DIR, and build none.
  library TARGET    Build the two libraries of a Rust target, to target/libraries.";

fn main() -> ExitCode {
    match run(Arguments::from_env()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Answers false where the command has already said what failed.
fn run(mut args: Arguments) -> Result<bool> {
    let wants_help = args.contains(["-h", "--help"]);
    match args.subcommand()?.filter(|_| !wants_help).as_deref() {
        Some("demo") => {
            let tour = args.contains("--tour");
            demo::run(operand(args)?.as_deref(), tour)
        }
        Some("test") => {
            let physics = args.opt_value_from_str("--engine")?;
            Ok(test::run(&operands(args)?.join(" "), physics)?.is_success())
        }
        Some("bench") => {
            let physics = args.opt_value_from_str("--engine")?.unwrap_or(test::Physics::Jolt);
            bench::run(&operands(args)?.join(" "), physics)
        }
        Some("lint") => {
            let fix = args.contains("--fix");
            lint::run(operand(args)?.as_deref(), fix)
        }
        Some("film") => {
            let options = film::Options {
                from: args.opt_value_from_str("--from")?,
                every: args.opt_value_from_str("--every")?,
                count: args.opt_value_from_str("--count")?,
            };
            film::run(&operands(args)?.join(" "), &options)
        }
        Some("install") => {
            let dev = args.contains("--dev");
            let Some(folder) = operand(args)? else { bail!("install needs a folder\n\n{USAGE}") };
            install::run(folder.as_ref(), dev).map(|()| true)
        }
        Some("package") => {
            let options = package::Options {
                dev: args.contains("--dev"),
                check: args.contains("--check"),
                libraries: args.opt_value_from_str("--libraries")?,
            };
            if let Some(extra) = operand(args)? {
                bail!("`{extra}` is one argument too many\n\n{USAGE}");
            }
            package::run(&options)
        }
        Some("library") => {
            let Some(triple) = operand(args)? else { bail!("library needs a target\n\n{USAGE}") };
            package::library(&triple).map(|()| true)
        }
        Some("help") | None => {
            println!("{USAGE}");
            Ok(true)
        }
        Some(other) => bail!("there is no command `{other}`\n\n{USAGE}"),
    }
}

/// What is left once the command has taken its options.
fn operands(args: Arguments) -> Result<Vec<String>> {
    let check = |word: std::ffi::OsString| match word.into_string() {
        Ok(word) if word.starts_with('-') => bail!("there is no option `{word}`\n\n{USAGE}"),
        Ok(word) => Ok(word),
        Err(word) => bail!("{} is not valid Unicode", word.display()),
    };
    args.finish().into_iter().map(check).collect()
}

fn operand(args: Arguments) -> Result<Option<String>> {
    let mut words = operands(args)?;
    if let Some(extra) = words.get(1) {
        bail!("`{extra}` is one argument too many\n\n{USAGE}");
    }
    Ok(words.pop())
}
