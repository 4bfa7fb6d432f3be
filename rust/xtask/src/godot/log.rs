//! Reads Godot's log. Its exit status is 0 even after script errors and with a library missing.

use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use crate::process::Watched;

/// Whether a line is the first of an error's.
pub fn is_error(line: &str) -> bool {
    let kinds = ["ERROR:", "SCRIPT ERROR:", "SHADER ERROR:", "USER ERROR:", "USER SCRIPT ERROR:"];
    kinds.iter().any(|kind| line.trim_start().starts_with(kind))
}

/// Whether a line shows a panic, a crash or a leak, none of which a test may expect.
pub fn is_fatal(line: &str) -> bool {
    let is_from_engine = is_error(line) || line.starts_with("WARNING:");
    let leaks = ["leaked", "still in use at exit"];
    ["[panic", "panicked at", "Program crashed"].iter().any(|sign| line.contains(sign))
        || (is_from_engine && leaks.iter().any(|sign| line.contains(sign)))
}

/// Runs Godot to its end, shows each line to `on_line`, and gives all that went wrong.
pub fn faults_of(
    command: Command,
    limit: Duration,
    mut on_line: impl FnMut(&str),
) -> Result<Vec<String>> {
    let mut running = Watched::start(command, limit)?;
    let mut faults = Vec::new();
    while let Some(line) = running.next_line() {
        on_line(&line);
        if is_error(&line) || is_fatal(&line) {
            faults.push(line);
        }
    }
    faults.extend(running.finish()?.fault());
    Ok(faults)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_panics_and_leaks_are_told_from_chatter() {
        assert!(is_error("SCRIPT ERROR: Invalid call."));
        assert!(is_fatal("ERROR: [panic src/lib.rs:1]  index out of bounds"));
        assert!(is_fatal("WARNING: ObjectDB instances leaked at exit"));
        assert!(is_fatal("ERROR: 1 resources still in use at exit"));
        for line in ["WARNING: no V-Sync", "the ERROR: was small", "nothing leaked"] {
            assert!(!is_error(line) && !is_fatal(line), "{line}");
        }
    }
}
