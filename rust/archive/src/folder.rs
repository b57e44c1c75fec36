//! Listing a folder.

use std::fs::{self, Metadata};
use std::io;
use std::path::Path;
use std::time::UNIX_EPOCH;

use crate::entries::{Entries, Stamp};
use crate::{ArchiveError, spread};

enum Child {
    Folder,
    File,
}

/// Every file below `root`. Links are followed, except those that lead nowhere or back to a folder above them.
pub(crate) fn list(root: &Path) -> Result<Entries, ArchiveError> {
    let mut entries = Entries::default();
    let mut level = vec![String::new()];
    while !level.is_empty() {
        let listings = spread(&level, 4, |prefix| children(&root.join(prefix), prefix));
        for (prefix, listing) in std::mem::take(&mut level).into_iter().zip(listings) {
            let listing = listing?;
            if !listing.iter().any(|(_, child)| matches!(child, Child::Folder)) {
                entries.leaf_folders.push(prefix.trim_end_matches('/').to_owned());
            }
            for (name, child) in listing {
                match child {
                    Child::Folder => level.push(name + "/"),
                    Child::File => entries.push(&name, None),
                }
            }
        }
    }
    Ok(entries)
}

fn children(folder: &Path, prefix: &str) -> Result<Vec<(String, Child)>, ArchiveError> {
    let mut children = Vec::new();
    for child in fs::read_dir(folder).map_err(ArchiveError::unreadable(folder))? {
        let child = child.map_err(ArchiveError::unreadable(folder))?;
        let unreadable = |cause| ArchiveError::unreadable(&child.path())(cause);
        let (name, kind) = (child.file_name(), child.file_type().map_err(unreadable)?);
        let found = if kind.is_symlink() {
            match fs::metadata(child.path()) {
                Ok(target) if target.is_file() => Child::File,
                Ok(target) if target.is_dir() && !is_cycle(&child.path()) => Child::Folder,
                _ => continue,
            }
        } else if kind.is_dir() {
            Child::Folder
        } else if kind.is_file() {
            Child::File
        } else {
            continue;
        };
        let name = name.to_str().ok_or_else(|| unreadable(io::Error::other("its name is not UTF-8")))?;
        if !crate::leftovers::is_temporary(name) {
            children.push(([prefix, name].concat(), found));
        }
    }
    Ok(children)
}

fn is_cycle(link: &Path) -> bool {
    let target = link.canonicalize().ok();
    link.ancestors().skip(1).any(|above| above.canonicalize().ok() == target)
}

pub(crate) fn stamp(metadata: &Metadata) -> Stamp {
    let age = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    Stamp {
        size: metadata.len(),
        modified_millis: age.and_then(|age| i64::try_from(age.as_millis()).ok()).unwrap_or(0),
    }
}
