//! Reading and writing files without hanging on a device or leaving half a file behind.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use kleene::limits::{MAX_FILE_BYTES, check_file_size};

fn within_limit(bytes: u64) -> io::Result<()> {
    let too_large = check_file_size(usize::try_from(bytes).unwrap_or(usize::MAX));
    too_large
        .map_or(Ok(()), |diagnostic| Err(io::Error::new(io::ErrorKind::FileTooLarge, diagnostic.message)))
}

/// Reads a file that the user named, which may be a pipe.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Windows says of a folder only that access is denied.
    let file = File::open(path)
        .map_err(|error| if path.is_dir() { io::Error::other("it is a folder") } else { error })?;
    let size = file.metadata()?.len();
    within_limit(size)?;
    read_stream(file, size as usize)
}

/// Reads a file that another file named. A pipe or a device could block for ever, so it is refused.
pub fn read_regular(path: &Path) -> io::Result<Vec<u8>> {
    match fs::metadata(path)? {
        metadata if metadata.is_file() => read(path),
        metadata if metadata.is_dir() => Err(io::Error::other("it is a folder")),
        _ => Err(io::Error::other("it is not a regular file")),
    }
}

/// Reads to the end, or to the limit on the size of files.
pub fn read_stream(stream: impl Read, expected_size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected_size + 1);
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    within_limit(bytes.len() as u64).map(|()| bytes)
}

/// Replaces a file in one step, keeping its permissions and writing through a link to it.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Ok(path) = fs::canonicalize(path) else { return File::create_new(path)?.write_all(bytes) };
    replace(&path, bytes, None)
}

/// As [`write_atomically`], unless the file no longer holds `old`.
pub fn replace_unchanged(path: &Path, old: &[u8], bytes: &[u8]) -> io::Result<()> {
    replace(&fs::canonicalize(path)?, bytes, Some(old))
}

fn replace(path: &Path, bytes: &[u8], old: Option<&[u8]>) -> io::Result<()> {
    let permissions = fs::metadata(path)?.permissions();
    if permissions.readonly() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
    file.write_all(bytes)?;
    file.as_file().set_permissions(permissions)?;
    file.as_file().sync_all()?;
    // As late as can be, since writing takes time.
    if let Some(old) = old
        && read_regular(path)? != old
    {
        return Err(io::Error::other("it has changed meanwhile"));
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Whether a write failed because nothing reads any more.
pub fn is_closed_pipe(error: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}
