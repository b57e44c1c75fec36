//! The temporary files of [`Staged`](crate::Staged), which stay behind when a build is killed.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use sheaf_archive::{TEMPORARY_PREFIX, TEMPORARY_SUFFIX, is_temporary};
use tempfile::{NamedTempFile, TempPath};

use crate::patience::patiently;

/// Removes the temporary files in `folder` that no running build is writing.
pub fn remove_temporary_files(folder: &Path) {
    for child in fs::read_dir(folder).into_iter().flatten().flatten() {
        let is_own = child.file_name().to_str().is_some_and(is_temporary);
        if is_own && child.file_type().is_ok_and(|kind| kind.is_file()) && is_abandoned(&child.path()) {
            _ = fs::remove_file(child.path());
        }
    }
}

/// Makes a temporary file in `folder`. It is private if it is to replace a file, whose permissions [`persist`] gives it.
pub(crate) fn create(folder: &Path, replaces_a_file: bool) -> io::Result<NamedTempFile> {
    fs::create_dir_all(folder)?;
    // tempfile's own way would mark it as temporary on Windows, and only its own rename takes that mark off again.
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if replaces_a_file { 0o600 } else { 0o666 });
    #[cfg(not(unix))]
    let _ = replaces_a_file;
    let mut builder = tempfile::Builder::new();
    let temporary =
        builder.prefix(TEMPORARY_PREFIX).suffix(TEMPORARY_SUFFIX).make_in(folder, |path| options.open(path))?;
    // The lock marks the file as in use. On Windows being open is the mark, and a lock would bar readers.
    if cfg!(not(windows)) {
        _ = temporary.as_file().try_lock();
    }
    Ok(temporary)
}

/// Renames a temporary file to `file`, whose owner and permissions it takes as far as the system allows.
pub(crate) fn persist(mut temporary: TempPath, file: &Path) -> io::Result<()> {
    #[cfg(unix)]
    if let Ok(replaced) = fs::metadata(file) {
        use std::os::unix::fs::{MetadataExt, chown};
        // A signer may have put another file in the temporary one's place, so these go by its path.
        _ = chown(&temporary, Some(replaced.uid()), Some(replaced.gid()))
            .or_else(|_| chown(&temporary, None, Some(replaced.gid())));
        _ = fs::set_permissions(&temporary, replaced.permissions());
    }
    #[cfg(target_os = "linux")]
    debug_assert!(!is_open(file), "Windows would refuse to replace {}, which is still open", file.display());
    // Windows would answer as it does for a file that is in use.
    if file.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "Is a directory"));
    }
    // Unlike tempfile's, the standard library's rename takes paths of 260 characters and more on Windows.
    patiently(|| fs::rename(&temporary, file))?;
    temporary.disable_cleanup(true);
    Ok(())
}

/// Whether this process has the file open. It makes every test on Linux a test of what only Windows enforces.
#[cfg(target_os = "linux")]
fn is_open(file: &Path) -> bool {
    let mut handles = fs::read_dir("/proc/self/fd").into_iter().flatten().flatten();
    file.canonicalize().is_ok_and(|file| handles.any(|it| fs::read_link(it.path()).is_ok_and(|open| open == file)))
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
