//! What a step's program prints. It goes to a file, because a pipe would stay open while a process that the program
//! started lives on.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// A message gets the end of it.
const SHOWN_BYTES: u64 = 64 << 10;
/// A program that takes longer has its output passed on while it runs. That of a quick one stays in one piece.
const PATIENCE: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(200);

/// The file has no name, so a killed build leaves nothing behind.
pub struct Printed {
    writer: File,
    /// It has a position of its own.
    reader: File,
}

impl Printed {
    /// The file lies in `folder` if the temporary folder is read-only.
    pub fn new(folder: &Path) -> io::Result<Self> {
        let file = tempfile::NamedTempFile::new().or_else(|_| tempfile::NamedTempFile::new_in(folder))?;
        Ok(Self { reader: file.reopen()?, writer: file.into_file() })
    }

    pub fn file(&self) -> &File {
        &self.writer
    }

    /// Does `work`. If that takes long, `relay` gets all that is printed, in whole lines. Also returns whether it did.
    pub fn relay_during<T>(&self, relay: &(dyn Fn(&str) + Sync), work: impl FnOnce() -> T) -> (T, bool) {
        let (alive, ended) = mpsc::channel::<()>();
        let follow = move || {
            let goes_on = |time| ended.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            let (is_long, mut pending) = (goes_on(PATIENCE), Vec::new());
            if is_long {
                while goes_on(POLL) {
                    self.pass_on(&mut pending, relay);
                }
                self.pass_on(&mut pending, relay);
                if !pending.is_empty() {
                    relay(&format!("{}\n", String::from_utf8_lossy(&pending)));
                }
            }
            is_long
        };
        thread::scope(|scope| {
            let (follower, alive) = (thread::Builder::new().spawn_scoped(scope, follow), alive);
            let result = work();
            drop(alive);
            (result, follower.is_ok_and(|it| it.join().unwrap_or(false)))
        })
    }

    /// Passes on what the file has gained. The start of an unfinished line stays in `pending`, unless it is very long.
    fn pass_on(&self, pending: &mut Vec<u8>, relay: &dyn Fn(&str)) {
        let mut reader = &self.reader;
        let gained = reader.metadata().and_then(|it| Ok(it.len().saturating_sub(reader.stream_position()?)));
        let mut new = reader.take(gained.unwrap_or(0));
        while let Ok(count @ 1..) = new.by_ref().take(SHOWN_BYTES).read_to_end(pending) {
            let unbroken = if count as u64 == SHOWN_BYTES { pending.len() } else { 0 };
            let end = pending.iter().rposition(|byte| *byte == b'\n').map_or(unbroken, |at| at + 1);
            if end > 0 {
                relay(&String::from_utf8_lossy(pending.drain(..end).as_slice()));
            }
        }
    }

    pub fn tail(&self) -> io::Result<String> {
        let (mut reader, mut bytes) = (&self.reader, Vec::new());
        let skipped = reader.metadata()?.len().saturating_sub(SHOWN_BYTES);
        reader.seek(SeekFrom::Start(skipped))?;
        reader.take(SHOWN_BYTES).read_to_end(&mut bytes)?;
        let start = if skipped > 0 { format!("({skipped} bytes left out) ") } else { String::new() };
        Ok(start + String::from_utf8_lossy(&bytes).trim_end())
    }
}
