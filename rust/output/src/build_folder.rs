//! Removing files: inside the build folder they are deleted, and from anywhere else they are moved into it.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use sheaf_archive::{ArchiveError, Resource, normalize, real_path};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use crate::patience::patiently;
use crate::{Lock, note_change};

/// A message names this many files.
const MOST_NAMED: usize = 20;

/// A project's `target`: the folder that `mvn clean` deletes, and that therefore holds nothing of the user's.
#[derive(Clone, Debug)]
pub struct BuildFolder {
    project: PathBuf,
    path: PathBuf,
    /// `None` if it holds the project, and with that the user's files.
    real: Option<PathBuf>,
}

/// A file that was moved into the build folder, and not deleted.
#[derive(Debug)]
pub struct Kept {
    pub from: PathBuf,
    pub to: PathBuf,
}

impl BuildFolder {
    pub fn new(project: &Path, path: &Path) -> Self {
        let real = Some(real_path(path)).filter(|real| !real_path(project).starts_with(real));
        Self { project: normalize(project), path: normalize(path), real }
    }

    pub fn project(&self) -> &Path {
        &self.project
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// `target/sheaf`, with Sheaf's records and reports.
    pub fn state(&self) -> PathBuf {
        self.path.join("sheaf")
    }

    /// Whether what `path` leads to lies in the build folder.
    pub fn holds(&self, path: &Path) -> bool {
        self.real.as_ref().is_some_and(|real| real_path(path).starts_with(real))
    }

    /// A path as a record stores it and a message shows it: relative to the project, if it lies inside it.
    pub fn relative(&self, path: &Path) -> PathBuf {
        let path = normalize(path);
        path.strip_prefix(&self.project).map_or_else(|_| path.clone(), Path::to_owned)
    }

    /// Waits until no other goal works in this folder.
    pub fn lock(&self) -> Result<Lock, ArchiveError> {
        Lock::take(&self.state().join("build"))
    }

    /// Removes a file, or a link and not what it leads to. One that is gone already is no fault.
    pub fn remove(&self, file: &Path) -> Result<Option<Kept>, ArchiveError> {
        if file.symlink_metadata().is_err() {
            return Ok(None);
        }
        let is_inside = file.parent().is_some_and(|folder| self.holds(folder));
        let removed =
            if is_inside { patiently(|| remove_file_or_link(file)).map(|()| None) } else { self.keep(file).map(Some) };
        note_change(file);
        removed.map_err(ArchiveError::unwritable(file))
    }

    /// Removes all that `folder` holds, but for Sheaf's own state above it. No link below it is followed.
    pub fn empty(&self, folder: &Path) -> Result<Vec<Kept>, ArchiveError> {
        let state = real_path(&self.state());
        let (mut kept, mut folders, mut next) = (Vec::new(), vec![folder.to_owned()], 0);
        while let Some(folder) = folders.get(next).cloned() {
            next += 1;
            let children = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            let mut children = children.map_err(ArchiveError::unreadable(&folder))?;
            children.sort_by_key(fs::DirEntry::file_name);
            for child in children {
                if !child.file_type().is_ok_and(|kind| kind.is_dir()) {
                    kept.extend(self.remove(&child.path())?);
                } else if real_path(&child.path()) != state {
                    folders.push(child.path());
                }
            }
        }
        remove_empty_folders(&mut folders.into_iter().skip(1).collect());
        Ok(kept)
    }

    /// Deletes a kept file, because its place has been filled with a file that makes it worthless.
    pub fn forget(&self, kept: &Kept) {
        let root = self.state().join("kept");
        if fs::remove_file(&kept.to).is_ok() {
            _ = kept.to.ancestors().skip(1).take_while(|above| above.starts_with(&root)).try_for_each(fs::remove_dir);
        }
    }

    /// Says where files went. `message` is the kind of message, and `why` ends the sentence "Moved 2 files that ...".
    pub fn report(&self, kept: &[Kept], message: fn(String) -> Diagnostic, why: &str, out: &mut Diagnostics) {
        if kept.is_empty() {
            return;
        }
        let count = if kept.len() == 1 { "a file".to_owned() } else { format!("{} files", kept.len()) };
        let line = |it: &Kept| format!("{} -> {}", self.relative(&it.from).display(), self.relative(&it.to).display());
        let more = (kept.len() > MOST_NAMED).then(|| format!("and {} more", kept.len() - MOST_NAMED));
        let lines: Vec<_> = kept.iter().take(MOST_NAMED).map(line).chain(more).collect();
        let message = message(format!("Moved {count} that {why}:\n{}", lines.join("\n")));
        out.push(message.remedy("If one is yours, move it back before the build folder is cleaned."));
    }

    /// Moves a file to `kept/N/PATH`, with the lowest number that has that place free.
    fn keep(&self, file: &Path) -> io::Result<Kept> {
        let relative = self.relative(file);
        let name: PathBuf = relative.components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let (root, mut number) = (self.state().join("kept"), 1);
        fs::create_dir_all(&root)?;
        let to = loop {
            let to = root.join(number.to_string()).join(&name);
            match to.symlink_metadata() {
                Err(cause) if cause.kind() == ErrorKind::NotFound => break to,
                Err(cause) if cause.kind() != ErrorKind::NotADirectory => return Err(cause),
                _ => number += 1,
            }
        };
        to.parent().map(fs::create_dir_all).transpose()?;
        match patiently(|| fs::rename(file, &to)) {
            Err(cause) if cause.kind() == ErrorKind::CrossesDevices => {
                copy(file, &to).and_then(|()| fs::remove_file(file))
            }
            renamed => renamed,
        }?;
        Ok(Kept { from: file.to_owned(), to })
    }
}

impl Kept {
    /// The warning for [`BuildFolder::report`], where a kept file may be the user's.
    pub fn warning(message: String) -> Diagnostic {
        Diagnostic::warning(Code::FileMoved, message)
    }

    /// The notice for [`BuildFolder::report`], where the user has asked for the removal.
    pub fn notice(message: String) -> Diagnostic {
        Diagnostic::info(Code::FileMoved, message)
    }

    /// Whether its old place has a file with the same content again.
    pub fn is_back(&self) -> bool {
        let files = Resource::if_file(&self.from).zip(Resource::if_file(&self.to));
        files.is_some_and(|(new, old)| new.same_content(&old).unwrap_or(false))
    }
}

/// On Windows a link to a folder, or a junction, is itself a folder.
fn remove_file_or_link(path: &Path) -> io::Result<()> {
    if cfg!(windows) && path.is_symlink() && fs::remove_dir(path).is_ok() { Ok(()) } else { fs::remove_file(path) }
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    #[cfg(unix)]
    if from.is_symlink() {
        return std::os::unix::fs::symlink(fs::read_link(from)?, to);
    }
    if from.is_file() { fs::copy(from, to).map(drop) } else { Err(io::Error::other("it is no plain file")) }
}

/// The folders that writing `file` would make.
pub fn missing_folders(file: &Path) -> impl Iterator<Item = &Path> {
    file.ancestors().skip(1).take_while(|folder| folder.symlink_metadata().is_err())
}

/// Removes those of `folders` that are empty, the deepest first, and leaves the set with those that still exist.
pub fn remove_empty_folders(folders: &mut BTreeSet<PathBuf>) {
    for folder in std::mem::take(folders).into_iter().rev() {
        if !folder.is_symlink() && fs::remove_dir(&folder).is_ok() {
            note_change(&folder);
        } else if folder.symlink_metadata().is_ok_and(|it| it.is_dir()) {
            folders.insert(folder);
        }
    }
}
