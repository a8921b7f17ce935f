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
    let program = std::env::current_exe().and_then(fs::canonicalize);
    let program = program
        .map_err(|error| Failure::new(format_args!("cannot find this program's own file: {error}")))?;
    let folder = arguments.folder.as_deref().or(program.parent()).unwrap_or(Path::new("."));
    let cannot_create =
        |path: &Path, error| Failure::new(format_args!("cannot create {}: {error}", path.display()));
    fs::create_dir_all(folder).map_err(|error| cannot_create(folder, error))?;
    // A link by name survives a move of the folder.
    let is_beside = fs::canonicalize(folder).ok().as_deref() == program.parent();
    let target = program.file_name().filter(|_| is_beside && cfg!(unix)).map_or(program.as_path(), Path::new);
    let links: Vec<PathBuf> =
        names(arguments.all).iter().map(|name| folder.join(format!("{name}{EXE_SUFFIX}"))).collect();
    let is_ours = |link: &Path| fs::read_link(link).is_ok_and(|old| old.file_name() == program.file_name());
    if let Some(other) = links.iter().find(|link| link.symlink_metadata().is_ok() && !is_ours(link)) {
        return Err(Failure::new(format_args!(
            "{} exists and is not a link to kleene; nothing was changed",
            other.display()
        )));
    }
    for link in &links {
        let cleared = if is_ours(link) { fs::remove_file(link) } else { Ok(()) };
        cleared.and_then(|()| create_link(target, link)).map_err(|error| cannot_create(link, error))?;
    }
    Ok(output::print(format!("{} links in {}\n", links.len(), folder.display()))?)
}

#[cfg(unix)]
fn create_link(target: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, link)
}

/// Symbolic links need a privilege on Windows.
#[cfg(not(unix))]
fn create_link(target: &Path, link: &Path) -> io::Result<()> {
    fs::hard_link(target, link).or_else(|_| fs::copy(target, link).map(drop))
}
