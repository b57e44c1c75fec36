//! Which links to folders a walk through a folder follows.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::ArchiveError;
use crate::limits::MAX_REPEATS;

/// The links that one walk has followed.
#[derive(Default)]
pub struct Links {
    targets: HashSet<PathBuf>,
    /// How many led to a folder that an earlier one had led to.
    repeats: usize,
}

impl Links {
    /// Whether to enter the folder that `link` leads to. A link back to a folder above it is passed over.
    pub fn follow(&mut self, link: &Path) -> Result<bool, ArchiveError> {
        let Ok(target) = link.canonicalize() else { return Ok(false) };
        if link.ancestors().skip(1).any(|above| above.canonicalize().is_ok_and(|above| above == target)) {
            return Ok(false);
        }
        self.repeats += usize::from(!self.targets.insert(target));
        if self.repeats > MAX_REPEATS {
            Err(ArchiveError::TooManyLinks { place: link.display().to_string() })
        } else {
            Ok(true)
        }
    }
}
