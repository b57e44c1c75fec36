//! The temporary files of [`Staged`](crate::Staged), which stay behind when a build is killed.

use std::fs::{self, File};
use std::path::Path;

pub(crate) const PREFIX: &str = ".sheaf-";
pub(crate) const SUFFIX: &str = ".part";

/// Removes those in `folder` that no running build is writing.
pub fn remove_leftovers(folder: &Path) {
    for child in fs::read_dir(folder).into_iter().flatten().flatten() {
        if child.file_name().to_str().is_some_and(is_temporary) && is_abandoned(&child.path()) {
            _ = fs::remove_file(child.path());
        }
    }
}

pub(crate) fn is_temporary(name: &str) -> bool {
    name.starts_with(PREFIX) && name.ends_with(SUFFIX)
}

/// Marks a file as in use for as long as it is open. On Windows being open is the mark, and a lock would bar readers.
pub(crate) fn claim(file: &File) {
    if cfg!(not(windows)) {
        _ = file.try_lock();
    }
}

#[cfg(not(windows))]
fn is_abandoned(path: &Path) -> bool {
    File::open(path).is_ok_and(|file| !matches!(file.try_lock_shared(), Err(fs::TryLockError::WouldBlock)))
}

#[cfg(windows)]
fn is_abandoned(path: &Path) -> bool {
    use std::os::windows::fs::OpenOptionsExt;
    File::options().read(true).share_mode(0).open(path).is_ok()
}
