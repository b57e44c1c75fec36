//! Temporary links with ASCII names, for paths that are not UTF-8 on disk.
//!
//! The goals resolve `..` in a path's text, so a link cannot stand alone. It lies in a copy of the folders above its
//! target, and each of those has links to all else that its original holds:
//!
//! ```text
//! /tmp/sheaf-paths-Xb3k9q/home/jos_e9_  ->  /home/josé
//! /tmp/sheaf-paths-Xb3k9q/home/shared   ->  /home/shared
//! ```

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use sheaf_archive::{Aliases, ArchiveError};
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_output::move_written;
use tempfile::TempDir;

use super::scan::Found;

pub struct Links {
    aliases: Aliases,
    /// Each target has a tree of its own, since a target may lie above another.
    trees: BTreeMap<PathBuf, Tree>,
}

struct Tree {
    /// Dropping it removes the links, and follows none.
    _root: TempDir,
    /// Each copied folder from the root down, with its original.
    folders: Vec<(PathBuf, PathBuf)>,
    link: PathBuf,
}

impl Links {
    pub fn new(aliases: Aliases) -> Self {
        Self { aliases, trees: BTreeMap::new() }
    }

    /// The path of the link to `found`.
    pub fn to(&mut self, found: &Found<'_>) -> Result<String, Diagnostic> {
        let mut names = Vec::new();
        for (text, name) in found.names().filter(|(text, _)| *text != ".") {
            if text == ".." {
                names.pop();
            } else {
                names.push((text, name));
            }
        }
        let target = Path::new("/").join(names.iter().map(|(_, name)| name).collect::<PathBuf>());
        if !self.trees.contains_key(&target) {
            let temporary = Some(env::temp_dir()).filter(|it| it.is_absolute() && it.as_os_str().is_ascii());
            let temporary = temporary.unwrap_or_else(|| "/tmp".into());
            let tree = self.tree(&temporary, &names).map_err(|cause| {
                let path: String = names.iter().flat_map(|(text, _)| ["/", text]).collect();
                let message = format!(
                    "{path} is not UTF-8 on disk, and Sheaf cannot link to it from {}: {cause}",
                    temporary.display()
                );
                Diagnostic::error(Code::UnencodablePath, message)
                    .remedy("Set TMPDIR to a folder that you can write to, or rename the path to ASCII or UTF-8.")
            })?;
            self.trees.insert(target.clone(), tree);
        }
        Ok(self.trees[&target].link.display().to_string())
    }

    fn tree(&self, temporary: &Path, names: &[(&str, &OsStr)]) -> io::Result<Tree> {
        let private = fs::Permissions::from_mode(0o700);
        let root = tempfile::Builder::new().prefix("sheaf-paths-").permissions(private).tempdir_in(temporary)?;
        self.aliases.add(root.path().display().to_string(), String::new());
        let (mut copy, mut original, mut folders) = (root.path().to_owned(), PathBuf::from("/"), Vec::new());
        for (text, name) in names {
            fs::create_dir_all(&copy)?;
            let alias = self.ascii_name(text);
            // A folder above the target need not be readable.
            for sibling in fs::read_dir(&original).into_iter().flatten().flatten() {
                if sibling.file_name() != *name && sibling.file_name() != *alias {
                    symlink(sibling.path(), copy.join(sibling.file_name()))?;
                }
            }
            folders.push((copy.clone(), original.clone()));
            copy.push(alias);
            original.push(name);
        }
        symlink(original, &copy)?;
        Ok(Tree { _root: root, folders, link: copy })
    }

    /// A JVM that a goal starts can read an ASCII name under any locale.
    fn ascii_name(&self, name: &str) -> String {
        let piece = |it: char| if it.is_ascii() { it.to_string() } else { format!("_{:x}_", u32::from(it)) };
        let alias = |text: &str| text.chars().map(piece).collect::<String>();
        // Each word has its own alias, since a URI escapes the blanks between them.
        for word in name.split(|it: char| it.is_ascii() && !it.is_ascii_alphanumeric()).filter(|it| !it.is_ascii()) {
            self.aliases.add(alias(word), word.to_owned());
        }
        alias(name)
    }

    /// Moves what a goal wrote over a link, or into a copied folder, to the place that this stands for.
    pub fn move_out(&self) -> Result<(), Diagnostic> {
        for (target, Tree { folders, link, .. }) in &self.trees {
            move_out(link, target)?;
            for (copy, original) in folders {
                let written = children(copy)?.into_iter().filter(|child| folders.iter().all(|(it, _)| it != child));
                for child in written {
                    move_out(&child, &original.join(child.file_name().unwrap_or_default()))?;
                }
            }
        }
        Ok(())
    }
}

/// Leaves a link in the place of a file or folder.
fn move_out(from: &Path, to: &Path) -> Result<(), Diagnostic> {
    if from.symlink_metadata().is_ok_and(|it| !it.is_symlink()) {
        move_written(from, to)?;
        symlink(to, from).map_err(ArchiveError::unwritable(from))?;
    }
    Ok(())
}

fn children(folder: &Path) -> Result<Vec<PathBuf>, ArchiveError> {
    let paths = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    paths.map_err(ArchiveError::unreadable(folder))
}
