//! The content of one entry, wherever it lies.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::entries::{Entry, Stamp};
use crate::jar::{Packed, Reader};
use crate::{Archive, ArchiveError, Digest, MAX_READ_BYTES, Refusal, Reservation};

/// The most that a worker reads of a class or a manifest.
const LARGE_BYTES: usize = 1 << 20;

/// A file, an entry of a jar, or bytes that the build made. Cheap to clone.
#[derive(Clone)]
pub struct Resource(Kind);

#[derive(Clone)]
enum Kind {
    Entry(Archive, usize),
    File { path: Arc<Path>, stamp: Stamp },
    Made(Arc<Made>),
    Refused { path: Arc<Path>, refusal: Refusal },
}

struct Made {
    bytes: Vec<u8>,
    origin: String,
    modified_millis: i64,
    reservation: OnceLock<Reservation>,
}

impl Resource {
    pub fn from_file(path: &Path) -> Result<Self, ArchiveError> {
        let metadata = fs::metadata(path).map_err(ArchiveError::unreadable(path))?;
        let file = Self::with_metadata(path, &metadata);
        file.check().map(|()| file)
    }

    /// What lies at `path`, unless that is a folder or nothing. Reading it fails if it is no plain file.
    pub fn at(path: &Path) -> Option<Self> {
        fs::metadata(path)
            .ok()
            .filter(|metadata| !metadata.is_dir())
            .map(|metadata| Self::with_metadata(path, &metadata))
    }

    fn with_metadata(path: &Path, metadata: &Metadata) -> Self {
        let plain = || Self(Kind::File { path: path.into(), stamp: Stamp::of(metadata) });
        Refusal::for_type(metadata.file_type()).map_or_else(plain, |refusal| Self::refused(path, refusal))
    }

    pub(crate) fn refused(path: &Path, refusal: Refusal) -> Self {
        Self(Kind::Refused { path: path.into(), refusal })
    }

    /// Why the resource will never be read, if that is known without a try.
    pub fn refusal(&self) -> Option<Refusal> {
        if let Kind::Refused { refusal, .. } = self.0 { Some(refusal) } else { None }
    }

    /// Fails as every read would, if it has a [`refusal`](Self::refusal).
    pub fn check(&self) -> Result<(), ArchiveError> {
        if let Kind::Refused { path, refusal } = &self.0 { Err(refusal.of(path)) } else { Ok(()) }
    }

    /// The plain file at `path`, if there is one.
    pub fn if_file(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(Metadata::is_file)?;
        Some(Self(Kind::File { path: path.into(), stamp: Stamp::of(&metadata) }))
    }

