//! What an output folder holds, before and after a step.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::time::SystemTime;

use sheaf_archive::{ArchiveError, is_temporary, listed_name, real_path};
use sheaf_output::BuildFolder;

/// Version control changes its own files at any time, and no step makes them.
const NEVER_LISTED: [&str; 3] = [".git", ".hg", ".svn"];

/// By the names below the folder. A link counts as a file, since what it leads to is not the step's.
#[derive(Default)]
pub struct Listing {
    pub files: BTreeMap<String, Stamp>,
    pub folders: BTreeSet<String>,
}

#[derive(PartialEq, Eq)]
pub struct Stamp {
    size: u64,
    pub modified: Option<SystemTime>,
}

impl Listing {
    /// An output that holds the build folder is listed without it.
    pub fn of(output: &Path, build: &BuildFolder) -> Result<Self, ArchiveError> {
        let (mut listing, mut prefixes) = (Self::default(), vec![String::new()]);
        let (root, skipped) = (real_path(output), [real_path(build.path()), real_path(&build.state())]);
        while let Some(prefix) = prefixes.pop() {
            let folder = output.join(&prefix);
            let children = match fs::read_dir(&folder) {
                Err(cause) if cause.kind() == ErrorKind::NotFound => continue,
                children => children.map_err(ArchiveError::unreadable(&folder))?,
            };
            for child in children.flatten() {
                let (Ok(name), Ok(metadata)) = (child.file_name().into_string(), child.metadata()) else { continue };
                if NEVER_LISTED.contains(&name.as_str()) || is_temporary(&name) {
                    continue;
                }
                let name = prefix.clone() + &listed_name(&name);
                if !metadata.is_dir() {
                    listing.files.insert(name, Stamp { size: metadata.len(), modified: metadata.modified().ok() });
                } else if !skipped.contains(&root.join(&name)) {
                    prefixes.push(format!("{name}/"));
                    listing.folders.insert(name);
                }
            }
        }
        Ok(listing)
    }
}
