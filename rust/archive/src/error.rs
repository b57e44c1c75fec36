//! What can go wrong with a file.

use std::fmt::Display;
use std::io;
use std::path::Path;

use sheaf_diagnostics::{Code, Diagnostic};

use crate::Refusal;
use crate::limits::{MAX_KEPT_BYTES, MAX_REPEATS};

#[derive(Debug, thiserror::Error)]
pub enum ArchiveError {
    #[error("Cannot read {place}: {cause}")]
    Unreadable { place: String, cause: io::Error },
    #[error("Cannot read {place}: {refusal}")]
    Refused { place: String, refusal: Refusal },
    #[error("Links lead into the same folders again more than {MAX_REPEATS} times, the last at {place}")]
    TooManyLinks { place: String },
    #[error("{place} is damaged: {cause}")]
    Damaged { place: String, cause: String },
    #[error("{place} holds {size} bytes, over the limit of {limit} for an entry that is read into memory")]
    TooLarge { place: String, size: u64, limit: u64 },
    #[error("With {place}, the build would keep more than {} MiB in memory", MAX_KEPT_BYTES >> 20)]
    TooMuchKept { place: String },
    #[error("Cannot write {place}: {cause}")]
    Unwritable { place: String, cause: io::Error },
}

impl ArchiveError {
    pub fn unreadable(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Unreadable { place: path.display().to_string(), cause }
    }

    pub fn unwritable(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Unwritable { place: path.display().to_string(), cause }
    }

    pub(crate) fn damaged(place: impl Display, cause: impl Display) -> Self {
        Self::Damaged { place: place.to_string(), cause: cause.to_string() }
    }
}

impl From<ArchiveError> for Diagnostic {
    fn from(error: ArchiveError) -> Self {
        let message = error.to_string();
        match error {
            ArchiveError::Unreadable { .. } => {
                Self::error(Code::UnreadableFile, message).remedy("Check that it exists and that you may read it.")
            }
            ArchiveError::Refused { refusal: Refusal::Name, .. } => Self::error(Code::UnreadableFile, message)
                .remedy("Rename it, or leave it out. The names in a jar are UTF-8."),
            ArchiveError::Refused { .. } => Self::error(Code::UnreadableFile, message)
                .remedy("Save the content in a file and name that, or leave it out."),
            ArchiveError::TooManyLinks { .. } => Self::error(Code::LinkLimit, message)
                .remedy("Remove the links between these folders, or exclude the folders."),
            ArchiveError::Damaged { .. } => Self::error(Code::DamagedJar, message)
                .remedy("Build the jar again, or delete it from the local repository so that Maven downloads it again.")
                .on_command_line(
                    "Name a jar, or build or download this one again. sheaf build makes the jar of a bnd file.",
                ),
            ArchiveError::TooLarge { .. } => Self::error(Code::EntryTooLarge, message)
                .remedy("Leave the entry out, or copy it without analysing or preprocessing it."),
            ArchiveError::TooMuchKept { .. } => Self::error(Code::MemoryLimit, message)
                .remedy("Copy large files without preprocessing them, embed jars from files, or split the bundle."),
            ArchiveError::Unwritable { cause, .. } if cause.kind() == io::ErrorKind::ResourceBusy => {
                Self::error(Code::UnwritableFile, message).remedy(
                    "Close the program that has it open, such as an IDE, a running application or a virus scanner, and \
                     check that it is not read-only. The previous file is unchanged.",
                )
            }
            ArchiveError::Unwritable { .. } => Self::error(Code::UnwritableFile, message)
                .remedy("Check the free space, the folder's permissions, and that no folder has its name. The previous file is unchanged."),
        }
    }
}
