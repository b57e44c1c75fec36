//! An application's bundles alone, in a folder.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_output::{make_folder, replace_files};
use sheaf_resolve::Resource;

use crate::jars;

/// Copies all of the bundles, or none. Nothing else in the folder is touched.
pub fn copy_bundles(bundles: &[Resource], folder: &Path, out: &mut Diagnostics) -> Result<Vec<PathBuf>, Diagnostic> {
    make_folder(folder)?;
    let inputs: Vec<_> = bundles.iter().map(|it| PathBuf::from(&it.location)).collect();
    let (mut names, mut files) = (BTreeSet::new(), Vec::new());
    for (name, content) in jars::named(bundles.iter())? {
        // A disk may ignore case.
        names.insert(name.to_lowercase());
        files.push((folder.join(name), content));
    }
    replace_files(&files, &inputs)?;
    out.push(Diagnostic::info(
        Code::Progress,
        format!("Exported {}: {}", counted(bundles.len(), "bundle"), folder.display()),
    ));
    let listing = Archive::of_folder(folder, &|_| false)?;
    for (name, _) in listing.files().filter(|(name, _)| name.ends_with(".jar") && !names.contains(&name.to_lowercase()))
    {
        let message = format!("{} is among the exported bundles, and not in -runbundles", folder.join(name).display());
        out.push(
            Diagnostic::warning(Code::StrayBundle, message).remedy("If an earlier export left it there, delete it."),
        );
    }
    Ok(files.into_iter().map(|(file, _)| file).collect())
}
