//! The file system as one build reads it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Archive, ArchiveError, Resource};

/// For each path, what to show in the place of its file, or `None` for no file.
pub type Overlay = BTreeMap<PathBuf, Option<Resource>>;

/// Opens each jar and folder once, and shows files that an earlier build overwrote as they were before it. Clones
/// share what they open.
#[derive(Clone, Default)]
pub struct Disk {
    /// For a path, its former content, or `None` if it did not exist.
    former: Arc<Overlay>,
    /// Files that this build unpacked among the project's own.
    unpacked: Arc<BTreeSet<PathBuf>>,
    opened: Arc<Mutex<HashMap<PathBuf, Archive>>>,
}

impl Disk {
    pub fn new(former: Overlay) -> Self {
        Self { former: former.into(), ..Self::default() }
    }

    pub fn with_unpacked(self, unpacked: BTreeSet<PathBuf>) -> Self {
        Self { unpacked: unpacked.into(), ..self }
    }

    pub fn with_files(mut self, overlay: &Overlay) -> Self {
        Arc::make_mut(&mut self.former)
            .extend(overlay.iter().map(|(path, content)| (normalize(path), content.clone())));
        self
    }

    /// Shows the files in `folder` as they are now.
    pub fn as_it_is(mut self, folder: &Path) -> Self {
        let folder = normalize(folder);
        Arc::make_mut(&mut self.former).retain(|path, _| !path.starts_with(&folder));
        self
    }

    pub fn is_unpacked(&self, resource: &Resource) -> bool {
        !self.unpacked.is_empty() && resource.file().is_some_and(|path| self.unpacked.contains(&normalize(&path)))
    }

    /// Lists a jar or a folder.
    pub fn open(&self, path: &Path) -> Result<Archive, ArchiveError> {
        let path = normalize(path);
        let opened = || self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(archive) = opened().get(&path) {
            return Ok(archive.clone());
        }
        let archive = self.overlaid(Archive::open(&path)?);
        Ok(opened().entry(path).or_insert(archive).clone())
    }

    /// Lists a folder, and of the folders below it only those that `enters` accepts by their names from `path`.
    pub fn open_folder(&self, path: &Path, enters: &dyn Fn(&str) -> bool) -> Result<Archive, ArchiveError> {
        Ok(self.overlaid(Archive::of_folder(&normalize(path), enters)?))
    }

    fn overlaid(&self, mut archive: Archive) -> Archive {
        let path = archive.path().to_owned();
        let inside = self.former.iter().filter_map(|(file, former)| {
            let parts = file.strip_prefix(&path).ok()?.iter().map(|part| part.to_string_lossy());
            Some((parts.collect::<Vec<_>>().join("/"), former.clone()))
        });
        let changes: HashMap<_, _> = inside.collect();
        if archive.is_folder() && !changes.is_empty() {
            archive = archive.amended(&changes);
        }
        archive
    }

    /// Whether `path` is a folder, or one that only the overlay has files in.
    pub fn is_folder(&self, path: &Path) -> bool {
        let normal = normalize(path);
        let is_inside = |file: &PathBuf| *file != normal && file.starts_with(&normal);
        path.is_dir() || self.former.iter().any(|(file, content)| content.is_some() && is_inside(file))
    }

    /// The file at `path`, if there is one. Reading it fails if it is no plain file.
    pub fn file(&self, path: &Path) -> Option<Resource> {
        match self.former.get(&normalize(path)) {
            Some(former) => former.clone(),
            None => Resource::at(path),
        }
    }
}

/// The path without `.` and `..`, worked out from its text alone.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            _ => normal.push(part),
        }
    }
    normal
}
