//! A jar or a folder as a sorted list of files.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::entries::{Entries, Folder, Stamp};
use crate::{ArchiveError, Digest, MANIFEST, Resource, folder, folder_of, jar};

/// The files of a jar or folder. Clones share one listing, and nothing is read until a [`Resource`] is.
#[derive(Clone)]
pub struct Archive(pub(crate) Arc<Listing>);

/// Aligned, so that threads that count references to it do not take its fields from each other's caches.
#[repr(align(128))]
pub(crate) struct Listing {
    /// The path of the jar or folder. For a nested jar, `outer.jar!/inner.jar`.
    pub path: PathBuf,
    /// The jar's reader, or `None` for a folder.
    pub jar: Option<jar::Reader>,
    pub entries: Entries,
    /// What stands in for the files of these names.
    substitutes: HashMap<String, Resource>,
    folders: Vec<Folder>,
    /// A record for each entry, from the first time that any is needed. Most jars have none.
    learned: OnceLock<Vec<Learned>>,
}

/// What a build has found out about an entry since the listing.
#[derive(Clone, Default)]
pub(crate) struct Learned {
    pub digest: OnceLock<Digest>,
    /// The digest of compressed bytes that have passed the checksum.
    pub checked: OnceLock<Digest>,
    pub stamp: OnceLock<Stamp>,
}

impl Archive {
    /// Lists a jar or a folder.
    pub fn open(path: &Path) -> Result<Self, ArchiveError> {
        if path.is_dir() {
            return Self::of_folder(path, &|_| true);
        }
        let (reader, entries) = jar::open_file(path)?;
        Ok(Self::new(path.into(), Some(reader), entries, HashMap::new()))
    }

    /// Lists a folder, and of the folders below it only those that `enters` accepts by their names from `path`.
    pub fn of_folder(path: &Path, enters: &dyn Fn(&str) -> bool) -> Result<Self, ArchiveError> {
        let (entries, refused) = folder::list(path, enters)?;
        let substitutes = refused.into_iter().map(|file| (file.name, Resource::refused(&file.path, file.refusal)));
        Ok(Self::new(path.into(), None, entries, substitutes.collect()))
    }

    /// Lists a resource that is itself a jar.
    pub fn nested(resource: &Resource) -> Result<Self, ArchiveError> {
        if let Some(path) = resource.file() {
            return Self::open(&path);
        }
        let (reservation, origin) = (resource.reserve()?, resource.origin());
        let (reader, entries) = jar::open_in_memory(resource.read()?, reservation, &origin)?;
        Ok(Self::new(origin.into(), Some(reader), entries, HashMap::new()))
    }

    /// This folder as if some of its files were absent, or had other content.
    pub(crate) fn amended(&self, changes: &HashMap<String, Option<Resource>>) -> Self {
        let (mut entries, mut substitutes) = (Entries::default(), self.0.substitutes.clone());
        for name in (0..self.0.entries.rows.len()).map(|row| self.0.entries.name(row)) {
            let change = changes.get(name);
            if !matches!(change, Some(None)) {
                entries.push(name, None);
                substitutes.extend(change.cloned().flatten().map(|resource| (name.to_owned(), resource)));
            }
        }
        // A folder that only Sheaf's own files filled is as absent as they are.
        let own: HashSet<_> = changes.keys().map(|name| folder_of(name)).collect();
        entries.leaf_folders = self.leaf_folders().iter().filter(|it| !own.contains(it.as_str())).cloned().collect();
        Self::new(self.0.path.clone(), None, entries, substitutes)
    }

    fn new(path: PathBuf, jar: Option<jar::Reader>, entries: Entries, substitutes: HashMap<String, Resource>) -> Self {
        let folders = entries.folders();
        Self(Arc::new(Listing { path, jar, entries, substitutes, folders, learned: OnceLock::new() }))
    }

    pub fn path(&self) -> &Path {
        &self.0.path
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn is_folder(&self) -> bool {
        self.0.jar.is_none()
    }

    pub fn get(&self, name: &str) -> Option<Resource> {
        let rows = self.rows_in(folder_of(name));
        let at = rows.binary_search_by(|row| self.0.entries.name(*row).cmp(name)).ok()?;
        Some(self.file(rows[at]).1)
    }

    /// The manifest, whose name the JDK accepts in any case.
    pub fn manifest(&self) -> Option<Resource> {
        self.get(MANIFEST).or_else(|| {
            let folders = self.folders().filter(|folder| folder.eq_ignore_ascii_case("META-INF"));
            let mut files = folders.flat_map(|folder| self.files_in(folder));
            files.find(|(name, _)| name.eq_ignore_ascii_case(MANIFEST)).map(|(_, resource)| resource)
        })
    }

    /// Every file, folder by folder.
    pub fn files(&self) -> impl Iterator<Item = (&str, Resource)> {
        self.0.folders.iter().flat_map(|folder| folder.rows(&self.0.entries)).map(|row| self.file(*row))
    }

    /// The files directly in a folder; the root is the empty name.
    pub fn files_in(&self, folder: &str) -> impl Iterator<Item = (&str, Resource)> + use<'_> {
        self.rows_in(folder).iter().map(|row| self.file(*row))
    }

    /// The folders that hold a file directly, sorted.
    pub fn folders(&self) -> impl Iterator<Item = &str> {
        self.0.folders.iter().map(|folder| folder.name(&self.0.entries))
    }

    /// The folders on disk that hold no other folder, be they empty or not. A jar has none.
    pub fn leaf_folders(&self) -> &[String] {
        &self.0.entries.leaf_folders
    }

    pub fn has_folder(&self, folder: &str) -> bool {
        self.find_folder(folder).is_some()
    }

    fn find_folder(&self, name: &str) -> Option<&Folder> {
        let index = self.0.folders.binary_search_by(|folder| folder.name(&self.0.entries).cmp(name)).ok()?;
        Some(&self.0.folders[index])
    }

    fn rows_in(&self, folder: &str) -> &[usize] {
        self.find_folder(folder).map_or(&[], |folder| folder.rows(&self.0.entries))
    }

    fn file(&self, row: usize) -> (&str, Resource) {
        let name = self.0.entries.name(row);
        (name, self.0.substitutes.get(name).cloned().unwrap_or_else(|| Resource::entry(self, row)))
    }
}

impl Listing {
    pub fn known(&self, index: usize) -> Option<&Learned> {
        Some(&self.learned.get()?[index])
    }

    pub fn learned(&self, index: usize) -> &Learned {
        &self.learned.get_or_init(|| vec![Learned::default(); self.entries.rows.len()])[index]
    }
}
