//! The bytes of a jar, read at any offset by any thread.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rawzip::{FileReader, ReaderAt};

use crate::Reservation;

/// How many jars all builds of a process keep open. A system may allow as few as 256 files.
const MAX_KEPT: usize = 56;
/// How many of the other jars stay open after a read, since the next is mostly from one of them.
const MAX_RECENT: usize = 8;

static KEPT: AtomicUsize = AtomicUsize::new(0);
/// The oldest comes first. The address of a source's path tells it from another of the same file.
static RECENT: Mutex<Vec<(Arc<Path>, Arc<FileReader>)>> = Mutex::new(Vec::new());

pub(crate) enum Source {
    Kept(FileReader),
    /// Opened when it is read. Should the file be replaced meanwhile, the entries' checksums show it.
    Closed(Arc<Path>),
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
        match self {
            Self::Kept(_) => _ = KEPT.fetch_sub(1, Ordering::Relaxed),
            Self::Closed(path) => recent().retain(|(open, _)| !Arc::ptr_eq(open, path)),
            Self::Bytes { .. } => {}
        }
    }
}

fn recent() -> MutexGuard<'static, Vec<(Arc<Path>, Arc<FileReader>)>> {
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

fn reopened(path: &Arc<Path>) -> io::Result<Arc<FileReader>> {
    let mut recent = recent();
    if let Some((_, file)) = recent.iter().find(|(open, _)| Arc::ptr_eq(open, path)) {
        return Ok(file.clone());
    } else if recent.len() == MAX_RECENT {
        recent.remove(0);
    }
    let file = Arc::new(FileReader::from(File::open(path)?));
    recent.push((path.clone(), file.clone()));
    Ok(file)
}

impl ReaderAt for Source {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            Self::Kept(file) => file.read_at(buffer, offset),
            Self::Closed(path) => reopened(path)?.read_at(buffer, offset),
            Self::Bytes { bytes, .. } => bytes.read_at(buffer, offset),
        }
    }
}
