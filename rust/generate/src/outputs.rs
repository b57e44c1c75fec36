//! Which files are a step's, and taking them back.
//!
//! A command does not say what it writes, so a file that appears in the output while the step runs counts as the step's.
//! The user may have saved it there, which is why [`BuildFolder`] deletes none outside the build folder.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::SystemTime;

use sheaf_archive::{ArchiveError, is_safe_name, real_path};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::{BuildFolder, Kept, remove_empty_folders, remove_temporary_files};

use crate::heartbeat;
use crate::listing::Listing;
use crate::state::{Record, State, Withdrawn, checksum_of_output, output_of};

/// Removes what the rest of the build has made of files that are gone.
pub type FollowUp<'a> = &'a dyn Fn(&[Withdrawn]) -> Result<(), Diagnostic>;

/// What a goal has removed so far. The steps may yet write some of it again.
pub struct Removals<'a> {
    folder: &'a BuildFolder,
    pub withdrawn: Vec<Withdrawn>,
    kept: Vec<(Kept, Cause)>,
}

/// Why a file was removed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The file appeared while a step ran.
    Appeared,
    /// JavaGen wrote the file.
    Expanded,
    /// The file lay in a folder that `clear` empties.
    Cleared,
    /// The file lay where JavaGen writes, and was not JavaGen's.
    InTheWay,
}

/// Takes back all that the steps of a record made, and removes the record.
pub fn take_back(
    record_file: &Path,
    project: &str,
    folder: &BuildFolder,
    follow_up: FollowUp<'_>,
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let Some(mut state) = State::read(record_file, project)? else { return Ok(()) };
    close_interrupted(&mut state, record_file, folder)?;
    let mut removals = Removals::new(folder, &state);
    let result = removals.drop_steps(&mut state, |_| false);
    follow_up(&removals.finish(out))?;
    Ok(result.and_then(|_| folder.remove(record_file)).map(drop)?)
}

/// Gives a step that was killed the files that appeared in its output while it lived.
pub fn close_interrupted(state: &mut State, record_file: &Path, folder: &BuildFolder) -> Result<(), ArchiveError> {
    for (key, record) in &mut state.steps {
        let Some(before) = record.running.take() else { continue };
        let output = folder.project().join(output_of(key));
        let mut now = Listing::of(&output, folder)?;
        for name in now.folders.iter().map(String::as_str).chain([""]) {
            remove_temporary_files(&output.join(name));
        }
        // The user has had any time since to write there. In the build folder, only a command that outlived its build has.
        if !folder.holds(&output) {
            let end = heartbeat::end(record_file).unwrap_or_else(SystemTime::now);
            now.files.retain(|_, stamp| stamp.modified.is_some_and(|time| time <= end));
            now.folders.retain(|name| now.files.keys().any(|file| Path::new(file).starts_with(name)));
        }
        record.note(&output, &now, |name| !before.contains(name), folder);
    }
    Ok(())
}

impl Record {
    /// Takes the files and folders of `listing` that `is_new` selects for the step's own.
    pub fn note(&mut self, output: &Path, listing: &Listing, is_new: impl Fn(&str) -> bool, folder: &BuildFolder) {
        let files = listing.files.keys().filter(|name| is_new(name));
        self.made.extend(files.filter_map(|name| Some((name.clone(), checksum_of_output(&output.join(name))?))));
        let folders = listing.folders.iter().filter(|name| is_new(name));
        self.folders.get_or_insert_default().extend(folders.map(|name| folder.relative(&output.join(name))));
    }
}

impl<'a> Removals<'a> {
    /// Goes on from where the last goal with this state was stopped, if it was.
    pub fn new(folder: &'a BuildFolder, state: &State) -> Self {
        Self { folder, withdrawn: state.withdrawn.clone(), kept: Vec::new() }
    }

