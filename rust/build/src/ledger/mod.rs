//! The files that goals wrote where a build also reads, such as the manifest in the output directory.
//!
//! A goal sees each as a clean build would show it at that point: as an earlier goal of the build wrote it, as it does
//! with maven-bundle-plugin, or else as it was before Sheaf wrote it. So the last build never shapes the next.

mod record;
mod turn;
mod writing;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, Overlay, Resource, normalize};
use sheaf_diagnostics::Diagnostic;
use sheaf_output::{BuildFolder, Lock};

pub use self::record::Kind;
use self::record::{Entry, Layer, Record, copy_name, fingerprint};
pub use self::turn::{Execution, Turn};
pub use self::writing::Loose;

const RECORD: &str = "written.json";

/// What the rest of the build puts in the output directories.
pub trait Sources {
    /// What a file in an output directory is made from.
    fn source_of(&self, output: &Path) -> Option<Source>;

    /// Where a file is copied to as a resource.
    fn copies_of(&self, source: &Path) -> Vec<PathBuf>;
}

pub enum Source {
    Resource(PathBuf),
    /// The file is a class, and the project has its source.
    Java,
}

/// The record of a build folder. No other goal works in that folder for as long as the ledger lives.
pub struct Ledger<'a> {
    folder: BuildFolder,
    turn: Turn,
    sources: Box<dyn Sources + 'a>,
    record: Record,
    /// The folders in which a build that was stopped may have left temporary files.
    written_to: BTreeSet<PathBuf>,
    _lock: Option<Lock>,
}

impl<'a> Ledger<'a> {
    /// Waits for the other goals that work in `folder`.
    pub fn open(folder: BuildFolder, turn: Turn, sources: Box<dyn Sources + 'a>) -> Result<Self, Diagnostic> {
        let lock = folder.lock()?;
        Self::read(folder, turn, sources, Some(lock)).inspect(Self::tidy)
    }

    /// Like [`Self::open`], for a goal that may have nothing to write. It makes no folder, and needs no right to write.
    pub fn inspect(folder: BuildFolder, turn: Turn, sources: Box<dyn Sources + 'a>) -> Result<Self, Diagnostic> {
        let lock = folder.state().is_dir().then(|| folder.lock().ok()).flatten();
        Self::read(folder, turn, sources, lock)
    }

    fn read(
        folder: BuildFolder,
        turn: Turn,
        sources: Box<dyn Sources + 'a>,
        lock: Option<Lock>,
    ) -> Result<Self, Diagnostic> {
        let record = Record::read(&folder.state().join(RECORD))?;
        let files: Vec<_> = record.files.keys().map(|key| folder.project().join(key)).collect();
        let written_to = files.iter().filter_map(|file| file.parent().map(Path::to_owned)).collect();
        let mut ledger = Self { folder, turn, sources, record, written_to, _lock: lock };
        if ledger.record.folders.is_none() {
            for file in &files {
                ledger.claim_folders(file);
            }
        }
        let mut files = std::mem::take(&mut ledger.record.files);
        files.retain(|key, entry| ledger.is_still_own(&ledger.path(key), entry));
        ledger.record.files = files;
        Ok(ledger)
    }

    pub fn folder(&self) -> &BuildFolder {
        &self.folder
    }

    pub fn turn(&self) -> &Turn {
        &self.turn
    }

    pub fn sources(&self) -> &dyn Sources {
        &*self.sources
    }

    /// The file system as a clean build shows it to the running goal.
    pub fn disk(&self) -> Disk {
        let sees = |layer: &Layer| self.turn.sees(&layer.run, layer.execution.as_ref());
        let unpacked = self.record.files.iter().filter(|(_, it)| sees(&it.top) && it.top.kind == Kind::Unpacked);
        self.view(sees).with_unpacked(unpacked.map(|(key, _)| self.path(key)).collect())
    }

    /// The file system without what any goal wrote.
    pub fn untouched_disk(&self) -> Disk {
        self.view(|_| false)
    }

    /// When a goal last wrote anything, if an earlier goal of this build wrote `path`.
    pub fn time_in_this_build(&self, path: &Path) -> Option<i64> {
        let entry = self.record.files.get(&self.folder.relative(path))?;
        entry.layers().find(|layer| self.turn.sees(&layer.run, layer.execution.as_ref()))?;
        Some(Resource::if_file(&self.file())?.modified_millis())
    }

    /// Whether the record says who wrote a file.
    pub fn knows(&self, path: &Path) -> bool {
        let key = self.folder.relative(path);
        self.record.files.contains_key(&key)
            || self.record.supplied.get(&key).is_some_and(|supplied| fingerprint_of(path) == Some(*supplied))
    }

