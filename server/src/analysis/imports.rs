//! From the `FILE#name` of an import to its value.

use std::path::{Component, Path, PathBuf};

use kleene::Budget;
use kleene::rat::Imported;
use kleene_ide::analysis::{Analysis, Hint};
use kleene_ide::completion::Files;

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
        self.pick(&Analysis::new(read_text(&self.path)?, Hint::of_import(&self.path)), budget)
    }

    /// The value it names in `file`.
    pub fn pick(&self, file: &Analysis, budget: &Budget) -> Result<Imported, String> {
        file.export(self.name.as_deref(), budget)
    }
}

/// The disk, as seen from the folder where a file's imports start.
pub struct Folder<'a>(pub &'a Path);

impl Files for Folder<'_> {
    fn read(&self, path: &str) -> Option<String> {
        read_text(&self.0.join(path.replace('\\', "/"))).ok()
    }

    fn list(&self, folder: &str) -> Box<dyn Iterator<Item = String>> {
        let entries =
            std::fs::read_dir(self.0.join(folder.replace('\\', "/"))).into_iter().flatten().flatten();
        Box::new(entries.filter_map(|entry| {
            Some(entry.file_name().into_string().ok()? + if entry.path().is_dir() { "/" } else { "" })
        }))
    }
}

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
