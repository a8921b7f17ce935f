//! The files of a folder that are neither hidden nor ignored by Git.
//!
//! In a repository Git itself is asked, since only it knows what is tracked and how it is configured.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

#[derive(Default)]
pub(super) struct Listing {
    pub files: Vec<PathBuf>,
    pub problems: Vec<String>,
}

impl Listing {
    pub(super) fn of(folder: &Path) -> Self {
        let mut listing = Self::default();
        listing.add(folder);
        listing.files.sort();
        listing
    }

    fn add(&mut self, folder: &Path) {
        let real = fs::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
        let Some(root) = real.ancestors().find(|above| above.join(".git").exists()) else {
            return self.walk(folder, &real, &mut Vec::new());
        };
        let listed = git(folder, &["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
        let Some(listed) = listed else {
            if root.join(".git/index").exists() || root.join(".git").is_file() {
                super::status::note(format_args!(
                    "kleene: warning: `git ls-files` failed in {}, so tracked files that .gitignore lists are left out",
                    folder.display()
                ));
            }
            let above = real.ancestors().skip(1).take_while(|above| above.starts_with(root));
            let mut rules: Vec<_> = above.map(rules_in).collect();
            rules.reverse();
            return self.walk(folder, &real, &mut rules);
        };
        // Whoever names an ignored folder wants its files.
        if listed.stdout.is_empty() && real != root && git(folder, &["check-ignore", "-q", "."]).is_some() {
            return self.walk(folder, &real, &mut Vec::new());
        }
        let warnings = String::from_utf8_lossy(&listed.stderr);
        let unread =
            warnings.lines().filter_map(|line| line.strip_prefix("warning: could not open directory"));
        self.problems.extend(unread.map(|rest| format!("cannot read{rest}")));
        for name in listed.stdout.split(|&byte| byte == 0).filter(|name| !name.is_empty()).map(path_of) {
            let path = folder.join(&name);
            if name.iter().any(is_hidden) {
                continue;
            } else if path.is_file() {
                self.files.push(path);
            } else if !path.is_symlink() && path.join(".git").exists() {
                self.add(&path);
            }
        }
    }

    /// Follows the `.gitignore` files alone. `rules` are those above `folder`, the nearest last.
    fn walk(&mut self, folder: &Path, real: &Path, rules: &mut Vec<Gitignore>) {
        let entries = match fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>) {
            Ok(entries) => entries,
            Err(error) => return self.problems.push(format!("cannot read {}: {error}", folder.display())),
        };
        rules.push(rules_in(real));
        for entry in entries.iter().filter(|entry| !is_hidden(&entry.file_name())) {
            let (path, real) = (entry.path(), real.join(entry.file_name()));
            let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
            let verdict = rules
                .iter()
                .rev()
                .map(|rules| rules.matched(&real, is_folder))
                .find(|found| !found.is_none());
            match verdict.is_some_and(|verdict| verdict.is_ignore()) {
                true => {}
                false if is_folder && path.join(".git").exists() => self.add(&path),
                false if is_folder => self.walk(&path, &real, rules),
                false => self.files.extend(path.is_file().then_some(path)),
            }
        }
        rules.pop();
    }
}

fn is_hidden(name: &std::ffi::OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

/// The output of a command that succeeds.
fn git(folder: &Path, arguments: &[&str]) -> Option<Output> {
    let mut command = Command::new("git");
    // The monitor is a program that the repository names, and opening a folder must run none.
    command.arg("-C").arg(folder).args(["-c", "core.fsmonitor="]).args(arguments);
    // A hook sets these for its own repository, relative to its own folder.
    for variable in ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"] {
        command.env_remove(variable);
    }
    command.env("LC_ALL", "C").stdin(Stdio::null()).output().ok().filter(|output| output.status.success())
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

/// As in Git, braces are plain characters and a bad pattern matches nothing.
fn rules_in(folder: &Path) -> Gitignore {
    let bytes = crate::files::read_regular(&folder.join(".gitignore")).unwrap_or_default();
    let mut builder = GitignoreBuilder::new(folder);
    builder.allow_unclosed_class(false);
    for line in String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}').lines() {
        let (mut pattern, mut is_escaped) = (String::new(), false);
        for c in line.chars() {
            pattern.extend((matches!(c, '{' | '}') && !is_escaped).then_some('\\').into_iter().chain([c]));
            is_escaped = c == '\\' && !is_escaped;
        }
        let _ = builder.add_line(None, &pattern);
    }
    builder.build().unwrap_or_else(|_| Gitignore::empty())
}
