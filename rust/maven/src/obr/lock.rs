//! A lock across threads and processes, which the system releases if its holder dies.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use sheaf_archive::ArchiveError;

/// It lies on a file beside the guarded one, since that is replaced while the lock is held.
pub struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    /// Waits for it.
    pub fn take(guarded: &Path) -> Result<Self, ArchiveError> {
        let name = guarded.file_name().unwrap_or_default().to_string_lossy();
        let path = guarded.with_file_name(format!(".{name}.sheaf-lock"));
        let file = locked(&path).map_err(ArchiveError::unwritable(&path))?;
        Ok(Self { path, _file: file })
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Windows lets nobody open a file whose removal waits for another process.
        if cfg!(unix) {
            _ = fs::remove_file(&self.path);
        }
    }
}

fn locked(path: &Path) -> io::Result<File> {
    path.parent().map(fs::create_dir_all).transpose()?;
    loop {
        let file = File::options().create(true).append(true).read(true).open(path)?;
        file.lock()?;
        // The last holder has removed the file that this one waited on, and a third may have made another.
        if is_at(&file, path)? {
            return Ok(file);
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
