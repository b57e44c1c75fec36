//! Listing a folder.

use std::fs::{self, Metadata};
use std::io;
use std::path::Path;
use std::time::UNIX_EPOCH;

use rayon::prelude::*;

use crate::ArchiveError;
use crate::archive::Entries;

/// Every file below `root`. Links are followed, except those that lead nowhere or back to a folder above them.
pub(crate) fn list(root: &Path) -> Result<Entries, ArchiveError> {
    let mut entries = Entries::default();
    let mut level = vec![String::new()];
    while !level.is_empty() {
        let listings: Vec<_> = level.par_iter().map(|prefix| children(&root.join(prefix), prefix)).collect();
        for (prefix, listing) in std::mem::take(&mut level).into_iter().zip(listings) {
            let listing = listing?;
            if !listing.iter().any(|(_, metadata)| metadata.is_dir()) {
                entries.leaf_folders.push(prefix.trim_end_matches('/').to_owned());
            }
            for (name, metadata) in listing {
                if metadata.is_dir() {
                    level.push(name + "/");
                } else if metadata.is_file() {
                    entries.push(&name, metadata.len(), modified_millis(&metadata), None);
                }
            }
        }
    }
    Ok(entries)
}

fn children(folder: &Path, prefix: &str) -> Result<Vec<(String, Metadata)>, ArchiveError> {
    let mut children = Vec::new();
    for child in fs::read_dir(folder).map_err(ArchiveError::unreadable(folder))? {
        let child = child.map_err(ArchiveError::unreadable(folder))?;
        let unreadable = |cause| ArchiveError::unreadable(&child.path())(cause);
        let mut metadata = child.metadata().map_err(unreadable)?;
        if metadata.is_symlink() {
            match fs::metadata(child.path()) {
                Ok(target) if !(target.is_dir() && is_cycle(&child.path())) => metadata = target,
                _ => continue,
            }
        }
        let name =
            child.file_name().into_string().map_err(|_| unreadable(io::Error::other("its name is not UTF-8")))?;
        if !crate::leftovers::is_temporary(&name) {
            children.push((format!("{prefix}{name}"), metadata));
        }
    }
    Ok(children)
}

fn is_cycle(link: &Path) -> bool {
    let target = link.canonicalize().ok();
    link.ancestors().skip(1).any(|above| above.canonicalize().ok() == target)
}

pub(crate) fn modified_millis(metadata: &Metadata) -> i64 {
    let age = metadata.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    age.and_then(|age| i64::try_from(age.as_millis()).ok()).unwrap_or(0)
}
