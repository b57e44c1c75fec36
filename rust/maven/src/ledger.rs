//! The files that goals wrote where a build also reads, such as the manifest in the output directory.
//!
//! A later run of Maven sees each as it was before Sheaf wrote it, so that the last build never shapes the next.
//! Within one run a goal sees what earlier goals wrote, as it does with maven-bundle-plugin.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sheaf_archive::{ArchiveError, Disk, Resource, normalize, remove_leftovers, replace_file};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use crate::{Project, Session};

const FORMAT: u32 = 1;

pub struct Ledger {
    /// `target/sheaf`.
    folder: PathBuf,
    base: PathBuf,
    run: String,
    /// By path, relative to the project where it lies inside it.
    entries: BTreeMap<PathBuf, Entry>,
    /// Recorded files that are not as Sheaf wrote them, or that it did not get to write.
    lost: Vec<PathBuf>,
}

#[derive(Default, Deserialize, Serialize)]
struct Stored {
    format: u32,
    #[serde(default)]
    files: BTreeMap<PathBuf, Entry>,
}

#[derive(Clone, Deserialize, Serialize)]
struct Entry {
    run: String,
    /// The checksum and size of what Sheaf wrote. A file that differs has been written by someone else since.
    fingerprint: (u32, u64),
    /// While the file is being replaced, that of what Sheaf wrote before. A build that stops then leaves either.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    outgoing: Option<(u32, u64)>,
    /// The name, in the folder `former`, of a copy of what was there before.
    former: Option<String>,
    kind: Kind,
}

/// Why a file was written.
#[derive(Clone, Copy, Deserialize, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Manifest,
    /// By `unpackBundle` or `bnd-process`.
    Unpacked,
    /// By `exportScr`.
    Exported,
}

impl Ledger {
    pub fn open(project: &Project, session: &Session, build_directory: &Path, out: &mut Diagnostics) -> Self {
        let (folder, base) = (build_directory.join("sheaf"), project.basedir.clone());
        let file = folder.join("written.json");
        let mut entries = match std::fs::read(&file).map(|bytes| serde_json::from_slice::<Stored>(&bytes)) {
            Ok(Ok(stored)) if stored.format == FORMAT => stored.files,
            Ok(_) => {
                let message = format!("{} is damaged, or comes from a later version of Sheaf", file.display());
                out.push(Diagnostic::error("unreadable-state", message).remedy("Run mvn clean."));
                BTreeMap::new()
            }
            Err(_) => BTreeMap::new(),
        };
        let lost = entries.extract_if(.., |path, entry| {
            let Ok(found) = fingerprint_of(&base.join(path)) else { return true };
            if entry.outgoing.take() == Some(found) {
                entry.fingerprint = found;
            }
            found != entry.fingerprint
        });
        let lost = lost.map(|(path, _)| path).collect();
        Self { folder, base, run: session.run.clone(), entries, lost }
    }

    /// Removes what a build that was stopped has left, and another plugin would pack: temporary files, and the folders
    /// of files that never came.
    pub fn tidy(&self) {
        let files = self.entries.keys().chain(&self.lost).map(|path| self.base.join(path));
        let mut folders: BTreeSet<_> = files.filter_map(|file| file.parent().map(Path::to_owned)).collect();
        let target = self.folder.with_file_name("");
        folders.extend([target.clone(), self.folder.clone(), self.folder.join("former")]);
        for folder in folders {
            remove_leftovers(&folder);
        }
        for file in &self.lost {
            let file = self.base.join(file);
            // The output directory itself is Maven's.
            let is_own = |above: &&Path| above.strip_prefix(&target).is_ok_and(|inside| inside.iter().count() > 1);
            let above = file.ancestors().skip(1).take_while(is_own);
            _ = above.skip_while(|above| !above.exists()).try_for_each(std::fs::remove_dir);
        }
    }

    /// The file system without what earlier runs wrote.
    pub fn disk(&self) -> Disk {
        let earlier = self.entries.iter().filter(|(_, entry)| entry.run != self.run);
        let unpacked = self.entries.iter().filter(|(_, entry)| entry.run == self.run && entry.kind == Kind::Unpacked);
        Disk::new(earlier.map(|(path, entry)| (normalize(&self.base.join(path)), self.former(entry))).collect())
            .with_unpacked(unpacked.map(|(path, _)| normalize(&self.base.join(path))).collect())
    }

    /// The file system without what any run wrote.
    pub fn untouched_disk(&self) -> Disk {
        Disk::new(self.entries.iter().map(|(path, it)| (normalize(&self.base.join(path)), self.former(it))).collect())
    }

