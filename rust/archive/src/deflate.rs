//! Compressing an entry: a small one at once, a large one in pieces on every core. The bytes depend on the content alone.

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::Arc;

use flate2::Compression;
use flate2::write::DeflateEncoder;
use libdeflater::{CompressionLvl, Compressor};
use sheaf_workers::{in_background, spread};

use crate::{Digest, Memo};

/// Each piece is compressed without sight of the one before, which at this size loses next to nothing.
const PIECE_BYTES: usize = 1 << 20;
/// How much of a stream is in memory.
const WINDOW_BYTES: usize = 8 * PIECE_BYTES;
/// A block of the deflate format that holds nothing and is marked as the last.
const LAST_BLOCK: [u8; 2] = [3, 0];

/// From this size on, a class is worth a slower level.
const LARGE_CLASS_BYTES: usize = 16 << 10;

/// Classes shrink to less than half, so the memo holds this many bytes of them.
pub(crate) const REMEMBERED_CLASS_BYTES: u64 = 14 << 20;

/// A long-lived JVM compresses only what has changed.
static DEFLATED: Memo<Deflated> = Memo::new(8 << 20);

#[derive(Clone)]
pub(crate) struct Deflated {
    pub bytes: Arc<[u8]>,
    pub crc: u32,
    pub size: u64,
}

impl Deflated {
    pub fn known(digest: Digest) -> Option<Self> {
        DEFLATED.get(digest)
    }

    /// Has a class compressed before it is packed. A large one is left to a worker, which gets to it while the stages
    /// after the scan keep only one thread busy. A failure comes again when it is packed.
    pub fn prepare(content: &[u8], digest: Digest) {
        if content.len() < LARGE_CLASS_BYTES {
            _ = Self::of(content, digest);
        } else if Self::known(digest).is_none() {
            let content = content.to_vec();
            in_background(move || _ = Self::of(&content, digest));
        }
    }

    /// The fastest level loses little on small class files, which are most of a jar. Text and large files need more.
    pub fn of(content: &[u8], digest: Digest) -> io::Result<Self> {
        if let Some(known) = Self::known(digest) {
            return Ok(known);
        }
        let is_small_class = content.starts_with(&[0xCA, 0xFE, 0xBA, 0xBE]) && content.len() < LARGE_CLASS_BYTES;
        let bytes = compress(if is_small_class { 1 } else { 6 }, content)?.into();
        let deflated = Self { bytes, crc: crc32fast::hash(content), size: content.len() as u64 };
        DEFLATED.keep(digest, deflated.clone(), deflated.bytes.len() + 100);
        Ok(deflated)
    }
}

fn compress(level: u8, content: &[u8]) -> io::Result<Vec<u8>> {
    thread_local!(static DEFLATERS: RefCell<[Option<Compressor>; 7]> = RefCell::default());
    DEFLATERS.with_borrow_mut(|deflaters| {
        let deflater = deflaters[usize::from(level)]
            .get_or_insert_with(|| Compressor::new(CompressionLvl::new(level.into()).unwrap_or_default()));
        let mut bytes = vec![0; deflater.deflate_compress_bound(content.len())];
        let size = deflater.deflate_compress(content, &mut bytes).map_err(io::Error::other)?;
        bytes.truncate(size);
        Ok(bytes)
    })
}

/// Compresses what is written to it.
pub(crate) struct Stream<W> {
    window: Vec<u8>,
    out: W,
}

impl<W: Write> Stream<W> {
    pub fn new(out: W) -> Self {
        Self { window: Vec::with_capacity(WINDOW_BYTES), out }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.drain()?;
        self.out.write_all(&LAST_BLOCK)
    }

    fn drain(&mut self) -> io::Result<()> {
        let pieces = spread(&self.window.chunks(PIECE_BYTES).collect::<Vec<_>>(), 1, |content| piece(content));
        self.window.clear();
        pieces.into_iter().try_for_each(|piece| self.out.write_all(&piece?))
    }
}

impl<W: Write> Write for Stream<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.window.len() == WINDOW_BYTES {
            self.drain()?;
        }
        let count = bytes.len().min(WINDOW_BYTES - self.window.len());
        self.window.extend_from_slice(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Blocks that end on a whole byte, none of them marked as the last, so that the next piece can follow.
fn piece(content: &[u8]) -> io::Result<Vec<u8>> {
    let level = if is_compressible(content)? { Compression::default() } else { Compression::none() };
    let mut encoder = DeflateEncoder::new(Vec::with_capacity(content.len() + 1024), level);
    encoder.write_all(content)?;
    encoder.flush_finish()
}

/// Large entries are mostly compressed already. A sixteenth of the content, from all over it, tells.
fn is_compressible(content: &[u8]) -> io::Result<bool> {
    let sample = content.chunks(2 << 10).step_by(16).collect::<Vec<_>>().concat();
    Ok(compress(1, &sample)?.len() * 100 < sample.len() * 99)
}
