//! Listing a folder.

use std::fs::{self, DirEntry, FileType};
use std::io;
use std::path::Path;

use crate::entries::Entries;
use crate::{ArchiveError, race};

/// What one folder holds directly, by the names from the root.
#[derive(Default)]
struct Children {
    files: Vec<String>,
    /// Each ends in a slash.
    folders: Vec<String>,
}

/// Every file below `root`. Links are followed, except those that lead nowhere or back to a folder above them.
pub(crate) fn list(root: &Path) -> Result<Entries, ArchiveError> {
    let mut entries = Entries::default();
    let mut level = vec![String::new()];
    while !level.is_empty() {
        let root = root.to_owned();
        let listings = race(level.clone(), 4, || (), move |(), prefix| children(&root.join(prefix), prefix));
        for (prefix, listing) in std::mem::take(&mut level).into_iter().zip(listings) {
            let Children { files, folders } = listing?;
            if folders.is_empty() {
                entries.leaf_folders.push(prefix.trim_end_matches('/').to_owned());
            }
            level.extend(folders);
            for name in files {
                entries.push(&name, None);
            }
        }
    }
    Ok(entries)
}

fn children(folder: &Path, prefix: &str) -> Result<Children, ArchiveError> {
    let mut children = Children::default();
    for child in fs::read_dir(folder).map_err(ArchiveError::unreadable(folder))? {
        let child = child.map_err(ArchiveError::unreadable(folder))?;
        let unreadable = |cause| ArchiveError::unreadable(&child.path())(cause);
        let (list, end) = match followed(&child).map_err(unreadable)? {
            Some(kind) if kind.is_file() => (&mut children.files, ""),
            Some(kind) if kind.is_dir() => (&mut children.folders, "/"),
            _ => continue,
        };
        let name = child.file_name();
        let name = name.to_str().ok_or_else(|| unreadable(io::Error::other("its name is not UTF-8")))?;
        if !crate::leftovers::is_temporary(name) {
            list.push([prefix, name, end].concat());
        }
    }
    Ok(children)
}

/// What a child is or leads to. `None` for a link that is not followed.
fn followed(child: &DirEntry) -> io::Result<Option<FileType>> {
    let kind = child.file_type()?;
    if !kind.is_symlink() {
        return Ok(Some(kind));
    }
    let link = child.path();
    Ok(fs::metadata(&link).ok().map(|target| target.file_type()).filter(|kind| !(kind.is_dir() && is_cycle(&link))))
}

fn is_cycle(link: &Path) -> bool {
    let target = link.canonicalize().ok();
    link.ancestors().skip(1).any(|above| above.canonicalize().ok() == target)
}
