//! `kleene.toml`: severities, budgets, and which files a folder has. The nearest one above a file applies to it.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use kleene::{Code, Severity};
pub use kleene_ide::analysis::Limits;
use kleene_ide::analysis::Settings;
use serde::Deserialize;

pub const FILE_NAME: &str = "kleene.toml";

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct Written {
    include: Vec<String>,
    exclude: Vec<String>,
    severity: BTreeMap<String, Level>,
    budget: Limits,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Error,
    Warning,
    Info,
    Hint,
    Off,
}

#[derive(Clone, Debug, Default)]
pub struct Config {
    settings: Settings,
    inclusions: Option<Gitignore>,
    exclusions: Option<Gitignore>,
}

impl std::ops::Deref for Config {
    type Target = Settings;

    fn deref(&self) -> &Settings {
        &self.settings
    }
}

impl Config {
    /// The configuration files that could apply in `folder`, nearest first.
    pub fn candidates(folder: &Path) -> impl Iterator<Item = PathBuf> {
        folder.ancestors().map(|folder| folder.join(FILE_NAME))
    }

    /// The configuration for the files in `folder`, an absolute path. `read` gives `None` for a missing file.
    pub fn for_folder(
        folder: &Path,
        read: impl Fn(&Path) -> Option<Result<String, String>>,
    ) -> Result<Self, String> {
        let Some((path, text)) =
            Self::candidates(folder).find_map(|path| read(&path).map(|text| (path, text)))
        else {
            return Ok(Self::default());
        };
        text.and_then(|text| Self::parse(&text, path.parent().unwrap_or(folder)))
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    fn parse(text: &str, folder: &Path) -> Result<Self, String> {
        let written: Written = toml::from_str(text).map_err(|error| {
            let line =
                error.span().map_or(0, |span| kleene_ide::lines::LineIndex::new(text).line(span.start));
            format!("line {}: {}", line + 1, error.message())
        })?;
        let mut severities = HashMap::new();
        for (name, level) in written.severity {
            let code = Code::from_name(&name)
                .ok_or_else(|| format!("`{name}` is not a diagnostic code; `kleene explain` lists them"))?;
            severities.insert(
                code,
                [
                    Some(Severity::Error),
                    Some(Severity::Warning),
                    Some(Severity::Info),
                    Some(Severity::Hint),
                    None,
                ][level as usize],
            );
        }
        let rules = |patterns: &[String]| {
            let mut builder = GitignoreBuilder::new(folder);
            patterns.iter().try_for_each(|pattern| builder.add_line(None, pattern).map(drop))?;
            builder.build().map(Some)
        };
        Ok(Self {
            settings: Settings { limits: written.budget, severities },
            inclusions: rules(&written.include).map_err(|error| error.to_string())?,
            exclusions: rules(&written.exclude).map_err(|error| error.to_string())?,
        })
    }

    /// Whether the file at this absolute path is checked with its folder, whatever its format.
    pub fn includes(&self, path: &Path) -> bool {
        matches(self.inclusions.as_ref(), path)
    }

    /// Whether the file at this absolute path is left out.
    pub fn excludes(&self, path: &Path) -> bool {
        matches(self.exclusions.as_ref(), path)
    }
}

fn matches(rules: Option<&Gitignore>, path: &Path) -> bool {
    rules.is_some_and(|rules| {
        path.starts_with(rules.path()) && rules.matched_path_or_any_parents(path, false).is_ignore()
    })
}

/// The text of the configuration file at `path`, if there is one.
pub fn read_from_disk(path: &Path) -> Option<Result<String, String>> {
    path.is_file().then(|| super::imports::read_text(path))
}
