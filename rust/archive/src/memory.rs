//! The limit on what one build keeps in memory.
//!
//! Only the thread that runs a build reserves, so the count is that thread's, and whether a build fits depends neither
//! on its workers nor on the builds beside it. Workers leave [large](crate::Resource::is_large) entries to that thread.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::ArchiveError;
use crate::limits::MAX_KEPT_BYTES;

thread_local!(static KEPT: Arc<AtomicU64> = Arc::default());

/// Bytes that count against the limit until it is dropped.
pub struct Reservation {
    kept: Arc<AtomicU64>,
    bytes: u64,
}

impl Default for Reservation {
    fn default() -> Self {
        Self { kept: KEPT.with(Arc::clone), bytes: 0 }
    }
}

impl Reservation {
    /// Reserves more. `origin` names what the bytes are for.
    pub fn grow(&mut self, bytes: u64, origin: impl FnOnce() -> String) -> Result<(), ArchiveError> {
        if self.try_grow(bytes) { Ok(()) } else { Err(ArchiveError::TooMuchKept { place: origin() }) }
    }

    pub(crate) fn try_grow(&mut self, bytes: u64) -> bool {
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
