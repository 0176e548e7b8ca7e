//! Writing a file so that an existing one is replaced whole or not at all.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Puts `contents` in the place of `path`. A link is followed, and permissions are kept.
pub fn replace(path: &Path, mut contents: impl Read) -> io::Result<()> {
    let mut temporary = temporary_for(path)?;
    io::copy(&mut contents, temporary.as_file_mut())?;
    temporary.as_file().sync_data()?;
    temporary.persist(real_path(path)?)?;
    Ok(())
}

/// Fails as [`replace`] would for want of a place, and changes nothing.
pub fn check_replaceable(path: &Path) -> io::Result<()> {
    temporary_for(path).map(drop)
}

/// With links followed, also for a file that does not exist yet.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    if let Ok(real) = fs::canonicalize(path) {
        return Ok(real);
    }
    let name = path.file_name().ok_or(io::ErrorKind::InvalidInput)?;
    Ok(fs::canonicalize(folder_of(path))?.join(name))
}

pub fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

fn temporary_for(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() || path.to_string_lossy().ends_with('/') {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(|old| old.readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let mut builder = tempfile::Builder::new();
    builder.prefix(".epd-");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    // The kind alone, as the error's text would name the temporary file.
    let temporary = builder
        .tempfile_in(folder_of(&real_path(path)?))
        .map_err(|error| error.kind())?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary)
}
