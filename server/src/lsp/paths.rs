//! Between URIs and the files that they name.

use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

use crate::analysis::imports::normalize;

pub(super) fn file_path(uri: &Uri) -> Option<PathBuf> {
    crate::uri::to_path(uri.as_str()).map(|path| normalize(&path))
}

pub(super) fn file_uri(path: &Path) -> Option<Uri> {
    crate::uri::from_path(&std::path::absolute(path).ok()?).parse().ok()
}

/// `path` with links resolved, as far as it exists.
pub(super) fn real_path(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}
