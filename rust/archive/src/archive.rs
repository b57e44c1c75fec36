//! A jar or a folder as a sorted list of files.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::{ArchiveError, Digest, MANIFEST, Resource, folder, jar};

/// The files of a jar or folder. Clones share one listing, and nothing is read until a [`Resource`] is.
#[derive(Clone)]
pub struct Archive(pub(crate) Arc<Listing>);

pub(crate) struct Listing {
    /// For a nested jar, `outer.jar!/inner.jar`.
    pub path: PathBuf,
    /// `None` for a folder.
    pub jar: Option<jar::Reader>,
    pub entries: Entries,
    /// The range of entries that each folder holds directly.
    folders: Vec<Range<usize>>,
    /// Of the entries that were loaded. Most jars have none.
    pub digests: OnceLock<Vec<OnceLock<Digest>>>,
}

/// All names lie in one string, because a class path has hundreds of thousands.
#[derive(Default)]
pub(crate) struct Entries {
    names: String,
    pub rows: Vec<Entry>,
    substitutes: HashMap<String, Resource>,
    pub leaf_folders: Vec<String>,
}

pub(crate) struct Entry {
    name: Range<usize>,
    folder_end: usize,
    pub size: u64,
    pub modified_millis: i64,
    pub packed: Option<jar::Packed>,
}

impl Archive {
    /// Lists a jar or a folder.
    pub fn open(path: &Path) -> Result<Self, ArchiveError> {
        if path.is_dir() {
            return Ok(Self::new(path.into(), None, folder::list(path)?));
        }
        let (reader, entries) = jar::open_file(path)?;
        Ok(Self::new(path.into(), Some(reader), entries))
    }

    /// Lists a resource that is itself a jar.
    pub fn nested(resource: &Resource) -> Result<Self, ArchiveError> {
        if let Some(path) = resource.file() {
            return Self::open(&path);
        }
        let (reader, entries) = jar::open_bytes(resource.read()?, &resource.origin())?;
        Ok(Self::new(resource.origin().into(), Some(reader), entries))
    }

    /// The same folder as if some of its files were absent, or had other content.
    pub(crate) fn amended(&self, changes: &HashMap<String, Option<Resource>>) -> Self {
        let (mut entries, mut substitutes) = (Entries::default(), HashMap::new());
        for (name, own) in self.files() {
            let change = changes.get(name);
            if !matches!(change, Some(None)) {
                entries.push(name, own.size(), own.modified_millis(), None);
                substitutes.extend(change.cloned().flatten().map(|resource| (name.to_owned(), resource)));
            }
        }
        // A folder that only Sheaf's own files filled is as absent as they are.
        let own: HashSet<_> = changes.keys().map(|name| folder_of(name)).collect();
        entries.leaf_folders = self.leaf_folders().iter().filter(|it| !own.contains(it.as_str())).cloned().collect();
        entries.substitutes = substitutes;
        Self::new(self.0.path.clone(), None, entries)
    }

    fn new(path: PathBuf, jar: Option<jar::Reader>, mut entries: Entries) -> Self {
        let mut rows = std::mem::take(&mut entries.rows);
        // Of two entries with one name the later counts, as in the JDK.
        rows.reverse();
        rows.sort_by(|a, b| entries.key(a).cmp(&entries.key(b)));
        rows.dedup_by(|a, b| entries.key(a) == entries.key(b));
        let mut folders: Vec<Range<usize>> = Vec::new();
        for run in rows.chunk_by(|a, b| entries.key(a).0 == entries.key(b).0) {
            let start = folders.last().map_or(0, |last| last.end);
            folders.push(start..start + run.len());
        }
        entries.rows = rows;
        Self(Arc::new(Listing { path, jar, entries, folders, digests: OnceLock::new() }))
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
        let entries = &self.0.entries;
        let key = name.as_bytes().split_at(folder_of(name).len());
        let index = entries.rows.binary_search_by(|row| entries.key(row).cmp(&key)).ok()?;
        Some(self.resource(index))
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
        self.range(0..self.0.entries.rows.len())
    }

    /// The files directly in a folder; the root is the empty name.
    pub fn files_in(&self, folder: &str) -> impl Iterator<Item = (&str, Resource)> + use<'_> {
        self.range(self.find_folder(folder).unwrap_or_default())
    }

    /// The folders that hold a file directly, sorted.
    pub fn folders(&self) -> impl Iterator<Item = &str> {
        self.0.folders.iter().map(|range| self.folder_name(range))
    }

    /// The folders on disk that hold no other folder, be they empty or not. A jar has none.
    pub fn leaf_folders(&self) -> &[String] {
        &self.0.entries.leaf_folders
    }

    pub fn has_folder(&self, folder: &str) -> bool {
        self.find_folder(folder).is_some()
    }

    fn find_folder(&self, folder: &str) -> Option<Range<usize>> {
        let index = self.0.folders.binary_search_by(|range| self.folder_name(range).cmp(folder)).ok()?;
        Some(self.0.folders[index].clone())
    }

    fn folder_name(&self, range: &Range<usize>) -> &str {
        let row = &self.0.entries.rows[range.start];
        &self.0.entries.names[row.name.start..row.folder_end]
    }

    fn range(&self, range: Range<usize>) -> impl Iterator<Item = (&str, Resource)> {
        range.map(|index| (self.0.entries.name(&self.0.entries.rows[index]), self.resource(index)))
    }

    fn resource(&self, index: usize) -> Resource {
        let entries = &self.0.entries;
        let substitute = entries.substitutes.get(entries.name(&entries.rows[index]));
        substitute.cloned().unwrap_or_else(|| Resource::entry(self, index))
    }
}

impl Entries {
    pub fn push(&mut self, name: &str, size: u64, modified_millis: i64, packed: Option<jar::Packed>) {
        let start = self.names.len();
        self.names.push_str(name);
        let (name, folder_end) = (start..self.names.len(), start + folder_of(name).len());
        self.rows.push(Entry { name, folder_end, size, modified_millis, packed });
    }

    pub fn name(&self, row: &Entry) -> &str {
        &self.names[row.name.clone()]
    }

    /// The folder, and the rest of the name. Bytes are cheaper to cut than text.
    fn key(&self, row: &Entry) -> (&[u8], &[u8]) {
        self.names.as_bytes()[row.name.clone()].split_at(row.folder_end - row.name.start)
    }
}

/// The folder of an entry's name, without a final slash.
pub fn folder_of(name: &str) -> &str {
    &name[..memchr::memrchr(b'/', name.as_bytes()).unwrap_or(0)]
}

/// Whether a name stays inside any folder it is unpacked to, on any platform.
pub fn is_safe_name(name: &str) -> bool {
    let has_drive = matches!(name.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic());
    !(name.is_empty() || has_drive || name.contains('\0') || name.starts_with(['/', '\\']))
        && name.split(['/', '\\']).all(|part| part != "..")
}
