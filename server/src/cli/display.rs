//! Opens the picture of an automaton in the user's viewer.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use kleene::AnyAutomaton;
use kleene::drawing::DrawingStyle;

use super::failure::Failure;
use super::program::Program;

/// A launcher that has not failed by then is taken to be the viewer itself.
const PATIENCE: Duration = Duration::from_secs(1);

/// The most states and transitions together that get a layout.
const MAX_DRAWN: usize = 200_000;

pub fn check_size(automaton: &AnyAutomaton) -> Result<(), Failure> {
    let (states, transitions) = (automaton.state_count(), automaton.transition_count());
    if states + transitions > MAX_DRAWN {
        return Err(Failure::new(format_args!(
            "{states} states and {transitions} transitions are past the limit of {MAX_DRAWN} \
             for a picture; `-o dot` has none"
        )));
    }
    Ok(())
}

pub fn show(program: &Program, automaton: &AnyAutomaton, style: Option<DrawingStyle>) -> Result<(), Failure> {
    check_size(automaton)?;
    let path = keep_in_temporary_file(".svg", automaton.drawing_in(style).to_svg().as_bytes())?;
    if let Err(reason) = open(&path) {
        program.note(format_args!("cannot open a viewer ({reason}); the picture is in {}", path.display()));
    }
    Ok(())
}

/// A new file that outlives this process.
pub fn keep_in_temporary_file(suffix: &str, bytes: &[u8]) -> Result<PathBuf, Failure> {
    let create = || -> io::Result<PathBuf> {
        let (mut file, path) =
            tempfile::Builder::new().prefix("kleene-").suffix(suffix).tempfile()?.keep()?;
        file.write_all(bytes).map(|()| path)
    };
    create().map_err(|error| Failure::new(format_args!("cannot write a temporary file: {error}")))
}

/// The crates for this either wait for the viewer to close or lose the launcher's exit status.
pub fn open(path: &Path) -> Result<(), String> {
    let (launcher, arguments): (_, &[&str]) = match std::env::consts::OS {
        "windows" => ("cmd", &["/C", "start", ""]),
        "macos" => ("open", &[]),
        _ => ("xdg-open", &[]),
    };
    let mut command = Command::new(launcher);
    command.args(arguments).arg(path).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let (mut child, start) =
        (command.spawn().map_err(|error| format!("{launcher}: {error}"))?, Instant::now());
    while start.elapsed() < PATIENCE {
        match child.try_wait().map_err(|error| error.to_string())? {
            Some(status) if status.success() => break,
            Some(status) => return Err(format!("{launcher}: {status}")),
            None => std::thread::sleep(Duration::from_millis(10)),
        }
    }
    Ok(())
}
