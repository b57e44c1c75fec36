//! An application's bundles alone, in a folder.

use std::path::{Path, PathBuf};

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, counted};
use sheaf_output::{make_folder, stage_file};
use sheaf_resolve::Resource;

use crate::file_names::FileNames;

/// Copies all of the bundles, or none. Nothing else in the folder is touched.
pub fn copy_bundles(bundles: &[Resource], folder: &Path, out: &mut Diagnostics) -> Result<Vec<PathBuf>, Diagnostic> {
    make_folder(folder)?;
    let inputs: Vec<_> = bundles.iter().map(|it| PathBuf::from(&it.location)).collect();
    let (mut names, mut files, mut staged) = (FileNames::default(), Vec::new(), Vec::new());
    for bundle in bundles {
        let (name, content) = names.add(bundle)?;
        let file = folder.join(name);
        staged.extend(stage_file(&file, &content, &inputs)?);
        files.push(file);
    }
    for file in staged {
        file.commit()?;
    }
    out.push(Diagnostic::info(
        Code::Progress,
        format!("Exported {}: {}", counted(bundles.len(), "bundle"), folder.display()),
    ));
    let listing = Archive::of_folder(folder, &|_| false)?;
    for (name, _) in listing.files().filter(|(name, _)| name.ends_with(".jar") && !names.has(name)) {
        let message = format!("{} is among the exported bundles, and not in -runbundles", folder.join(name).display());
        out.push(
            Diagnostic::warning(Code::StrayBundle, message).remedy("If an earlier export left it there, delete it."),
        );
    }
    Ok(files)
}
