//! The limit on what one build keeps in memory.
//!
//! Only the thread that runs a build reserves, so the count is that thread's, and whether a build fits depends neither
//! on its workers nor on the builds beside it. Workers leave [large](Resource::is_large) entries to that thread.

use std::cell::RefCell;
use std::io::{self, Cursor, Seek, SeekFrom, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::{ArchiveError, Resource};

pub(crate) const MAX_KEPT_BYTES: u64 = 1 << 30;

thread_local!(static KEPT: RefCell<Arc<AtomicU64>> = RefCell::default());

/// Bytes that count against the limit until it is dropped.
pub struct Reservation {
    kept: Arc<AtomicU64>,
    bytes: u64,
}

/// Content that is made in memory. A write fails where the build would pass its limit.
pub struct Buffer {
    bytes: Cursor<Vec<u8>>,
    reservation: Reservation,
    is_full: bool,
}

/// Has the workers free a finished build. The count starts afresh, so the thread's next build need not wait for them.
pub fn discard(build: impl Send + 'static) {
    KEPT.take();
    sheaf_workers::discard(build);
}

impl Default for Reservation {
    fn default() -> Self {
        Self { kept: KEPT.with_borrow(Arc::clone), bytes: 0 }
    }
}

impl Reservation {
    /// Reserves more. `origin` names what the bytes are for.
    pub fn grow(&mut self, bytes: u64, origin: impl FnOnce() -> String) -> Result<(), ArchiveError> {
        if self.try_grow(bytes) { Ok(()) } else { Err(ArchiveError::TooMuchKept { place: origin() }) }
    }

    fn try_grow(&mut self, bytes: u64) -> bool {
        let add = |kept: u64| kept.checked_add(bytes).filter(|kept| *kept <= MAX_KEPT_BYTES);
        let fits = self.kept.fetch_update(Relaxed, Relaxed, add).is_ok();
        self.bytes += if fits { bytes } else { 0 };
        fits
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.kept.fetch_sub(self.bytes, Relaxed);
    }
}

impl Buffer {
    /// What `make` writes, as a resource that counts against the limit.
    pub fn collect<E: From<ArchiveError>>(
        origin: &str,
        make: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<Resource, E> {
        let mut buffer = Self { bytes: Cursor::default(), reservation: Reservation::default(), is_full: false };
        let outcome = make(&mut buffer);
        if buffer.is_full {
            return Err(ArchiveError::TooMuchKept { place: origin.to_owned() }.into());
        }
        outcome?;
        drop(buffer.reservation);
        Ok(Resource::from_bytes(buffer.bytes.into_inner(), origin).kept()?)
    }
}

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_full |= !self.reservation.try_grow(bytes.len() as u64);
        if self.is_full { Err(io::ErrorKind::OutOfMemory.into()) } else { self.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Buffer {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn content_counts_for_as_long_as_it_is_kept_and_only_for_its_own_thread() {
        let mut most = Reservation::default();
        most.grow(MAX_KEPT_BYTES - 5, String::new).unwrap();
        let made =
            || Buffer::collect("made", |out| out.write_all(b"four").map_err(ArchiveError::unwritable("".as_ref())));
        let first = made().unwrap();
        assert!(matches!(made(), Err(ArchiveError::TooMuchKept { place }) if place == "made"));
        assert!(std::thread::spawn(made).join().unwrap().is_ok());
        drop(first);
        assert_eq!(made().unwrap().read().unwrap(), b"four");
    }
}
