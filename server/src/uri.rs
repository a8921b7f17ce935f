//! `file:` URIs and the paths that they name.
//!
//! The conversions of the protocol's crate lose the server of a UNC path.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// A path as it stands in a URI.
pub fn percent_encode(path: &str) -> String {
    const RESERVED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');
    utf8_percent_encode(path, RESERVED).to_string()
}

/// A `file:` URI, or a relative reference for a path that starts from the working folder.
pub fn from_path(path: &Path) -> String {
    let text = |path: &Path| path.to_string_lossy().into_owned();
    match path.components().next() {
        // `C:a` and `\a` are relative, but not as a URI can be.
        Some(Component::Prefix(_) | Component::RootDir) if cfg!(windows) => {
            from_windows_path(&text(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned())))
        }
        Some(Component::RootDir) => format!("file://{}", percent_encode(&text(path))),
        _ => percent_encode(&text(path).replace(std::path::MAIN_SEPARATOR, "/")),
    }
}

/// `None` for another scheme, or an empty path.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let rest = rest.split(['?', '#']).next()?;
    let decode = |text| percent_decode_str(text).decode_utf8_lossy();
    if cfg!(windows) {
        return to_windows_path(&decode(rest)).map(PathBuf::from);
    }
    let path = match rest.strip_prefix("//") {
        Some(host_and_path) => &host_and_path[host_and_path.find('/')?..],
        None => rest,
    };
    (!path.is_empty()).then(|| PathBuf::from(&*decode(path)))
}

/// The letter of a leading `C:`, in upper case, and what follows.
pub fn split_drive(path: &str) -> Option<(char, &str)> {
    match path.as_bytes() {
        [letter, b':'] | [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic() => {
            Some((letter.to_ascii_uppercase().into(), &path[2..]))
        }
        _ => None,
    }
}

fn from_windows_path(absolute: &str) -> String {
    let path = absolute.replace('\\', "/");
    let path = path.strip_prefix("//?/UNC/").or(path.strip_prefix("//?/")).unwrap_or(&path);
    match split_drive(path) {
        Some((drive, rest)) => format!("file:///{drive}:{}", percent_encode(rest)),
        None => format!("file://{}", percent_encode(path.trim_start_matches('/'))),
    }
}

/// `decoded` is what follows `file:`. The forms are those of RFC 8089, with its appendix E.
fn to_windows_path(decoded: &str) -> Option<String> {
    let decoded = decoded.replace('/', "\\");
    let path = decoded.trim_start_matches('\\');
    Some(match split_drive(path.strip_prefix("localhost\\").unwrap_or(path)) {
        Some((drive, rest)) => format!("{drive}:\\{}", rest.trim_start_matches('\\')),
        None if path.is_empty() => return None,
        None if matches!(decoded.len() - path.len(), 2 | 4..) => format!("\\\\{path}"),
        None => format!("\\{path}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_windows_path_is_read() {
        for spelling in
            ["///C:/a/b", "///c:/a/b", "/c:/a/b", "c:/a/b", "//c:/a/b", r"///c:\a\b", "//localhost/c:/a/b"]
        {
            assert_eq!(to_windows_path(spelling).unwrap(), r"C:\a\b", "{spelling}");
        }
        for spelling in ["//host/share/a", "////host/share/a", "/////host/share/a", r"///\\host\share\a"] {
            assert_eq!(to_windows_path(spelling).unwrap(), r"\\host\share\a", "{spelling}");
        }
        assert_eq!(to_windows_path("//localhost/c$/a").unwrap(), r"\\localhost\c$\a");
        assert_eq!(to_windows_path("///c:").unwrap(), r"C:\");
        assert_eq!(to_windows_path("//"), None);
    }

    #[test]
    fn windows_paths_are_written_with_their_drive_or_their_server() {
        for (path, uri) in [
            (r"c:\a b\é#.rat", "file:///C:/a%20b/%C3%A9%23.rat"),
            (r"\\?\C:\a", "file:///C:/a"),
            (r"\\host\share\a", "file://host/share/a"),
            (r"\\?\UNC\host\share\a", "file://host/share/a"),
            (r"\\wsl$\Debian\a", "file://wsl%24/Debian/a"),
        ] {
            assert_eq!(from_windows_path(path), uri);
        }
    }

    #[test]
    fn a_path_comes_back_from_its_uri() {
        let path = std::env::temp_dir().join("a b").join("100%#é.rat");
        assert_eq!(to_path(&from_path(&path)), Some(path));
        assert_eq!(from_path(&Path::new("a b").join("c.rat")), "a%20b/c.rat");
        assert_eq!([to_path("untitled:a"), to_path("file://")], [None, None]);
    }
}
