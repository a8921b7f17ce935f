//! Which format a text is read in.

use std::path::Path;

use kleene::formats::{Format, registry, starts_with_tag};

/// What the name of a file, or an editor, says it is. A format that recognizes the text overrules it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Format(&'static Format),
    /// Given to `check` by name or on standard input: expressions, unless it looks like another format.
    Named,
    /// Met in a folder or an editor.
    Other,
}

/// The formats that have documents.
pub fn document_formats() -> impl Iterator<Item = &'static Format> {
    registry::all().filter(|format| format.parser.is_some())
}

impl Hint {
    pub const RAT: Self = Self::Format(&registry::RAT);
    pub const XML: Self = Self::Format(&registry::XML);

    pub fn of_path(path: &Path, otherwise: Self) -> Self {
        document_formats().find(|format| format.names(path)).map_or(otherwise, Self::Format)
    }

    /// That of a file that an import names.
    pub fn of_import(path: &Path) -> Self {
        Some(Self::of_path(path, Self::Named))
            .filter(|hint| !hint.is(|format| format.has_imports))
            .unwrap_or(Self::XML)
    }

    /// Whether it names a format that has `property`.
    pub fn is(self, property: impl FnOnce(&Format) -> bool) -> bool {
        matches!(self, Self::Format(format) if property(format))
    }

    /// `None` for a text that is not ours.
    pub fn format(self, text: &str) -> Option<&'static Format> {
        document_formats().find(|format| (format.recognizes)(text)).or_else(|| match self {
            Self::Format(format) if !format.shares_extensions || (format.resembles)(text) => Some(format),
            Self::Named if !starts_with_tag(text) => registry::resembling(text).or(Some(&registry::RAT)),
            _ => None,
        })
    }
}
