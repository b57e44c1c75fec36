//! Writing a goal's files, and taking back those that no goal writes any more.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use sheaf_archive::{Resource, normalize};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::{
    Kept, Staged, missing_folders, refuse_input, remove_empty_folders, remove_temporary_files, replace_file, stage_file,
};

use super::record::{Entry, Kind, Layer, Record, copy_name, fingerprint};
use super::{Ledger, Source};

/// A file that a goal writes where a build may also read.
#[derive(Clone)]
pub struct Loose {
    pub path: PathBuf,
    pub content: Resource,
    pub kind: Kind,
}

impl Ledger<'_> {
    /// [`Self::stage`], the renames and [`Self::finish`] at once, for files that are read from no open jar.
    pub fn write(&mut self, files: &[Loose], folders: &[PathBuf], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        self.stage(files, folders, &[], out)?.into_iter().try_for_each(|file| file.commit().map(drop))?;
        self.finish()
    }

    /// Takes back what is out of date, and records and stages all of the running goal's files; of two with one path
    /// the later counts. `folders` are those that the goal reads its classes from and writes to, and `inputs` the files
    /// that it must not replace.
    pub(crate) fn stage(
        &mut self,
        files: &[Loose],
        folders: &[PathBuf],
        inputs: &[PathBuf],
        out: &mut Diagnostics,
    ) -> Result<Vec<Staged>, Diagnostic> {
        let files: BTreeMap<_, _> = files.iter().map(|it| (self.folder.relative(&it.path), it)).collect();
        for file in files.values().filter(|it| !it.path.starts_with(self.folder.path())) {
            refuse_input(&file.path, inputs)?;
        }
        // Old files go first: on a disk that ignores case, a new name may be the same file as an old one.
        self.take_back(&files, folders, out)?;
        let mut kept = Vec::new();
        for (key, file) in &files {
            kept.extend(self.enter(key, file)?);
        }
        self.record.recovering.retain(|it| *it != self.turn.execution && self.turn.bound.contains(it));
        // The record comes before the files: one that it did not name would pass for the user's after a crash.
        self.save()?;
        self.folder.report(&kept, Kept::notice, "the goal replaces", out);
        let own = files.iter().filter(|(key, _)| self.record.files.contains_key(*key));
        own.filter_map(|(_, file)| stage_file(&file.path, &file.content, &[]).transpose()).collect()
    }

    /// Notes that the staged files are in their places.
    pub(crate) fn finish(&mut self) -> Result<(), Diagnostic> {
        if self.record.files.values_mut().filter_map(|entry| entry.outgoing.take()).count() > 0 {
            self.save()?;
        }
        self.remove_unused_copies()
    }

    /// For a goal that is skipped. Its files stay, and later goals no longer take them for part of their build.
    pub fn disown(&mut self) -> Result<(), Diagnostic> {
        let layers = self.record.files.values_mut().flat_map(|it| it.covered.iter_mut().chain([&mut it.top]));
        let own = layers.filter_map(|layer| layer.execution.take_if(|it| *it == self.turn.execution));
        if own.count() > 0 { self.save() } else { Ok(()) }
    }

    /// Removes the temporary files of a build that was stopped, which another plugin would pack.
    pub(super) fn tidy(&self) {
        let state = self.folder.state();
        let own = [self.folder.path().to_owned(), state.join("former"), state.join("covered"), state];
        self.written_to.iter().chain(&own).for_each(|folder| remove_temporary_files(folder));
    }

    fn take_back(
        &mut self,
        written: &BTreeMap<PathBuf, &Loose>,
        folders: &[PathBuf],
        out: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        let folders: Vec<_> = folders.iter().map(|folder| normalize(folder)).collect();
        let others: Vec<_> = self.record.files.keys().filter(|key| !written.contains_key(*key)).cloned().collect();
        let mut kept = Vec::new();
        let result = others.iter().try_for_each(|key| {
            let is_near = folders.iter().any(|folder| self.path(key).starts_with(folder));
            self.take_back_file(key, is_near).map(|moved| kept.extend(moved))
        });
        self.folder.report(&kept, Kept::notice, "the bundle no longer holds", out);
        // maven-jar-plugin would pack the folders that are left empty.
        let mut made = self.record.folders.iter().flatten().map(|key| self.path(key)).collect();
        remove_empty_folders(&mut made);
        self.record.folders = Some(made.iter().map(|folder| self.folder.relative(folder)).collect());
        result
    }

    fn take_back_file(&mut self, key: &Path, is_near: bool) -> Result<Option<Kept>, Diagnostic> {
        let (path, entry) = (self.path(key), &self.record.files[key]);
        let is_current = |layer: &&Layer| !self.turn.outdates(&layer.run, layer.execution.as_ref(), is_near);
        let mut layers: Vec<_> = entry.layers().filter(is_current).cloned().collect();
        // A manifest outside the build folder is there for an IDE, and often under version control.
        if layers.len() > entry.covered.len() || (entry.top.kind == Kind::Manifest && !self.folder.holds(&path)) {
            return Ok(None);
        }
        let content = self.content(key, entry, layers.last());
        let uncovered = layers.pop().map(|top| Entry { top, covered: layers, ..entry.clone() });
        if let Some(uncovered) = &uncovered {
            let outgoing = Some(entry.top.fingerprint);
            self.record.files.insert(key.to_owned(), Entry { outgoing, ..uncovered.clone() });
            self.save()?;
        }
        let kept = match &content {
            Some(content) => replace_file(&path, content, &[]).map(|_| None)?,
            None => self.folder.remove(&path)?,
        };
        match uncovered.filter(|_| content.is_some()) {
            Some(uncovered) => self.record.files.insert(key.to_owned(), uncovered),
            None => self.record.files.remove(key),
        };
        Ok(kept)
    }

    /// Records a file that is about to be written, and keeps what it covers. Returns the copy of a file from outside
    /// the build folder. A file that is there already, and is not Sheaf's, gets no entry.
    fn enter(&mut self, key: &Path, file: &Loose) -> Result<Option<Kept>, Diagnostic> {
        let (path, state) = (self.path(key), self.folder.state());
        let top = Layer {
            run: self.turn.run.clone(),
            execution: self.turn.own().cloned(),
            fingerprint: fingerprint(&file.content)?,
            kind: file.kind,
        };
        let (mut entry, mut kept) = (Entry::of(top), None);
        let existing = Resource::if_file(&path);
        if let Some(earlier) = self.record.files.get(key) {
            let seen = earlier.layers().filter(|layer| self.turn.sees(&layer.run, layer.execution.as_ref()));
            let outgoing = Some(earlier.top.fingerprint).filter(|it| *it != entry.top.fingerprint);
            entry = Entry { top: entry.top, covered: seen.cloned().collect(), outgoing, ..earlier.clone() };
            let is_covered = |it: &_| entry.covered.iter().any(|layer| layer.fingerprint == *it);
            if let Some((covered, content)) = outgoing.filter(is_covered).zip(existing) {
                keep(&state.join("covered").join(copy_name(covered)), &content)?;
            }
        } else if let Some(existing) = existing {
            let (source, found) = (self.sources.source_of(&path), fingerprint(&existing)?);
            let is_recovering = self.record.recovering.contains(&self.turn.execution);
            if is_recovering && source.is_none() && self.turn.is_after(&path) && self.folder.holds(&path) {
                entry.outgoing = Some(found).filter(|it| *it != entry.top.fingerprint);
                self.claim_folders(&path);
            } else if file.kind != Kind::Manifest && found == entry.top.fingerprint {
                return Ok(None);
            } else {
                let copy = state.join("former").join(entry.former.insert(copy_name(found)));
                keep(&copy, &existing)?;
                entry.was_resource = matches!(source, Some(Source::Resource(_)));
                let is_lost = found != entry.top.fingerprint && !self.folder.holds(&path);
                kept = is_lost.then(|| Kept { from: path.clone(), to: copy });
            }
        }
        let made = missing_folders(&path).filter(|folder| *folder != self.folder.path());
        self.record.folders.get_or_insert_default().extend(made.map(|folder| self.folder.relative(folder)));
        self.record.files.insert(key.to_owned(), entry);
        Ok(kept)
    }

    fn remove_unused_copies(&self) -> Result<(), Diagnostic> {
        let layers = self.record.files.values().flat_map(|entry| &entry.covered);
        let used: BTreeSet<std::ffi::OsString> = layers.map(|layer| copy_name(layer.fingerprint).into()).collect();
        let copies = std::fs::read_dir(self.folder.state().join("covered")).into_iter().flatten().flatten();
        let mut unused = copies.filter(|copy| !used.contains(&copy.file_name()));
        let remove = || unused.try_for_each(|copy| self.folder.remove(&copy.path()).map(drop));
        Ok(sheaf_output::record_changes(false, remove).0?)
    }

    fn save(&self) -> Result<(), Diagnostic> {
        let Record { files, supplied, recovering, .. } = &self.record;
        let is_empty = files.is_empty() && supplied.is_empty() && recovering.is_empty();
        if is_empty && self.is_new() { Ok(()) } else { self.record.write(&self.file()) }
    }
}

/// Copies a file into Sheaf's state, which is nothing for an IDE to read.
fn keep(copy: &Path, content: &Resource) -> Result<(), Diagnostic> {
    sheaf_output::record_changes(false, || replace_file(copy, content, &[])).0.map(drop)
}
