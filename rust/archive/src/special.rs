//! What is neither a plain file nor a folder. Opening a pipe waits for a writer, a device may never end, and neither
//! gives the same bytes twice, so Sheaf refuses them before it opens them.

use std::fs::{self, FileType};
use std::path::Path;

use crate::ArchiveError;

/// Why a file is never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("it is a pipe, and no plain file")]
    Pipe,
    #[error("it is a socket, and no plain file")]
    Socket,
    #[error("it is a device, and no plain file")]
    Device,
    #[error("its name is not UTF-8")]
    Name,
}

/// Fails if `path` is or leads to a pipe, a socket or a device. A path that leads nowhere passes.
pub fn refuse_special(path: &Path) -> Result<(), ArchiveError> {
    Refusal::at(path).map_or(Ok(()), |refusal| Err(refusal.of(path)))
}

impl Refusal {
    /// The refusal, if any, of what `path` is or leads to.
    pub fn at(path: &Path) -> Option<Self> {
        Self::for_type(fs::metadata(path).ok()?.file_type())
    }

    pub(crate) fn for_type(kind: FileType) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::FileTypeExt;
        match kind {
            _ if kind.is_file() || kind.is_dir() => None,
            #[cfg(unix)]
            _ if kind.is_fifo() => Some(Self::Pipe),
            #[cfg(unix)]
            _ if kind.is_socket() => Some(Self::Socket),
            _ => Some(Self::Device),
        }
    }

    /// The error for the file at `path`.
    pub fn of(self, path: &Path) -> ArchiveError {
        ArchiveError::Refused { place: path.display().to_string(), refusal: self }
    }
}
