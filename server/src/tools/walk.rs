//! Finds the files that a list of paths stands for, and reads them.

use std::collections::{HashMap, HashSet};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::listing::Listing;
use super::patterns;
use crate::analysis::config::{Config, read_from_disk};
use crate::analysis::imports::normalize;
use crate::analysis::{Hint, document_formats};

/// How much of a file with an unknown extension is read to see whether it is ours.
const SNIFFED_BYTES: u64 = 8192;

pub struct Source {
    /// As the user named it; `-` is standard input.
    pub path: PathBuf,
    /// Where its imports start from.
    pub folder: PathBuf,
    pub config: Arc<Config>,
    /// Whether the user named it, and not just its folder.
    pub is_named: bool,
    /// Whether `include` matches it.
    is_included: bool,
}

impl Source {
    pub fn is_stdin(&self) -> bool {
        self.path == Path::new("-")
    }

    pub fn name(&self) -> String {
        if self.is_stdin() {
            "<stdin>".to_owned()
        } else {
            self.path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
        }
    }

    pub fn hint(&self) -> Hint {
        match Hint::of_path(
            &self.path,
            if self.is_named || self.is_included { Hint::Named } else { Hint::Other },
        ) {
            hint if hint.is(|format| !self.admits(format)) => Hint::Other,
            hint => hint,
        }
    }

    /// Whether it is to be checked, if it is of that format.
    pub fn admits(&self, format: &kleene::formats::Format) -> bool {
        self.is_named || self.is_included || format.is_checked_in_folders
    }

    /// `None` for a file met in a folder whose start shows that it is not ours.
    pub fn read(&self) -> Option<io::Result<Vec<u8>>> {
        if self.is_stdin() {
            return Some(crate::files::read_stream(io::stdin().lock(), 0));
        }
        let bytes = (self.hint() != Hint::Other || starts_as_ours(&self.path))
            .then(|| crate::files::read(&self.path))?;
        (bytes.is_ok()
            || self.is_named
            || self.is_included
            || self.hint().is(|format| !format.shares_extensions)
            || starts_as_ours(&self.path))
        .then_some(bytes)
    }
}

fn starts_as_ours(path: &Path) -> bool {
    let mut head = Vec::new();
    let is_read =
        std::fs::File::open(path).and_then(|file| file.take(SNIFFED_BYTES).read_to_end(&mut head)).is_ok();
    let head = kleene::encoding::decode_lossy(head).0.text;
    is_read && document_formats().any(|format| format.is_checked_in_folders && (format.resembles)(&head))
}

/// The files in `paths`, each once and in order, and what went wrong in finding them.
///
/// In folders, hidden files and those that Git ignores are left out.
pub fn sources(paths: &[PathBuf]) -> (Vec<Source>, Vec<String>) {
    let (mut sources, mut problems, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
    let mut configs: HashMap<PathBuf, Option<Arc<Config>>> = HashMap::new();
    let expand = |path: &PathBuf| {
        patterns::expand(dunce::simplified(path)).map_err(|problem| problems.push(problem)).ok()
    };
    let paths: Vec<PathBuf> = paths.iter().filter_map(expand).flatten().collect();
    for path in &paths {
        let mut files = Vec::new();
        if path.is_dir() {
            let listing = Listing::of(path);
            files.extend(listing.files.iter().map(|file| file.strip_prefix(".").unwrap_or(file).to_owned()));
            problems.extend(listing.problems);
        } else {
            files.push(path.clone());
        }
        let is_named = !path.is_dir();
        for path in files {
            let absolute = normalize(&std::path::absolute(&path).unwrap_or_else(|_| path.clone()));
            let folder = absolute.parent().unwrap_or(&absolute).to_owned();
            let config = configs.entry(folder.clone()).or_insert_with(|| {
                let reported =
                    |problem: String| problems.extend((!problems.contains(&problem)).then_some(problem));
                Config::for_folder(&folder, read_from_disk).map(Arc::new).map_err(reported).ok()
            });
            if let Some(config) =
                config.clone().filter(|config| !config.excludes(&absolute) && seen.insert(absolute.clone()))
            {
                sources.push(Source {
                    path,
                    folder,
                    is_named,
                    is_included: config.includes(&absolute),
                    config,
                });
            }
        }
    }
    (sources, problems)
}
