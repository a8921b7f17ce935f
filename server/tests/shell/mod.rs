//! Replays shell transcripts in a temporary folder, with `kleene` and its links on the path.

use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const KLEENE: &str = env!("CARGO_BIN_EXE_kleene");

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn write_script(path: &Path, command: &str) {
    fs::write(path, format!("#!/bin/sh\n{command}\n")).unwrap();
    fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
}

/// Gives each `.exe` of `programs` a command in `bin`, so that the same transcripts test the build for Windows.
fn wrap_in_wine(programs: &Path, bin: &Path) {
    fs::create_dir(bin).unwrap();
    for program in fs::read_dir(programs).unwrap().map(|entry| entry.unwrap().path()) {
        let command = format!("LC_ALL=C.UTF-8 exec wine '{}' \"$@\"", program.display());
        write_script(&bin.join(program.file_stem().unwrap()), &command);
    }
}

pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        let bin = shell.0.path().join("bin");
        if let Some(programs) = env::var_os("KLEENE_WINDOWS_PROGRAMS") {
            wrap_in_wine(programs.as_ref(), &bin);
        } else {
            assert!(Command::new(KLEENE).arg("install-links").arg(&bin).output().unwrap().status.success());
            symlink(KLEENE, bin.join("kleene")).unwrap();
        }
        // No test opens a window: the viewer copies the picture into the working folder.
        for launcher in ["xdg-open", "open"].map(|name| bin.join(name)) {
            write_script(&launcher, "cp \"$1\" displayed.svg");
        }
        fs::create_dir(shell.folder()).unwrap();
        shell
    }

    /// The working folder.
    pub fn folder(&self) -> PathBuf {
        self.0.path().join("work")
    }

    pub fn command(&self, program: &str) -> Command {
        let system = env::var_os("PATH").unwrap_or_default();
        let path =
            env::join_paths(std::iter::once(self.0.path().join("bin")).chain(env::split_paths(&system)));
        let mut command = Command::new(program);
        command
            .current_dir(self.folder())
            .env("PATH", path.unwrap())
            .env("TMPDIR", self.0.path())
            .stdin(Stdio::null());
        command.env("NO_COLOR", "1").env("LC_ALL", "C").env_remove("GITHUB_ACTIONS");
        command
    }

    /// The transcript again, with what its commands really print on both outputs.
    ///
    /// A command starts with `$ `. It goes on after a line that ends in `\`, and on lines that start with `> `.
    pub fn replay(&self, transcript: &str) -> String {
        let (mut script, mut lines) = ("exec 2>&1\n".to_owned(), transcript.lines().peekable());
        while let Some(line) = lines.next() {
            let Some(command) = line.strip_prefix("$ ") else { continue };
            let (mut shown, mut command) = (line.to_owned(), command.to_owned());
            while let Some(more) =
                lines.next_if(|next| command.ends_with('\\') || *next == ">" || next.starts_with("> "))
            {
                shown += &format!("\n{more}");
                command +=
                    &format!("\n{}", more.strip_prefix("> ").or(more.strip_prefix('>')).unwrap_or(more));
            }
            let shown = shown.replace('\'', r"'\''");
            script += &format!("last_status=$?; printf '%s\\n' '{shown}'; (exit $last_status)\n{command}\n");
        }
        assert!(script.lines().count() > 1, "no command in:\n{transcript}");
        let output = self.command("sh").arg("-c").arg(script).output().unwrap();
        String::from_utf8_lossy(&output.stdout).replace(self.0.path().to_str().unwrap(), "/tmp")
    }
}