    /// Bytes without a time of their own. `origin` says what made them.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>, origin: &str) -> Self {
        Self::made(bytes.into(), origin.to_owned(), 0)
    }

    /// Other bytes with this resource's origin and time.
    pub fn rewritten(&self, bytes: impl Into<Vec<u8>>) -> Self {
        Self::made(bytes.into(), self.origin(), self.modified_millis())
    }

    fn made(bytes: Vec<u8>, origin: String, modified_millis: i64) -> Self {
        Self(Kind::Made(Arc::new(Made { bytes, origin, modified_millis, reservation: OnceLock::new() })))
    }

    /// Counts bytes that the build made against its memory limit, for as long as any clone lives.
    pub fn kept(self) -> Result<Self, ArchiveError> {
        if let Kind::Made(made) = &self.0 {
            let mut reservation = Reservation::default();
            reservation.grow(self.size(), || self.origin())?;
            _ = made.reservation.set(reservation);
        }
        Ok(self)
    }

    /// Reserves the memory that reading the resource takes.
    pub fn reserve(&self) -> Result<Reservation, ArchiveError> {
        let mut reservation = Reservation::default();
        reservation.grow(self.readable_size()? as u64, || self.origin()).map(|()| reservation)
    }

    /// Whether only the build's own thread should read the resource, so that no two such are in memory at once.
    pub fn is_large(&self) -> bool {
        self.readable_size().map_or(true, |size| size > LARGE_BYTES)
    }

    pub(crate) fn entry(archive: &Archive, index: usize) -> Self {
        Self(Kind::Entry(archive.clone(), index))
    }

    /// Where the resource comes from, for messages: a path, or `lib.jar!/name`.
    pub fn origin(&self) -> String {
        match &self.0 {
            Kind::Entry(archive, index) => {
                let separator = if archive.is_folder() { "/" } else { "!/" };
                format!("{}{separator}{}", archive.path().display(), archive.0.entries.name(*index))
            }
            Kind::File { path, .. } | Kind::Refused { path, .. } => path.display().to_string(),
            Kind::Made(made) => made.origin.clone(),
        }
    }

    /// Whether both stand for one content. Bytes that the build made may share their origin with others.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::Made(own), Kind::Made(other)) => Arc::ptr_eq(own, other),
            (Kind::Made(_), _) | (_, Kind::Made(_)) => false,
            _ => self.origin() == other.origin(),
        }
    }

    /// The jar or folder that lists the resource.
    pub fn archive(&self) -> Option<&Archive> {
        if let Kind::Entry(archive, _) = &self.0 { Some(archive) } else { None }
    }

    /// The resource's name in that jar or folder, if it is one of its entries.
    pub fn name_in(&self, path: &Path) -> Option<&str> {
        match &self.0 {
            Kind::Entry(archive, index) if archive.path() == path => Some(archive.0.entries.name(*index)),
            _ => None,
        }
    }

    /// The resource's path, if it is a file of its own.
    pub fn file(&self) -> Option<PathBuf> {
        match &self.0 {
            Kind::File { path, .. } => Some(path.to_path_buf()),
            _ => self.in_folder().map(|(archive, name)| archive.path().join(name)),
        }
    }

    pub fn size(&self) -> u64 {
        self.packed().map_or_else(|| self.stamp().size, |(_, packed)| packed.size())
    }

    /// Milliseconds since 1970, or zero if it has no time.
    pub fn modified_millis(&self) -> i64 {
        self.packed().map_or_else(|| self.stamp().modified_millis, |(_, packed)| packed.modified_millis())
    }

    pub fn read(&self) -> Result<Vec<u8>, ArchiveError> {
        let capacity = self.readable_size()?;
        let read = || {
            if let Some((jar, packed)) = self.deflated() {
                return packed.inflate(&packed.read_raw(jar)?);
            }
            let mut bytes = Vec::with_capacity(capacity);
            read_rest(self.stream()?, &mut bytes).map(|()| bytes)
        };
        read().map_err(|cause| self.fault(cause))
    }

    /// Streams the content to `out`, which writes the file `target`. Returns its checksum and size.
    pub fn copy_to(&self, out: &mut dyn Write, target: &Path) -> Result<(u32, u64), ArchiveError> {
        self.pump(self.stream().map_err(|cause| self.fault(cause))?, out, target)
    }

    /// Whether two resources hold the same bytes.
    pub fn same_content(&self, other: &Self) -> Result<bool, ArchiveError> {
        const CHUNK: u64 = 1 << 16;
        if self.size() != other.size() {
            return Ok(false);
        }
        let mut left = self.stream().map_err(|cause| self.fault(cause))?;
        let mut right = other.stream().map_err(|cause| other.fault(cause))?;
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        loop {
            ours.clear();
            theirs.clear();
            left.by_ref().take(CHUNK).read_to_end(&mut ours).map_err(|cause| self.fault(cause))?;
            right.by_ref().take(CHUNK).read_to_end(&mut theirs).map_err(|cause| other.fault(cause))?;
            if ours != theirs || ours.is_empty() {
                return Ok(ours == theirs);
            }
        }
    }

    /// The most that the resource takes in memory, compressed or not.
    pub(crate) fn readable_size(&self) -> Result<usize, ArchiveError> {
        let size = self.size().max(self.packed().map_or(0, |(_, packed)| packed.raw_size()));
        let fitting = usize::try_from(size).ok().filter(|_| size <= MAX_READ_BYTES);
        fitting.ok_or_else(|| ArchiveError::TooLarge { place: self.origin(), size, limit: MAX_READ_BYTES })
    }

    /// The folder that lists the resource, and its name there.
    pub(crate) fn in_folder(&self) -> Option<(&Archive, &str)> {
        let Kind::Entry(archive, index) = &self.0 else { return None };
        archive.is_folder().then(|| (archive, archive.0.entries.name(*index)))
    }

    /// Notes the size and time of a file in a folder, unless they are known.
    pub(crate) fn remember_stamp(&self, stamp: Stamp) {
        if let Kind::Entry(archive, index) = &self.0 {
            _ = archive.0.learned(*index).stamp.set(stamp);
        }
    }

    /// The digest of the content as this build has loaded it.
    pub(crate) fn digest(&self) -> Option<Digest> {
        let Kind::Entry(archive, index) = &self.0 else { return None };
        archive.0.known(*index)?.digest.get().copied()
    }

    pub(crate) fn remember(&self, digest: Digest) {
        if let Kind::Entry(archive, index) = &self.0 {
            _ = archive.0.learned(*index).digest.set(digest);
        }
    }

    /// Like [`read`](Self::read), and remembers which compressed bytes have passed the checksum.
    pub(crate) fn read_noting_raw(&self) -> Result<Vec<u8>, ArchiveError> {
        let (Kind::Entry(archive, index), Some((jar, packed))) = (&self.0, self.deflated()) else { return self.read() };
        self.readable_size()?;
        let raw = packed.read_raw(jar).map_err(|cause| self.fault(cause))?;
        let bytes = packed.inflate(&raw).map_err(|cause| self.fault(cause))?;
        _ = archive.0.learned(*index).checked.set(Digest::of(&raw));
        Ok(bytes)
    }

    /// Whether these compressed bytes have passed the checksum. The jar may have been replaced since they did.
    pub(crate) fn has_checked(&self, raw: &[u8]) -> bool {
        let Kind::Entry(archive, index) = &self.0 else { return false };
        archive.0.known(*index).and_then(|it| it.checked.get()).is_some_and(|checked| *checked == Digest::of(raw))
    }

    pub(crate) fn deflated(&self) -> Option<(&Reader, &Packed)> {
        self.packed().filter(|(_, packed)| packed.is_deflated())
    }

    pub(crate) fn pump(
        &self,
        mut source: impl Read,
        out: &mut dyn Write,
        target: &Path,
    ) -> Result<(u32, u64), ArchiveError> {
        let (mut buffer, mut crc, mut size) = (vec![0; 1 << 16], crc32fast::Hasher::new(), 0);
        loop {
            let count = source.read(&mut buffer).map_err(|cause| self.fault(cause))?;
            if count == 0 {
                return Ok((crc.finalize(), size));
            }
            crc.update(&buffer[..count]);
            size += count as u64;
            out.write_all(&buffer[..count]).map_err(ArchiveError::unwritable(target))?;
        }
    }

    pub(crate) fn packed(&self) -> Option<(&Reader, &Packed)> {
        let Kind::Entry(archive, index) = &self.0 else { return None };
        archive.0.jar.as_ref().zip(row(archive, *index).packed.as_ref())
    }

    pub(crate) fn fault(&self, cause: io::Error) -> ArchiveError {
        match (self.check(), self.packed()) {
            (Err(refused), _) => refused,
            (_, Some(_)) => ArchiveError::damaged(self.origin(), cause),
            (_, None) => ArchiveError::Unreadable { place: self.origin(), cause },
        }
    }

    /// The size and time of a resource that is no entry of a jar.
    /// The system is asked at most once. If that fails, so will reading, with a message.
    fn stamp(&self) -> Stamp {
        match &self.0 {
            Kind::Entry(archive, index) => *archive.0.learned(*index).stamp.get_or_init(|| {
                self.file().and_then(|file| fs::metadata(file).ok()).map(|it| Stamp::of(&it)).unwrap_or_default()
            }),
            Kind::File { stamp, .. } => *stamp,
            Kind::Refused { .. } => Stamp::default(),
            Kind::Made(made) => Stamp { size: made.bytes.len() as u64, modified_millis: made.modified_millis },
        }
    }

    fn stream(&self) -> io::Result<Box<dyn Read + '_>> {
        match (&self.0, self.packed()) {
            (Kind::Made(made), _) => Ok(Box::new(&made.bytes[..])),
            (Kind::Refused { refusal, .. }, _) => Err(io::Error::other(*refusal)),
            (_, Some((jar, packed))) => packed.stream(jar),
            (_, None) => Ok(Box::new(File::open(self.file().unwrap_or_default())?)),
        }
    }
}

/// Reads to the end. A file may have grown past the limit since its size was checked.
pub(crate) fn read_rest(source: impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    source.take(MAX_READ_BYTES + 1).read_to_end(bytes)?;
    if bytes.len() as u64 > MAX_READ_BYTES { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(()) }
}

fn row(archive: &Archive, index: usize) -> &Entry {
    &archive.0.entries.rows[index]
}
