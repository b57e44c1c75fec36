//! Replacing a file whole or not at all.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{ArchiveError, Resource, leftovers};

/// The next content of a file, written beside it. Dropping it leaves the file as it was.
pub struct Staged {
    temporary: NamedTempFile,
    target: PathBuf,
}

/// Gives `target` the content of `resource`. Returns whether that changed it. A target that ends in a slash
/// becomes a folder.
pub fn replace_file(target: &Path, resource: &Resource) -> Result<bool, ArchiveError> {
    if target.as_os_str().as_encoded_bytes().ends_with(b"/") {
        return fs::create_dir_all(target).map(|()| false).map_err(ArchiveError::unwritable(target));
    }
    if holds(target, resource)? {
        return Ok(false);
    }
    let mut staged = Staged::new(target)?;
    resource.copy_to(staged.file(), target)?;
    staged.commit()
}

fn holds(target: &Path, content: &Resource) -> Result<bool, ArchiveError> {
    Resource::if_file(target).map_or(Ok(false), |file| file.same_content(content))
}

impl Staged {
    pub fn new(target: &Path) -> Result<Self, ArchiveError> {
        let folder = target.parent().unwrap_or(Path::new("."));
        fs::create_dir_all(folder).map_err(ArchiveError::unwritable(target))?;
        let mut builder = tempfile::Builder::new();
        // A temporary file is private by default; the result should be as open as the umask lets it.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        builder.prefix(leftovers::PREFIX).suffix(leftovers::SUFFIX);
        let temporary = builder.tempfile_in(folder).map_err(ArchiveError::unwritable(target))?;
        leftovers::claim(temporary.as_file());
        Ok(Self { temporary, target: target.into() })
    }

    pub fn file(&mut self) -> &mut File {
        self.temporary.as_file_mut()
    }

    pub fn path(&self) -> &Path {
        self.temporary.path()
    }

    /// Puts the content in the file's place, unless the file holds it already. Returns whether it did.
    pub fn commit(self) -> Result<bool, ArchiveError> {
        if holds(&self.target, &Resource::from_file(self.path())?)? {
            return Ok(false);
        }
        self.temporary
            .persist(&self.target)
            .map_err(|failure| ArchiveError::unwritable(&self.target)(failure.error))?;
        crate::note_change(&self.target);
        Ok(true)
    }
}