    /// Writes files. If they are entries of the bundle, those of their kind that only an earlier run had are taken back.
    pub fn write(&mut self, files: &[(PathBuf, Resource)], kind: Kind) -> Result<(), ArchiveError> {
        self.write_below(Path::new(""), files, kind)
    }

    /// The same, but it takes back only files in `folder`.
    pub fn write_below(
        &mut self,
        folder: &Path,
        files: &[(PathBuf, Resource)],
        kind: Kind,
    ) -> Result<(), ArchiveError> {
        let are_entries = kind != Kind::Manifest;
        let mut written = BTreeSet::new();
        for (path, resource) in files {
            let path = normalize(path);
            let key = path.strip_prefix(&self.base).unwrap_or(&path).to_owned();
            let former = match self.entries.get(&key) {
                Some(entry) => entry.former.clone(),
                None if !path.is_file() => None,
                // A class that the compiler wrote is not Sheaf's, though the bundle holds it too.
                None if are_entries && Resource::from_file(&path)?.same_content(resource)? => continue,
                None => Some(self.keep(&path)?),
            };
            let fingerprint = resource.copy_to(&mut io::sink(), &path)?;
            let earlier = self.entries.get(&key).map(|entry| entry.outgoing.unwrap_or(entry.fingerprint));
            let outgoing = earlier.filter(|earlier| *earlier != fingerprint);
            self.entries.insert(key.clone(), Entry { run: self.run.clone(), fingerprint, outgoing, former, kind });
            written.insert(key);
        }
        // The record comes first: a file that it did not name would pass for the user's after a crash.
        self.save()?;
        for (path, resource) in files {
            let path = normalize(path);
            if written.contains(path.strip_prefix(&self.base).unwrap_or(&path)) {
                replace_file(&path, resource)?;
            }
        }
        if self.entries.values_mut().filter_map(|entry| entry.outgoing.take()).count() > 0 {
            self.save()?;
        }
        let stale = self.entries.iter().filter(|(_, entry)| are_entries && entry.kind == kind && entry.run != self.run);
        let folder = normalize(folder);
        let stale = stale.map(|(path, entry)| (self.base.join(path), entry));
        stale
            .filter(|(path, _)| path.starts_with(&folder))
            .try_for_each(|(path, it)| self.take_back(&path, it, &folder))
    }

    /// When this run last wrote anything, if it wrote `path`.
    pub fn time_in_this_run(&self, path: &Path) -> Option<i64> {
        let path = normalize(path);
        self.entries.get(path.strip_prefix(&self.base).unwrap_or(&path)).filter(|entry| entry.run == self.run)?;
        Some(Resource::from_file(&self.folder.join("written.json")).ok()?.modified_millis())
    }

    fn take_back(&self, path: &Path, entry: &Entry, folder: &Path) -> Result<(), ArchiveError> {
        if let Some(former) = self.former(entry) {
            return replace_file(path, &former).map(|_| ());
        } else if path.exists() {
            std::fs::remove_file(path).map_err(ArchiveError::unwritable(path))?;
            sheaf_archive::note_change(path);
        }
        // maven-jar-plugin would pack the folders that are left empty.
        let mut above = path.ancestors().skip(1).take_while(|above| *above != folder);
        _ = above.try_for_each(std::fs::remove_dir);
        Ok(())
    }

    fn keep(&self, path: &Path) -> Result<String, ArchiveError> {
        let (checksum, size) = fingerprint_of(path)?;
        let name = format!("{checksum:08x}-{size}");
        replace_file(&self.folder.join("former").join(&name), &Resource::from_file(path)?).map(|_| name)
    }

    fn former(&self, entry: &Entry) -> Option<Resource> {
        Resource::from_file(&self.folder.join("former").join(entry.former.as_ref()?)).ok()
    }

    fn save(&self) -> Result<(), ArchiveError> {
        let file = self.folder.join("written.json");
        let json = serde_json::to_vec(&Stored { format: FORMAT, files: self.entries.clone() });
        let json = json.map_err(|cause| ArchiveError::unwritable(&file)(cause.into()))?;
        // It names the run, so it changes in every build. An IDE that heard of that would start the next.
        let write = || replace_file(&file, &Resource::from_bytes(json, "the record of written files"));
        sheaf_archive::record_changes(false, write).0.map(|_| ())
    }
}

fn fingerprint_of(path: &Path) -> Result<(u32, u64), ArchiveError> {
    Resource::from_file(path)?.copy_to(&mut io::sink(), path)
}
