//! The file system as one build reads it.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Archive, ArchiveError, Resource, normalize, real_path};

/// For each path, what to show in the place of its file, or `None` for no file.
pub type Overlay = BTreeMap<PathBuf, Option<Resource>>;

/// Gets a file's name below some folder, and the file.
type Filter = Arc<dyn Fn(&str, &Resource) -> bool + Send + Sync>;

/// Opens each jar and folder once, and shows files that an earlier build overwrote as they were before it. Clones
/// share what they open.
#[derive(Clone, Default)]
pub struct Disk {
    /// By the real path of a file's folder, so that no link to that folder gets past it.
    overlay: Arc<Overlay>,
    /// The last parts of those paths. Few files have one, and only those need their real path worked out.
    overlaid_names: Arc<HashSet<OsString>>,
    /// Real folders, each with the files below it that no listing shows.
    unlisted: Vec<(PathBuf, Filter)>,
    /// Files that this build unpacked among the project's own.
    unpacked: Arc<BTreeSet<PathBuf>>,
    opened: Arc<Mutex<HashMap<PathBuf, Archive>>>,
}

impl Disk {
    pub fn with_unpacked(self, unpacked: BTreeSet<PathBuf>) -> Self {
        Self { unpacked: unpacked.into(), ..self }
    }

    pub fn with_files(mut self, overlay: &Overlay) -> Self {
        let mut real_folders = HashMap::new();
        for (path, content) in overlay {
            let path = normalize(path);
            let Some((folder, name)) = path.parent().zip(path.file_name()) else { continue };
            let real = real_folders.entry(folder.to_owned()).or_insert_with(|| real_path(folder));
            Arc::make_mut(&mut self.overlay).insert(real.join(name), content.clone());
            Arc::make_mut(&mut self.overlaid_names).insert(name.to_owned());
        }
        self
    }

    /// Leaves the files below `folder` that `filter` selects out of the listings of that folder and those above it.
    pub fn not_listing(
        mut self,
        folder: &Path,
        filter: impl Fn(&str, &Resource) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.unlisted.push((real_path(folder), Arc::new(filter)));
        self
    }

    /// Shows the files in `folder` as they are now.
    pub fn as_it_is(mut self, folder: &Path) -> Self {
        let folder = real_path(folder);
        Arc::make_mut(&mut self.overlay).retain(|path, _| !path.starts_with(&folder));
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
        let archive = match self.overlaid(&path) {
            Some(Some(jar)) => Archive::nested(jar)?,
            _ => self.amended(Archive::open(&path)?),
        };
        Ok(opened().entry(path).or_insert(archive).clone())
    }

    /// Lists a folder, and of the folders below it only those that `enters` accepts by their names from `path`.
    pub fn open_folder(&self, path: &Path, enters: &dyn Fn(&str) -> bool) -> Result<Archive, ArchiveError> {
        Ok(self.amended(Archive::of_folder(&normalize(path), enters)?))
    }

    /// Whether `path` is a folder, or one that only the overlay has files in.
    pub fn is_folder(&self, path: &Path) -> bool {
        path.is_dir() || {
            let real = real_path(path);
            self.overlay.iter().any(|(file, content)| content.is_some() && *file != real && file.starts_with(&real))
        }
    }

    /// The file at `path`, if there is one. Reading it fails if it is no plain file.
    pub fn file(&self, path: &Path) -> Option<Resource> {
        self.overlaid(&normalize(path)).cloned().unwrap_or_else(|| Resource::at(path))
    }

    /// What the overlay has for a normalized path.
    fn overlaid(&self, path: &Path) -> Option<&Option<Resource>> {
        let name = path.file_name().filter(|name| self.overlaid_names.contains(*name))?;
        self.overlay.get(&real_path(path.parent()?).join(name))
    }

    /// A listing as this disk shows it.
    fn amended(&self, archive: Archive) -> Archive {
        if !archive.is_folder() || (self.overlay.is_empty() && self.unlisted.is_empty()) {
            return archive;
        }
        let root = real_path(archive.path());
        let name = |path: &Path| {
            let parts = path.strip_prefix(&root).ok()?.iter().map(|part| part.to_string_lossy());
            Some(parts.collect::<Vec<_>>().join("/"))
        };
        let mut changes: HashMap<_, _> =
            self.overlay.iter().filter_map(|(file, content)| Some((name(file)?, content.clone()))).collect();
        for (folder, filter) in self.unlisted.iter().filter_map(|(folder, filter)| Some((name(folder)?, filter))) {
            let prefix = if folder.is_empty() { folder } else { folder + "/" };
            let is_unlisted =
                |name: &str, file: &Resource| name.strip_prefix(&prefix).is_some_and(|it| filter(it, file));
            let files = archive.files().filter(|(name, file)| is_unlisted(name, file));
            changes.extend(files.map(|(name, _)| (name.to_owned(), None)));
        }
        if changes.is_empty() { archive } else { archive.amended(&changes) }
    }
}
