//! `*.rat` as an argument, for the shells of Windows, which expand no pattern.
//!
//! Only paths are expanded: in any other argument a star belongs to an expression.

use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};

/// What `path` matches, in order, or `path` itself if it exists or has no `*` or `?`.
pub fn expand(path: &Path) -> Result<Vec<PathBuf>, String> {
    // The `?` of `\\?\C:` is no wildcard.
    let is_wild =
        |part| matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']));
    let is_pattern = path.components().any(is_wild) && path.symlink_metadata().is_err();
    let Some(text) = path.to_str().filter(|_| is_pattern) else { return Ok(vec![path.to_owned()]) };
    // Brackets are common in the names of folders, and plain characters to the shells of Windows.
    let plain: String =
        text.chars().map(|c| if c == '[' { Pattern::escape("[") } else { c.into() }).collect();
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    let found =
        glob::glob_with(&plain, options).map_err(|error| format!("cannot expand {text}: {}", error.msg))?;
    match found.collect::<Result<Vec<_>, _>>() {
        Ok(found) if found.is_empty() => Err(format!("no file matches {text}")),
        Ok(found) => Ok(found),
        Err(error) => Err(format!("cannot read {}: {}", error.path().display(), error.error())),
    }
}
