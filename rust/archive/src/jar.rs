//! Reading a jar: its central directory at once, an entry when it is asked for.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Read, Write};
use std::path::Path;

use libdeflater::Decompressor;
use rawzip::time::{DosDateTime, UtcDateTime};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use crate::entries::Entries;
use crate::source::Source;
use crate::{ArchiveError, Reservation, refuse_special};

/// The end record lies within this many bytes of the end, because a comment has at most 65,535.
const END_SEARCH_BYTES: u64 = 1 << 17;
/// How many signatures of the end record are tried.
const MAX_END_SIGNATURES: usize = 256;
/// A directory record has three fields of at most 65,535 bytes, but real ones are far smaller.
const BUFFER_BYTES: usize = rawzip::RECOMMENDED_BUFFER_SIZE;

pub(crate) type Reader = ZipArchive<Source>;

/// Where and how an entry lies in its jar.
#[derive(Clone, Copy)]
pub(crate) struct Packed {
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    pub crc: u32,
    modified: DosDateTime,
}

pub(crate) fn open_file(path: &Path) -> Result<(Reader, Entries), ArchiveError> {
    refuse_special(path)?;
    let (source, length) = Source::open(path).map_err(ArchiveError::unreadable(path))?;
    open(source, length, &path.display())
}

pub(crate) fn open_in_memory(
    bytes: Vec<u8>,
    reservation: Reservation,
    origin: &str,
) -> Result<(Reader, Entries), ArchiveError> {
    let length = bytes.len() as u64;
    open(Source::Bytes { bytes, _reservation: reservation }, length, &origin)
}

fn open(source: Source, length: u64, place: &dyn Display) -> Result<(Reader, Entries), ArchiveError> {
    let mut buffer = vec![0; BUFFER_BYTES];
    let reader = locate(source, length, &mut buffer).ok_or_else(|| {
        ArchiveError::damaged(place, "it does not end in a zip directory, so it is cut short or no jar")
    })?;
    let mut entries = Entries::default();
    // The count is only the jar's word.
    entries.rows.reserve(u16::try_from(reader.entries_hint()).unwrap_or(u16::MAX).into());
    let mut records = reader.entries(&mut buffer);
    while let Some(record) = records.next_entry().map_err(|cause| ArchiveError::damaged(place, cause))? {
        if !record.is_dir() {
            let packed = Packed {
                place: record.wayfinder(),
                method: record.compression_method(),
                crc: record.crc32(),
                modified: record.last_modified_dos(),
            };
            let name = record.file_path();
            // Checking is several times as fast as mending.
            let name =
                str::from_utf8(name.as_bytes()).map_or_else(|_| String::from_utf8_lossy(name.as_bytes()), Cow::from);
            entries.push(&name, Some(packed));
        }
    }
    Ok((reader, entries))
}

/// Finds the end record. A comment may hold its signature too, so as in Java a record counts only if it ends the file or
/// leads to an entry.
fn locate(mut source: Source, length: u64, buffer: &mut [u8]) -> Option<Reader> {
    let (start, mut end) = (length.saturating_sub(END_SEARCH_BYTES), length);
    for _ in 0..MAX_END_SIGNATURES {
        let locator = ZipLocator::new().max_search_space(end.checked_sub(start)?);
        (end, source) = match locator.locate_in_reader(source, buffer, end) {
            Ok(reader) if reader.end_offset() == length => return Some(reader),
            Ok(reader) if matches!(reader.entries(buffer).next_entry(), Ok(Some(_))) => return Some(reader),
            Ok(reader) => (reader.eocd_offset(), reader.into_inner()),
            Err((source, cause)) => (cause.eocd_offset()?, source),
        };
    }
    None
}

impl Packed {
    pub fn size(&self) -> u64 {
        self.place.uncompressed_size_hint()
    }

    /// A zip's times have no zone. They are read and written as UTC, so that the builder's zone changes nothing.
    pub fn modified_millis(&self) -> i64 {
        let at = self.modified;
        UtcDateTime::from_components(at.year(), at.month(), at.day(), at.hour(), at.minute(), at.second(), 0)
            .map_or(0, |time| time.to_unix() * 1000)
    }

    pub fn is_deflated(&self) -> bool {
        self.method == CompressionMethod::DEFLATE
    }

    pub fn raw_size(&self) -> u64 {
        self.place.compressed_size_hint()
    }

    /// The bytes as they lie in the jar.
    pub fn raw<'a>(&self, jar: &'a Reader) -> io::Result<impl Read + use<'a>> {
        if !self.is_deflated() && self.method != CompressionMethod::STORE {
            return Err(io::Error::other(format!("its compression method is {}, which Java cannot read", self.method)));
        }
        Ok(jar.get_entry(self.place).map_err(io::Error::other)?.reader())
    }

    /// The raw bytes at once. The caller has checked the size.
    pub fn read_raw(&self, jar: &Reader) -> io::Result<Vec<u8>> {
        let mut raw = vec![0; usize::try_from(self.raw_size()).map_err(io::Error::other)?];
        self.raw(jar)?.read_exact(&mut raw)?;
        Ok(raw)
    }

    /// Inflates `raw` and checks the result. The caller has checked the size.
    pub fn inflate(&self, raw: &[u8]) -> io::Result<Vec<u8>> {
        thread_local!(static INFLATER: RefCell<Decompressor> = RefCell::new(Decompressor::new()));
        let mut bytes = vec![0; usize::try_from(self.size()).map_err(io::Error::other)?];
        let size = INFLATER.with_borrow_mut(|inflater| inflater.deflate_decompress(raw, &mut bytes));
        bytes.truncate(size.map_err(|_| io::Error::other("its compressed data is invalid"))?);
        self.check(crc32fast::hash(&bytes), bytes.len() as u64).map(|()| bytes)
    }

    pub fn check(&self, crc: u32, size: u64) -> io::Result<()> {
        let is_whole = crc == self.crc && size == self.size();
        if is_whole { Ok(()) } else { Err(io::Error::other("its content does not match its size and checksum")) }
    }

    /// Copies the deflated bytes to `out`, and checks those very bytes on the way. The inner error is that of `out`.
    pub fn copy_raw(&self, jar: &Reader, out: &mut impl Write) -> io::Result<io::Result<()>> {
        let entry = jar.get_entry(self.place).map_err(io::Error::other)?;
        let mut tee = Tee { source: self.raw(jar)?, out, written: Ok(()) };
        let checked =
            io::copy(&mut entry.verifying_reader(flate2::read::DeflateDecoder::new(&mut tee)), &mut io::sink());
        if tee.written.is_err() { Ok(tee.written) } else { checked.map(|_| Ok(())) }
    }

    /// The content as a stream that fails at its end if the checksum is wrong.
    pub fn stream<'a>(&self, jar: &'a Reader) -> io::Result<Box<dyn Read + 'a>> {
        let raw = self.raw(jar)?;
        let entry = jar.get_entry(self.place).map_err(io::Error::other)?;
        Ok(if self.is_deflated() {
            Box::new(entry.verifying_reader(flate2::read::DeflateDecoder::new(raw)))
        } else {
            Box::new(entry.verifying_reader(raw))
        })
    }
}

/// Writes to `out` what is read through it, and ends once that fails.
struct Tee<R, W> {
    source: R,
    out: W,
    written: io::Result<()>,
}

impl<R: Read, W: Write> Read for Tee<R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.written.is_err() {
            return Ok(0);
        }
        let count = self.source.read(buffer)?;
        self.written = self.out.write_all(&buffer[..count]);
        Ok(count)
    }
}
