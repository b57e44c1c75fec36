//! Making content in memory, within the limit of a build.

use std::io::{self, Cursor, Seek, SeekFrom, Write};

use crate::{ArchiveError, Reservation, Resource};

/// Content that is made in memory. A write fails where the build would pass its limit.
pub struct Buffer {
    bytes: Cursor<Vec<u8>>,
    reservation: Reservation,
    is_full: bool,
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
    use crate::limits::MAX_KEPT_BYTES;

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
