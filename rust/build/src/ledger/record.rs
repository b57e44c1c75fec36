//! `written.json`. A member that format 1 gained later is optional, so that every release reads every record.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sheaf_archive::{ArchiveError, Resource};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_output::{record_changes, replace_bytes};

use super::turn::Execution;

const FORMAT: u32 = 1;

/// The checksum and size of some content.
pub type Fingerprint = (u32, u64);

/// Paths are relative to the project where they lie inside it.
#[derive(Deserialize, Serialize)]
pub struct Record {
    format: u32,
    #[serde(default)]
    pub files: BTreeMap<PathBuf, Entry>,
    /// The folders that Sheaf made for those files. `None` in a record from before they were listed.
    #[serde(default)]
    pub folders: Option<BTreeSet<PathBuf>>,
    /// Files that look generated, and that another plugin supplied. It may not copy them again in the next build.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub supplied: BTreeMap<PathBuf, Fingerprint>,
    /// The executions that have not written since the files of a build without a record were found.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub recovering: Vec<Execution>,
}

#[derive(Clone, Deserialize, Serialize)]
pub struct Entry {
    /// What the file holds. A file that differs has been written by someone else since.
    #[serde(flatten)]
    pub top: Layer,
    /// What earlier goals of the same build wrote there, the first one first. The folder `covered` has the contents.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub covered: Vec<Layer>,
    /// While the file is being replaced, what Sheaf wrote before. A build that stops then leaves either.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outgoing: Option<Fingerprint>,
    /// The name, in the folder `former`, of a copy of what was there before any goal wrote.
    pub former: Option<String>,
    /// Whether that was the copy of a resource, and so has no place in a clean build once the resource is gone.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub was_resource: bool,
}

/// What one goal wrote to a file.
#[derive(Clone, Deserialize, Serialize)]
pub struct Layer {
    pub run: String,
    /// `None` for a goal that only the command line named, or that is not known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub execution: Option<Execution>,
    pub fingerprint: Fingerprint,
    pub kind: Kind,
}

/// Why a file was written.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Manifest,
    /// An entry of the bundle among the classes, by `unpackBundle` or `bnd-process`.
    Unpacked,
    /// A copy of an entry for other tools, as by `exportScr` or `-expand`.
    Exported,
}

impl Default for Record {
    fn default() -> Self {
        Self {
            format: FORMAT,
            files: BTreeMap::new(),
            folders: Some(BTreeSet::new()),
            supplied: BTreeMap::new(),
            recovering: Vec::new(),
        }
    }
}

impl Record {
    pub fn read(file: &Path) -> Result<Self, Diagnostic> {
        let Some(stored) = Resource::if_file(file) else { return Ok(Self::default()) };
        serde_json::from_slice(&stored.read()?).ok().filter(|it: &Self| it.format == FORMAT).ok_or_else(|| {
            let message = format!("{} is damaged, or comes from a later version of Sheaf", file.display());
            Diagnostic::error(Code::UnreadableState, message).remedy("Run mvn clean.")
        })
    }

    pub fn write(&self, file: &Path) -> Result<(), Diagnostic> {
        let json = serde_json::to_vec(self).map_err(|cause| ArchiveError::unwritable(file)(cause.into()))?;
        // The record names the run, so it changes in every build. An IDE that heard of that would start the next.
        record_changes(false, || replace_bytes(file, json, &[])).0.map(drop)
    }
}

impl Entry {
    pub fn of(top: Layer) -> Self {
        Self { top, covered: Vec::new(), outgoing: None, former: None, was_resource: false }
    }

    /// The first one first.
    pub fn layers(&self) -> impl DoubleEndedIterator<Item = &Layer> {
        self.covered.iter().chain([&self.top])
    }
}

pub fn fingerprint(content: &Resource) -> Result<Fingerprint, ArchiveError> {
    content.copy_to(&mut io::sink(), Path::new(""))
}

/// The name of a copy.
pub fn copy_name((checksum, size): Fingerprint) -> String {
    format!("{checksum:08x}-{size}")
}