    /// Forgets the steps that `is_live` does not select, and takes back what they made. Returns whether there were any.
    pub fn drop_steps(&mut self, state: &mut State, is_live: impl Fn(&str) -> bool) -> Result<bool, ArchiveError> {
        let gone: Vec<_> = state.steps.extract_if(.., |key, _| !is_live(key)).collect();
        let mut folders = BTreeSet::new();
        let has_dropped = !gone.is_empty();
        for (key, mut record) in gone.into_iter().filter(|(_, record)| !record.keeps) {
            self.take_back(&mut record, &self.folder.project().join(output_of(&key)), Cause::Appeared)?;
            folders.extend(record.folders.into_iter().flatten());
        }
        // A folder that still holds another step's files goes with the last of them.
        let mut left = folders.iter().map(|it| self.folder.project().join(it)).collect();
        remove_empty_folders(&mut left);
        for record in state.steps.values_mut() {
            record.folders.get_or_insert_default().extend(left.iter().map(|it| self.folder.relative(it)));
        }
        Ok(has_dropped)
    }

    /// Removes the files that a step made, unless someone has edited them since, and then its folders that are empty.
    /// `cause` is that of the files which JavaGen has not written.
    pub fn take_back(&mut self, record: &mut Record, output: &Path, cause: Cause) -> Result<(), ArchiveError> {
        let (base, real_output) = (self.folder.project(), real_path(output));
        // A folder of the step's may have become a link since.
        let is_inside = |file: &Path| file.parent().is_some_and(|it| real_path(it).starts_with(&real_output));
        let made = std::mem::take(&mut record.made).into_iter().filter(|(name, _)| is_safe_name(name));
        let made = made.map(|(name, sum)| (output.join(name), sum, cause)).filter(|it| is_inside(&it.0));
        let expanded = std::mem::take(&mut record.expanded).into_iter();
        let files: Vec<_> = expanded.map(|(path, sum)| (base.join(path), sum, Cause::Expanded)).chain(made).collect();
        let mut folders: BTreeSet<_> = record.folders.iter().flatten().map(|it| base.join(it)).collect();
        for (file, checksum, cause) in files {
            if record.folders.is_none() && self.folder.holds(&file) {
                folders.extend(file.ancestors().skip(1).take_while(|it| *it != output).map(Path::to_owned));
            }
            if file.symlink_metadata().is_err() || checksum_of_output(&file) == Some(checksum) {
                self.remove(&file, cause)?;
                let name = file.strip_prefix(output).unwrap_or(&file).to_owned();
                self.withdrawn.push(Withdrawn { file: self.folder.relative(&file), name, checksum });
            }
        }
        remove_empty_folders(&mut folders);
        record.folders = Some(folders.iter().map(|it| self.folder.relative(it)).collect());
        Ok(())
    }

    pub fn remove(&mut self, file: &Path, cause: Cause) -> Result<(), ArchiveError> {
        self.kept.extend(self.folder.remove(file)?.map(|kept| (kept, cause)));
        Ok(())
    }

    pub fn empty(&mut self, output: &Path) -> Result<(), ArchiveError> {
        if output.is_dir() {
            self.kept.extend(self.folder.empty(output)?.into_iter().map(|kept| (kept, Cause::Cleared)));
        }
        Ok(())
    }

    /// Deletes the kept files that a step has made again, names the others, and returns the files that stay gone.
    pub fn finish(&mut self, out: &mut Diagnostics) -> Vec<Withdrawn> {
        let (folder, mut withdrawn) = (self.folder, std::mem::take(&mut self.withdrawn));
        let (mut doubtful, mut in_the_way, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for (file, cause) in self.kept.drain(..) {
            match (cause, file.from.symlink_metadata().is_ok()) {
                (Cause::Expanded, true) => folder.forget(&file),
                _ if file.is_back() => folder.forget(&file),
                (Cause::Appeared, false) => doubtful.push(file),
                (Cause::InTheWay, _) => in_the_way.push(file),
                _ => others.push(file),
            }
        }
        folder.report(&doubtful, Kept::warning, "appeared while a step ran, and that no step makes now", out);
        folder.report(&in_the_way, Kept::warning, "JavaGen replaces and has not written", out);
        folder.report(&others, Kept::notice, "lay in a step's output", out);
        withdrawn.retain(|it| folder.project().join(&it.file).symlink_metadata().is_err());
        withdrawn
    }
}
