//! Keeping what a program prints, up to a limit.

use std::io::{self, Write};

/// The start of a stream.
pub struct Capture {
    pub bytes: Vec<u8>,
    /// Whether the stream had more than the limit.
    pub is_cut: bool,
    limit: usize,
    refuses_more: bool,
}

impl Capture {
    /// Keeps the first `limit` bytes and drops the rest, so the program goes on.
    pub fn first(limit: usize) -> Self {
        Self { bytes: Vec::new(), is_cut: false, limit, refuses_more: false }
    }

    /// Keeps the first `limit` bytes and refuses more, which closes the program's pipe.
    pub fn at_most(limit: usize) -> Self {
        Self { refuses_more: true, ..Self::first(limit) }
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let kept = bytes.len().min(self.limit - self.bytes.len());
        self.bytes.extend_from_slice(&bytes[..kept]);
        self.is_cut |= kept < bytes.len();
        if self.is_cut && self.refuses_more { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
