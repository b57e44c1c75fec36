//! Listing a folder.

use std::fs::{self, FileType};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use sheaf_workers::spread;

use crate::entries::Entries;
use crate::{ArchiveError, Links, Refusal, listed_name};

/// A folder to list.
struct Branch {
    path: PathBuf,
    /// The folder's name from the root, with a final slash. The root's is empty.
    prefix: String,
    /// Whether every name on the way is UTF-8.
    is_utf8: bool,
    is_link: bool,
}

/// A file that is listed and cannot be read, so that it fails only a build that uses it.
pub(crate) struct Refused {
    pub name: String,
    pub path: PathBuf,
    pub refusal: Refusal,
}

/// What one folder holds directly, by the names from the root.
#[derive(Default)]
struct Children {
    files: Vec<String>,
    refused: Vec<Refused>,
    folders: Vec<Branch>,
}

/// Every file in `root` and in the folders below it that `enters` accepts by their names from the root.
pub(crate) fn list(root: &Path, enters: &dyn Fn(&str) -> bool) -> Result<(Entries, Vec<Refused>), ArchiveError> {
    let (mut entries, mut all_refused, mut links) = (Entries::default(), Vec::new(), Links::default());
    let mut level = vec![Branch { path: root.to_owned(), prefix: String::new(), is_utf8: true, is_link: false }];
    while !level.is_empty() {
        let listings = spread(&level, 4, children);
        for (branch, listing) in std::mem::take(&mut level).into_iter().zip(listings) {
            let Children { files, refused, folders } = match listing {
                // Another program has removed it since its parent was listed.
                Err(cause) if cause.kind() == ErrorKind::NotFound && !branch.prefix.is_empty() => continue,
                listing => listing.map_err(ArchiveError::unreadable(&branch.path))?,
            };
            let mut is_leaf = branch.is_utf8;
            for folder in folders {
                if !enters(folder.prefix.trim_end_matches('/')) {
                    is_leaf = false;
                } else if !folder.is_link || links.follow(&folder.path)? {
                    is_leaf = false;
                    level.push(folder);
                }
            }
            entries.leaf_folders.extend(is_leaf.then(|| branch.prefix.trim_end_matches('/').to_owned()));
            for name in files.iter().chain(refused.iter().map(|file| &file.name)) {
                entries.push(name, None);
            }
            all_refused.extend(refused);
        }
    }
    Ok((entries, all_refused))
}

fn children(branch: &Branch) -> io::Result<Children> {
    let mut children = Children::default();
    for child in fs::read_dir(&branch.path)? {
        let child = child?;
        let own_kind = match child.file_type() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => continue,
            kind => kind?,
        };
        let is_link = own_kind.is_symlink();
        let Some(kind) = (if is_link { target_kind(&child.path()) } else { Some(own_kind) }) else { continue };
        let file_name = child.file_name();
        let (name, is_utf8) = file_name
            .to_str()
            .map_or_else(|| (file_name.to_string_lossy(), false), |it| (listed_name(it), branch.is_utf8));
        if crate::leftovers::is_temporary(&name) {
            continue;
        }
        let name = [&*branch.prefix, &name].concat();
        if kind.is_dir() {
            children.folders.push(Branch { path: child.path(), prefix: name + "/", is_utf8, is_link });
        } else if let Some(refusal) = Refusal::for_type(kind).or((!is_utf8).then_some(Refusal::Name)) {
            children.refused.push(Refused { name, path: child.path(), refusal });
        } else {
            children.files.push(name);
        }
    }
    Ok(children)
}

/// `None` for a link that leads nowhere.
fn target_kind(link: &Path) -> Option<FileType> {
    fs::metadata(link).ok().map(|target| target.file_type())
}
