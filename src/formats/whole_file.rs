//! Writes a file so that it appears whole or not at all.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::{Error, Failure};

/// An old file stays as it is until the new one is complete. It keeps its permissions, and a symbolic link
/// keeps leading to it.
pub fn write_replacing(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let path = &target_of(path);
    let draft = write_draft(path, bytes)?;
    draft.persist(path).map_err(|failed| failed.error)?;
    Ok(())
}

/// Saves `bytes` as `stem.extension` or, if that is taken, as `stem-2.extension` and so on.
pub fn write_under_free_name(stem: &str, extension: &str, bytes: &[u8]) -> Result<PathBuf, Error> {
    let mut path = PathBuf::from(format!("{stem}.{extension}"));
    let mut copy = 1;
    while !write_if_free(&path, bytes).map_err(|cause| cannot_write(&path, cause))? {
        copy += 1;
        path = PathBuf::from(format!("{stem}-{copy}.{extension}"));
    }
    Ok(path)
}

/// Returns `false`, and leaves nothing behind, if the name is taken.
fn write_if_free(path: &Path, bytes: &[u8]) -> Result<bool, Failure> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    match write_draft(path, bytes)?.persist_noclobber(path) {
        Ok(_) => Ok(true),
        // Another program took the name in the meantime.
        Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failed) => Err(failed.error.into()),
    }
}

/// Where `path` leads, if it is a symbolic link. That file need not exist yet.
fn target_of(path: &Path) -> PathBuf {
    // Links can lead round in a circle. This is the limit of Linux.
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// Writes a temporary file beside `path`, ready to be renamed to it.
fn write_draft(path: &Path, bytes: &[u8]) -> Result<NamedTempFile, Failure> {
    // It is made like any other file: a temporary file's usual permissions would hide it from others.
    let mut draft =
        tempfile::Builder::new().make_in(writable_folder(path)?, |path| File::create_new(path))?;
    if let Ok(old) = path.metadata() {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// The folder in which `path` would be written, or why it cannot be written.
pub(super) fn writable_folder(path: &Path) -> Result<&Path, Failure> {
    if let Ok(existing) = path.metadata() {
        if !existing.is_file() {
            return Err("this is a folder or a device; give a file name".into());
        }
        if existing.permissions().readonly() {
            return Err("the file is read-only".into());
        }
    }
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    if !folder.is_dir() {
        return Err(format!("there is no folder {}", folder.display()).into());
    }
    Ok(folder)
}

pub(super) fn cannot_write(path: &Path, cause: Failure) -> Error {
    Error { file: path.display().to_string(), cause: format!("cannot write the file: {cause}") }
}
