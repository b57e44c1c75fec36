//! Replacing a file whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sheaf_archive::{ArchiveError, Resource, real_path};
use sheaf_diagnostics::{Code, Diagnostic};
use tempfile::{NamedTempFile, TempPath};

use crate::patience::patiently;
use crate::{note_change, temporary};

/// The next content of an output. Dropping it leaves the output as it was.
///
/// A link stays a link and a file keeps its permissions. A device or a pipe gets the content written into it.
pub struct Staged {
    temporary: TempPath,
    /// While it is open, no other build takes the temporary file for that of a killed one.
    file: Option<File>,
    /// The output as the user named it.
    target: PathBuf,
    destination: Destination,
    /// Whether the content was compared with the output's before it was staged.
    is_known_to_differ: bool,
}

enum Destination {
    /// The file that the output's links lead to.
    File(PathBuf),
    Stream,
}

/// Gives `target` the content of `resource`, unless it is one of `inputs`. Returns whether that changed it.
pub fn replace_file(target: &Path, resource: &Resource, inputs: &[PathBuf]) -> Result<bool, Diagnostic> {
    stage_file(target, resource, inputs)?.map_or(Ok(false), Staged::commit)
}

/// [`replace_file`] for several files. None is replaced until all are written.
pub fn replace_files(files: &[(PathBuf, Resource)], inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    let staged = files.iter().filter_map(|(target, content)| stage_file(target, content, inputs).transpose());
    staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(|file| file.commit().map(drop))
}

/// The first half of [`replace_file`]. There is nothing to commit if `target` has that content already. A staged file
/// is closed, so any number can wait.
pub fn stage_file(target: &Path, resource: &Resource, inputs: &[PathBuf]) -> Result<Option<Staged>, Diagnostic> {
    if holds(target, resource)? {
        return Ok(None);
    }
    let mut staged = Staged::new(target, inputs)?;
    staged.write(|file, target| resource.copy_to(file, target))?;
    Ok(Some(Staged { file: None, is_known_to_differ: true, ..staged }))
}

/// Makes a folder, and those above it.
pub fn make_folder(folder: &Path) -> Result<(), Diagnostic> {
    Ok(fs::create_dir_all(folder).map_err(ArchiveError::unwritable(folder))?)
}

/// [`replace_file`] for content that is in memory.
pub fn replace_bytes(target: &Path, bytes: impl Into<Vec<u8>>, inputs: &[PathBuf]) -> Result<bool, Diagnostic> {
    replace_file(target, &Resource::from_bytes(bytes.into(), "the new content"), inputs)
}

/// Adds to the end of a record that the running goal has written. A kill may leave only the start of `bytes` there.
pub fn append_bytes(record: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let appended = File::options().append(true).open(record).and_then(|mut file| file.write_all(bytes));
    Ok(appended.map_err(ArchiveError::unwritable(record))?)
}

/// Moves a file or folder that the running goal has written under a stand-in's name to its own, on any file system.
pub fn move_written(from: &Path, to: &Path) -> Result<(), Diagnostic> {
    let removed = if from.is_dir() {
        make_folder(to)?;
        let children = fs::read_dir(from).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for child in children.map_err(ArchiveError::unreadable(from))?.iter().filter(|it| !it.path().is_symlink()) {
            move_written(&child.path(), &to.join(child.file_name()))?;
        }
        fs::remove_dir_all(from)
    } else {
        replace_file(to, &Resource::from_file(from)?, &[])?;
        patiently(|| fs::remove_file(from))
    };
    Ok(removed.map_err(ArchiveError::unwritable(from))?)
}

/// Empties a file for a program to print to, unless it is one of `inputs`.
pub fn open_redirect(target: &Path, inputs: &[PathBuf]) -> Result<File, Diagnostic> {
    refuse_input(target, inputs)?;
    let folder = target.parent().map_or(Ok(()), fs::create_dir_all);
    Ok(folder.and_then(|()| File::create(target)).map_err(ArchiveError::unwritable(target))?)
}

/// Fails if `target` is a file that one of `inputs` names too.
pub fn refuse_input(target: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    let size = |path: &Path| fs::metadata(path).ok().filter(Metadata::is_file).map(|it| it.len());
    let Some(own_size) = inputs.first().and_then(|_| size(target)) else { return Ok(()) };
    // A size costs less to ask than a real path.
    match inputs.iter().find(|input| size(input) == Some(own_size) && real_path(input) == real_path(target)) {
        Some(input) => {
            let message = format!("Writing {} would replace the input {}", target.display(), input.display());
            Err(Diagnostic::error(Code::OutputIsInput, message).remedy("Give the output another name or folder."))
        }
        None => Ok(()),
    }
}

fn holds(target: &Path, content: &Resource) -> Result<bool, ArchiveError> {
    Resource::if_file(target).map_or(Ok(false), |file| file.same_content(content))
}

impl Staged {
    /// Fails if `target` is one of `inputs`.
    pub fn new(target: &Path, inputs: &[PathBuf]) -> Result<Self, Diagnostic> {
        refuse_input(target, inputs)?;
        Ok(Self::beside(target).map_err(ArchiveError::unwritable(target))?)
    }

    fn beside(target: &Path) -> io::Result<Self> {
        let existing = fs::metadata(target).ok();
        if existing.as_ref().is_some_and(|it| !it.is_file() && !it.is_dir()) {
            return Ok(Self::of(NamedTempFile::new()?, target, Destination::Stream));
        }
        let file = if target.is_symlink() { real_path(target) } else { target.to_owned() };
        if file.is_symlink() {
            return Err(io::Error::other("its links lead in a circle"));
        }
        let temporary = temporary::create(file.parent().unwrap_or(Path::new(".")), existing.is_some())?;
        Ok(Self::of(temporary, target, Destination::File(file)))
    }

    fn of(temporary: NamedTempFile, target: &Path, destination: Destination) -> Self {
        let (file, temporary) = temporary.into_parts();
        Self { temporary, file: Some(file), target: target.into(), destination, is_known_to_differ: false }
    }

    /// Gives `write` the temporary file, and the output's name for its errors.
    pub fn write<T>(
        &mut self,
        write: impl FnOnce(&mut File, &Path) -> Result<T, ArchiveError>,
    ) -> Result<T, ArchiveError> {
        let closed = || ArchiveError::unwritable(&self.target)(io::Error::other("its content is complete"));
        write(self.file.as_mut().ok_or_else(closed)?, &self.target)
    }

    /// The temporary file.
    pub fn path(&self) -> &Path {
        &self.temporary
    }

    /// Puts the content in the output's place, unless the output holds it already. Returns whether it did.
    pub fn commit(self) -> Result<bool, Diagnostic> {
        let Self { temporary, file: _open, target, destination, is_known_to_differ } = self;
        let content = Resource::from_file(&temporary)?;
        match destination {
            Destination::File(file) if !is_known_to_differ && holds(&file, &content)? => return Ok(false),
            Destination::File(file) => {
                temporary::persist(temporary, &file).map_err(ArchiveError::unwritable(&target))?;
            }
            Destination::Stream => {
                let mut stream =
                    File::options().write(true).open(&target).map_err(ArchiveError::unwritable(&target))?;
                content.copy_to(&mut stream, &target)?;
            }
        }
        note_change(&target);
        Ok(true)
    }
}
