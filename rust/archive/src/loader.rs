//! Reading many small resources in a row.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::deflate::{self, Deflated};
use crate::resource::read_rest;
use crate::{Archive, ArchiveError, Digest, Resource, folder_of};

/// Reads into one buffer, and keeps the last file's folder open, which spares the system a walk from the root for each.
#[derive(Default)]
pub struct Loader {
    buffer: Vec<u8>,
    last: Option<(Archive, String, system::Folder)>,
    /// How many more bytes of files are compressed while they are at hand.
    ahead: Option<Arc<AtomicU64>>,
}

impl Loader {
    /// Makes the loaders for one set of classes that go into a jar. Together they compress as many as can be remembered.
    pub fn for_packing() -> impl Fn() -> Self + Clone + Send + Sync {
        let ahead = Arc::new(AtomicU64::new(deflate::REMEMBERED_CLASS_BYTES));
        move || Self { ahead: Some(ahead.clone()), ..Self::default() }
    }

    /// The content and its digest, which the resource remembers.
    pub fn load(&mut self, resource: &Resource) -> Result<(&[u8], Digest), ArchiveError> {
        let file = self.open_file(resource)?;
        self.load_from(resource, file)
    }

    /// Like [`load`](Self::load), for a worker: `None` if the resource [is large](Resource::is_large).
    pub fn load_small(&mut self, resource: &Resource) -> Result<Option<(&[u8], Digest)>, ArchiveError> {
        let file = self.open_file(resource)?;
        if resource.is_large() { Ok(None) } else { self.load_from(resource, file).map(Some) }
    }

    /// Opens a resource that lies in a folder, and notes its size.
    fn open_file(&mut self, resource: &Resource) -> Result<Option<File>, ArchiveError> {
        let Some((archive, name)) = resource.in_folder() else { return Ok(None) };
        let file = self.open(archive, name).map_err(|cause| resource.fault(cause))?;
        resource.remember_stamp(system::stamp(&file).map_err(|cause| resource.fault(cause))?);
        Ok(Some(file))
    }

    fn load_from(&mut self, resource: &Resource, file: Option<File>) -> Result<(&[u8], Digest), ArchiveError> {
        let size = if let Some(file) = file {
            fill(&mut self.buffer, file, resource.readable_size()?).map_err(|cause| resource.fault(cause))?
        } else {
            self.buffer = resource.read_noting_raw()?;
            self.buffer.len()
        };
        let digest = Digest::of(&self.buffer[..size]);
        resource.remember(digest);
        let take = |left: &AtomicU64| left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(size as u64)).is_ok();
        if resource.in_folder().is_some() && self.ahead.as_deref().is_some_and(take) {
            Deflated::prepare(&self.buffer[..size], digest);
        }
        Ok((&self.buffer[..size], digest))
    }

    fn open(&mut self, archive: &Archive, name: &str) -> io::Result<File> {
        let folder = folder_of(name);
        let last = self.last.take().filter(|(last, last_folder, _)| last.is_same(archive) && last_folder == folder);
        let last = match last {
            Some(last) => last,
            None => (archive.clone(), folder.to_owned(), system::Folder::open(&archive.path().join(folder))?),
        };
        self.last.insert(last).2.file(Path::new(name[folder.len()..].trim_start_matches('/')))
    }
}

/// Puts a whole file at the start of `buffer`, in one read if it still has the size that it was listed with.
fn fill(buffer: &mut Vec<u8>, mut file: File, size: usize) -> io::Result<usize> {
    if buffer.len() <= size {
        buffer.resize(size + 1, 0);
    }
    let count = file
        .read(&mut buffer[..=size])
        .or_else(|cause| if cause.kind() == io::ErrorKind::Interrupted { Ok(0) } else { Err(cause) })?;
    if count == size && size > 0 {
        return Ok(size);
    }
    buffer.truncate(count);
    read_rest(file, buffer).map(|()| buffer.len())
}

#[cfg(target_os = "linux")]
mod system {
    use std::fs::File;
    use std::io;
    use std::os::fd::OwnedFd;
    use std::path::Path;

    use rustix::fs::{Mode, OFlags, fstat, open, openat};

    use crate::entries::Stamp;

    /// The standard library's call asks for more, and takes longer.
    pub fn stamp(file: &File) -> io::Result<Stamp> {
        let stat = fstat(file)?;
        let millis = i128::from(stat.st_mtime) * 1000 + i128::from(stat.st_mtime_nsec) / 1_000_000;
        Ok(Stamp { size: stat.st_size.unsigned_abs(), modified_millis: i64::try_from(millis).unwrap_or(0).max(0) })
    }

    pub struct Folder(OwnedFd);

    impl Folder {
        pub fn open(path: &Path) -> io::Result<Self> {
            Ok(Self(open(path, OFlags::PATH | OFlags::CLOEXEC, Mode::empty())?))
        }

        /// The first read of a fresh file would write its access time, which costs more than the read. Only the
        /// file's owner may ask to leave that out.
        pub fn file(&self, name: &Path) -> io::Result<File> {
            let open = |flags| openat(&self.0, name, OFlags::RDONLY | OFlags::CLOEXEC | flags, Mode::empty());
            Ok(open(OFlags::NOATIME).or_else(|_| open(OFlags::empty()))?.into())
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    use std::fs::File;
    use std::io;
    use std::path::{Path, PathBuf};

    use crate::entries::Stamp;

    pub fn stamp(file: &File) -> io::Result<Stamp> {
        file.metadata().map(|metadata| Stamp::of(&metadata))
    }

    pub struct Folder(PathBuf);

    impl Folder {
        #[expect(clippy::unnecessary_wraps, reason = "it can fail on Linux")]
        pub fn open(path: &Path) -> io::Result<Self> {
            Ok(Self(path.into()))
        }

        pub fn file(&self, name: &Path) -> io::Result<File> {
            File::open(self.0.join(name))
        }
    }
}