    /// Notes that another plugin supplies a file, though it looks generated.
    pub fn note_supplied(&mut self, path: &Path) {
        self.record.supplied.extend(fingerprint_of(path).map(|found| (self.folder.relative(path), found)));
    }

    /// Takes a file for the work of a goal that left no record: one of this run, or else of an earlier one.
    pub fn adopt(&mut self, path: &Path, kind: Kind) {
        let Some(fingerprint) = fingerprint_of(path) else { return };
        let run = if self.turn.is_after(path) { String::new() } else { self.turn.run.clone() };
        let entry = Entry::of(Layer { run, execution: None, fingerprint, kind });
        self.record.files.entry(self.folder.relative(path)).or_insert(entry);
        self.claim_folders(path);
    }

    /// Notes that a build without a record has worked here. An older file that an execution writes again is then Sheaf's.
    pub fn recover(&mut self) {
        self.record.recovering = self.turn.bound.iter().chain([&self.turn.execution]).cloned().collect();
    }

    /// Whether the build folder has no record.
    pub fn is_new(&self) -> bool {
        !self.file().exists()
    }

    /// Whether a recorded file is as Sheaf wrote it. Brings its entry up to date.
    fn is_still_own(&self, path: &Path, entry: &mut Entry) -> bool {
        let Some(found) = fingerprint_of(path) else { return false };
        if entry.outgoing.take() == Some(found) {
            // The goal that was to replace the file was stopped, so no later goal may take its content for that goal's.
            entry.top = Layer { run: String::new(), execution: None, fingerprint: found, kind: entry.top.kind };
        }
        // The compiler may have written the very bytes that Sheaf once copied in.
        let is_compiled = || entry.former.is_none() && matches!(self.sources.source_of(path), Some(Source::Java));
        found == entry.top.fingerprint && !is_compiled()
    }

    /// Takes the folders above a file for Sheaf's, but for the output directory and what lies outside the build folder.
    fn claim_folders(&mut self, file: &Path) {
        let is_deep = |above: &&Path| above.strip_prefix(self.folder.path()).is_ok_and(|it| it.iter().count() > 1);
        let file = normalize(file);
        let folders = file.ancestors().skip(1).take_while(is_deep).map(|above| self.folder.relative(above));
        self.record.folders.get_or_insert_default().extend(folders);
    }

    fn view(&self, sees: impl Fn(&Layer) -> bool) -> Disk {
        let mut overlay = Overlay::new();
        for (key, entry) in self.record.files.iter().filter(|(_, entry)| !sees(&entry.top)) {
            let (path, content) = (self.path(key), self.content(key, entry, entry.covered.iter().rfind(|it| sees(it))));
            // Where a goal writes into a resource folder, the next build copies that among the classes.
            let copies = self.sources.copies_of(&path).into_iter();
            let copies = copies.filter(|copy| fingerprint_of(copy) == Some(entry.top.fingerprint));
            overlay.extend(copies.chain([path.clone()]).map(|path| (path, content.clone())));
        }
        Disk::default().with_files(&overlay).not_listing(&self.folder.state(), |_, _| true)
    }

    /// What a layer of an entry holds, or without one what the file would hold if no goal had written it.
    fn content(&self, key: &Path, entry: &Entry, layer: Option<&Layer>) -> Option<Resource> {
        let copy = |folder: &str, name: &str| Resource::if_file(&self.folder.state().join(folder).join(name));
        match (layer, &entry.former) {
            (Some(layer), _) if layer.fingerprint == entry.top.fingerprint => Resource::if_file(&self.path(key)),
            (Some(layer), _) => copy("covered", &copy_name(layer.fingerprint)),
            (None, Some(name)) if !entry.was_resource || self.resource_of(key).is_some() => copy("former", name),
            (None, _) => {
                let source = self.resource_of(key)?;
                match self.record.files.get(&self.folder.relative(&source)) {
                    Some(written) => copy("former", written.former.as_ref()?),
                    None => Resource::if_file(&source),
                }
            }
        }
    }

    fn resource_of(&self, key: &Path) -> Option<PathBuf> {
        if let Source::Resource(source) = self.sources.source_of(&self.path(key))? { Some(source) } else { None }
    }

    fn path(&self, key: &Path) -> PathBuf {
        self.folder.project().join(key)
    }

    fn file(&self) -> PathBuf {
        self.folder.state().join(RECORD)
    }
}

fn fingerprint_of(path: &Path) -> Option<record::Fingerprint> {
    fingerprint(&Resource::if_file(path)?).ok()
}
