//! From the `FILE#name` of an import to its value.

use std::path::{Component, Path, PathBuf};

use kleene::rat::Imported;
use kleene::{Budget, Error, excerpt, fsmxml};

use super::{Analysis, Hint, Syntax};
use crate::lines::LineIndex;

/// A file, and the name of one automaton or expression in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub path: PathBuf,
    pub name: Option<String>,
}

impl Target {
    /// `written` is relative to `folder`. A `#` starts a name, unless the whole is an existing file.
    pub fn resolve(folder: &Path, written: &str) -> Self {
        // A file written on Windows should work everywhere.
        let path = |file: &str| normalize(&folder.join(file.replace('\\', "/")));
        match written.rsplit_once('#').filter(|_| !path(written).is_file()) {
            Some((file, name)) => Self { path: path(file), name: Some(name.to_owned()) },
            None => Self { path: path(written), name: None },
        }
    }

    pub fn load_from_disk(&self, budget: &Budget) -> Result<Imported, String> {
        self.pick(&Analysis::new(read_text(&self.path)?, Hint::Xml), budget)
    }

    /// The value it names in `file`.
    pub fn pick(&self, file: &Analysis, budget: &Budget) -> Result<Imported, String> {
        let Syntax::Xml(document) = &file.syntax else { return Err(NOT_FSMXML.to_owned()) };
        let describe = |error: Error| match error {
            Error::Input(mistake) => format!(
                "it has an error at line {}: {}",
                LineIndex::new(&file.text).line(mistake.span.start) + 1,
                mistake.message
            ),
            other => other.to_string(),
        };
        let is_wanted =
            |definition: &fsmxml::Definition<'_>| self.name.is_none() || definition.name() == self.name;
        let Some(definition) = document.definitions(&file.text).find(is_wanted) else {
            let names: Vec<String> = document
                .definitions(&file.text)
                .filter_map(|other| Some(format!("`{}`", excerpt(&other.name()?))))
                .take(10)
                .collect();
            return Err(
                match (&self.name, file.raw_diagnostics().into_iter().find(|_| !document.is_well_formed())) {
                    (_, Some(mistake)) => describe(mistake.into()),
                    (Some(name), _) if !names.is_empty() => {
                        format!("nothing in it is named `{}`; it has {}", excerpt(name), names.join(", "))
                    }
                    (Some(name), _) => format!("nothing in it is named `{}`", excerpt(name)),
                    (None, _) => "it holds no automaton or expression".to_owned(),
                },
            );
        };
        definition.value().and_then(|item| Imported::new(item, budget)).map_err(describe)
    }
}

pub const NOT_FSMXML: &str = "it is not FSM XML: its root is not `<fsmxml>`";

pub fn read_text(path: &Path) -> Result<String, String> {
    let bytes = crate::files::read_regular(path).map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => error.to_string(),
    })?;
    kleene::encoding::decode(bytes).map(|decoded| decoded.text).map_err(|error| error.to_string())
}

/// Removes `.` and `..` without asking the file system, since the file may exist only in an editor.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            // Past a link, `..` is the parent of the link's target.
            Component::ParentDir
                if matches!(normal.components().next_back(), Some(Component::Normal(_)))
                    && !normal.is_symlink() =>
            {
                _ = normal.pop()
            }
            other => normal.push(other),
        }
    }
    normal
}
