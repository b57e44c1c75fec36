//! The bytes of a jar, read at any offset by any thread.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use rawzip::{FileReader, ReaderAt};

use crate::Reservation;

/// How many jars all builds of a process keep open. A system may allow as few as 256 files.
const MAX_KEPT: usize = 64;

static KEPT: AtomicUsize = AtomicUsize::new(0);

pub(crate) enum Source {
    Kept(FileReader),
    /// Opened for each read. Should the file be replaced meanwhile, the entries' checksums show it.
    Closed(PathBuf),
    Bytes {
        bytes: Vec<u8>,
        _reservation: Reservation,
    },
}

impl Source {
    /// A file, and its length.
    pub fn open(path: &Path) -> io::Result<(Self, u64)> {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        let has_room =
            KEPT.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |kept| (kept < MAX_KEPT).then_some(kept + 1));
        Ok((if has_room.is_ok() { Self::Kept(file.into()) } else { Self::Closed(path.into()) }, length))
    }
}

impl Drop for Source {
    fn drop(&mut self) {
        if matches!(self, Self::Kept(_)) {
            KEPT.fetch_sub(1, Ordering::Relaxed);
        }
    }
}

impl ReaderAt for Source {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            Self::Kept(file) => file.read_at(buffer, offset),
            Self::Closed(path) => FileReader::from(File::open(path)?).read_at(buffer, offset),
            Self::Bytes { bytes, .. } => bytes.read_at(buffer, offset),
        }
    }
}
