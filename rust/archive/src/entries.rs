//! The rows of a listing, and their order by folder and name.

use std::cmp::Reverse;
use std::fs::Metadata;
use std::ops::Range;
use std::sync::OnceLock;
use std::time::UNIX_EPOCH;

use crate::{folder_of, jar};

/// A listing's rows, in the order that they were found.
/// All names lie in one string, because a class path has hundreds of thousands.
#[derive(Default)]
pub(crate) struct Entries {
    names: String,
    pub rows: Vec<Entry>,
    pub leaf_folders: Vec<String>,
}

pub(crate) struct Entry {
    name: Range<usize>,
    /// Where the entry lies in its jar, or `None` in a folder.
    /// A file's size and time cost less to ask once it is open, and many are never needed.
    pub packed: Option<jar::Packed>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Stamp {
    pub size: u64,
    pub modified_millis: i64,
}

/// The rows that one folder holds directly. A build looks into few folders of a dependency, so sorting waits for that.
pub(crate) struct Folder {
    name: Range<usize>,
    runs: Vec<Range<usize>>,
    sorted: OnceLock<Vec<usize>>,
}

impl Stamp {
    pub fn of(metadata: &Metadata) -> Self {
        let age = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
        Self {
            size: metadata.len(),
            modified_millis: age.and_then(|age| i64::try_from(age.as_millis()).ok()).unwrap_or(0),
        }
    }
}

impl Entries {
    pub fn push(&mut self, name: &str, packed: Option<jar::Packed>) {
        let start = self.names.len();
        self.names.push_str(name);
        self.rows.push(Entry { name: start..self.names.len(), packed });
    }

    pub fn name(&self, row: usize) -> &str {
        &self.names[self.rows[row].name.clone()]
    }

    /// The folders that hold a row directly, sorted by name.
    pub fn folders(&self) -> Vec<Folder> {
        let mut runs: Vec<(&str, Range<usize>)> = Vec::new();
        for row in 0..self.rows.len() {
            let folder = folder_of(self.name(row));
            match runs.last_mut() {
                Some((last, run)) if *last == folder => run.end += 1,
                _ => runs.push((folder, row..row + 1)),
            }
        }
        runs.sort_by_key(|(folder, _)| *folder);
        let folder = |runs: &[(&str, Range<usize>)]| {
            let start = self.rows[runs[0].1.start].name.start;
            let name = start..start + runs[0].0.len();
            Folder { name, runs: runs.iter().map(|(_, run)| run.clone()).collect(), sorted: OnceLock::new() }
        };
        runs.chunk_by(|one, next| one.0 == next.0).map(folder).collect()
    }
}

impl Folder {
    pub fn name<'a>(&self, entries: &'a Entries) -> &'a str {
        &entries.names[self.name.clone()]
    }

    /// The folder's rows, sorted by name. Of two with one name the later counts, as in the JDK.
    pub fn rows(&self, entries: &Entries) -> &[usize] {
        self.sorted.get_or_init(|| {
            let rest = |row: usize| &entries.name(row).as_bytes()[self.name.len()..];
            let mut rows: Vec<_> = self.runs.iter().cloned().flatten().map(|row| (rest(row), Reverse(row))).collect();
            rows.sort_unstable();
            rows.dedup_by_key(|(name, _)| *name);
            rows.iter().map(|(_, Reverse(row))| *row).collect()
        })
    }
}
