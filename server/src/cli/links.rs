//! `kleene install-links`: the names under which this binary is one of TAF-Kit's programs.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::{fs, io};

use kleene::weights::SemiringKind;

use super::failure::Failure;
use super::output;

/// The monoids of TAF-Kit's 18 instances, each with its weights.
const INSTANCES: [(&str, &[&str]); 7] = [
    ("char", &["b", "z", "zmin", "zmax", "r", "q", "f2"]),
    ("int", &["b", "z"]),
    ("char-char", &["b", "z"]),
    ("char-int", &["b"]),
    ("int-int", &["b", "z"]),
    ("char-fmp", &["b", "z"]),
    ("int-fmp", &["b", "z"]),
];

const FACTORY_LINKS: [&str; 5] = [
    "ladybird-char-b",
    "divkbaseb-char-b",
    "double_ring-char-b",
    "rem_divkbaseb-char-z",
    "quotkbaseb-char-fmp-b",
];

#[derive(clap::Args)]
pub struct Arguments {
    /// Where to put them [default: beside this program]
    folder: Option<PathBuf>,
    /// Also link every other combination of letters and weights, such as vcsn-int-fmp-zmin
    #[arg(long)]
    all: bool,
}

fn names(all: bool) -> Vec<String> {
    let mut names: Vec<String> = FACTORY_LINKS.map(str::to_owned).into();
    for (monoid, usual) in INSTANCES.into_iter().chain([("int-char", &[][..])]) {
        let weights = SemiringKind::ALL.iter().map(|semiring| semiring.to_string().to_lowercase());
        names.extend(
            weights
                .filter(|name| all || usual.contains(&name.as_str()))
                .map(|name| format!("vcsn-{monoid}-{name}")),
        );
    }
    names
}

pub fn install(arguments: &Arguments) -> Result<(), Failure> {
    let program = std::env::current_exe().and_then(dunce::canonicalize);
    let program = program
        .map_err(|error| Failure::new(format_args!("cannot find this program's own file: {error}")))?;
    let folder = arguments.folder.as_deref().or(program.parent()).unwrap_or(Path::new("."));
    let cannot_create =
        |path: &Path, error| Failure::new(format_args!("cannot create {}: {error}", path.display()));
    fs::create_dir_all(folder).map_err(|error| cannot_create(folder, error))?;
    let links: Vec<PathBuf> =
        names(arguments.all).iter().map(|name| folder.join(format!("{name}{EXE_SUFFIX}"))).collect();
    if let Some(other) = links.iter().find(|link| link.symlink_metadata().is_ok() && !is_ours(link, &program))
    {
        return Err(Failure::new(format_args!("{} {NOT_OURS}; nothing was changed", other.display())));
    }
    for link in &links {
        create_link(&program, link, &links[0]).map_err(|error| cannot_create(link, error))?;
    }
    Ok(output::print(format!("{} links in {}\n", links.len(), folder.display()))?)
}

/// Every version of the program holds these words, by which its copies are known.
const NOT_OURS: &str = "exists and is not a link to kleene";

fn is_ours(link: &Path, program: &Path) -> bool {
    let is_a_version = |bytes: Vec<u8>| {
        bytes.starts_with(b"MZ") && memchr::memmem::find(&bytes, NOT_OURS.as_bytes()).is_some()
    };
    match fs::read_link(link) {
        Ok(old) => old.file_name() == program.file_name(),
        Err(_) => cfg!(windows) && (is_current(link, program) || fs::read(link).is_ok_and(is_a_version)),
    }
}

/// On Windows a copy keeps the date of its original, as a hard link does.
fn is_current(link: &Path, program: &Path) -> bool {
    let stamp = |path: &Path| path.metadata().and_then(|file| Ok((file.len(), file.modified()?))).ok();
    stamp(link).is_some_and(|own| Some(own) == stamp(program))
}

fn clear(link: &Path) -> io::Result<()> {
    if link.symlink_metadata().is_ok() { fs::remove_file(link) } else { Ok(()) }
}

#[cfg(unix)]
fn create_link(program: &Path, link: &Path, _first: &Path) -> io::Result<()> {
    // A link by name survives a move of the folder.
    let is_beside =
        link.parent().and_then(|folder| fs::canonicalize(folder).ok()).as_deref() == program.parent();
    clear(link)?;
    std::os::unix::fs::symlink(program.file_name().filter(|_| is_beside).map_or(program, Path::new), link)
}

/// Symbolic links need a privilege on Windows. On another drive, the first link is a copy that the others share.
#[cfg(not(unix))]
fn create_link(program: &Path, link: &Path, first: &Path) -> io::Result<()> {
    // Windows may refuse to remove a name of the program that is running.
    if is_current(link, program) {
        return Ok(());
    }
    clear(link)?;
    fs::hard_link(program, link)
        .or_else(|_| fs::hard_link(first, link))
        .or_else(|_| fs::copy(program, link).map(drop))
}
