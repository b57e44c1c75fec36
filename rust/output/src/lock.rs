//! A lock across threads and processes, which the system releases if its holder dies.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

use sheaf_archive::{ArchiveError, real_path};

/// Names the lock that the process which started this one holds while it waits for it.
const INHERITED: &str = "SHEAF_HELD_LOCK";

/// The lock lies on a file beside the guarded one, since that is replaced while the lock is held.
pub struct Lock {
    path: PathBuf,
    /// `None` if the lock is inherited, or the file system has no locks.
    file: Option<File>,
}

impl Lock {
    /// Waits for the lock.
    pub fn take(guarded: &Path) -> Result<Self, ArchiveError> {
        let name = guarded.file_name().unwrap_or_default().to_string_lossy();
        let path = guarded.with_file_name(format!(".{name}.sheaf-lock"));
        let is_inherited = std::env::var_os(INHERITED).is_some_and(|held| held == real_path(&path));
        let file = if is_inherited { None } else { locked(&path).map_err(ArchiveError::unwritable(&path))? };
        Ok(Self { path, file })
    }

    /// Lets a command build in the same folder, where it would otherwise wait for the build that waits for it.
    pub fn lend_to(&self, command: &mut Command) {
        command.env(INHERITED, real_path(&self.path));
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Windows lets nobody open a file whose removal waits for another process.
        if cfg!(unix) && self.file.as_ref().is_some_and(|file| is_at(file, &self.path).unwrap_or(false)) {
            _ = fs::remove_file(&self.path);
        }
    }
}

fn locked(path: &Path) -> io::Result<Option<File>> {
    loop {
        path.parent().map(fs::create_dir_all).transpose()?;
        let file = File::options().create(true).append(true).read(true).open(path)?;
        match file.lock() {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            // Some network file systems refuse every lock. One build at a time is still right there.
            Err(_) => return fs::remove_file(path).map(|()| None).or(Ok(None)),
            Ok(()) => {}
        }
        // The last holder has removed the file that this one waited on, and a third may have made another.
        if is_at(&file, path)? {
            return Ok(Some(file));
        }
    }
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let held = file.metadata()?;
    match fs::metadata(path) {
        Ok(named) => Ok((named.dev(), named.ino()) == (held.dev(), held.ino())),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(false),
        Err(cause) => Err(cause),
    }
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> io::Result<bool> {
    path.try_exists()
}
