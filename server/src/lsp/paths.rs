//! From URIs to the files that they name.

use std::path::{Path, PathBuf};

use tower_lsp_server::ls_types::Uri;

use crate::analysis::imports::normalize;

pub(super) fn file_path(uri: &Uri) -> Option<PathBuf> {
    uri.to_file_path()
        .filter(|_| uri.scheme().as_str().eq_ignore_ascii_case("file"))
        .map(|path| normalize(&path))
}

/// `path` with links resolved, as far as it exists.
pub(super) fn real_path(path: &Path) -> PathBuf {
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}
