//! The places that an execution writes to, as they were before the old plugin ran it. The copies lie in
//! `target/sheaf/before` for as long as it runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sheaf_archive::{Archive, Disk, Resource, normalize};
use sheaf_build::generated;
use sheaf_diagnostics::{Code, Diagnostic};
use sheaf_output::{BuildFolder, remove_empty_folders, replace_bytes, replace_file};

use super::leftovers::Leftovers;
use crate::state::Places;

const FOLDER: &str = "before";
const INDEX: &str = "index.json";

pub struct Before {
    /// As Sheaf would have found it, without what earlier builds left.
    pub clean: Leftovers,
    /// As the old plugin found it, if that is not the same.
    pub with_leftovers: Option<Leftovers>,
}

/// A copy has a number for its name.
#[derive(Default, Deserialize, Serialize)]
struct Index {
    files: BTreeMap<PathBuf, usize>,
    /// What earlier builds left, each with what Sheaf would see in its place.
    leftovers: BTreeMap<PathBuf, Option<usize>>,
    /// One that an earlier execution of this build generated.
    earlier_manifest: Option<PathBuf>,
}

pub fn take(places: &Places<'_>, build: &BuildFolder) -> Result<(), Diagnostic> {
    discard(build)?;
    let (ledger, folder) = (places.inspect()?, build.state().join(FOLDER));
    let (clean, mut index, mut count) = (ledger.disk(), Index::default(), 0);
    let mut keep = |file: &Resource| {
        count += 1;
        replace_file(&folder.join(count.to_string()), file, &[]).map(|_| count)
    };
    let is_of_this_build = |path: &Path| !ledger.turn().is_after(path);
    // No goal reads the jar of an earlier build.
    let jar = places.jar.as_deref().map(normalize).filter(|jar| is_of_this_build(jar));
    let jar = jar.and_then(|path| Some((path.clone(), Resource::if_file(&path)?)));
    for (path, file) in files(places).into_iter().chain(jar) {
        index.files.insert(path.clone(), keep(&file)?);
        let seen = clean.file(&path);
        if seen.as_ref().is_none_or(|it| it.file() != file.file()) {
            index.leftovers.insert(path, seen.as_ref().map(&mut keep).transpose()?);
        }
    }
    let is_generated = |path: &Path| Resource::if_file(path).is_some_and(|it| generated::manifest(&it).is_some());
    index.earlier_manifest =
        places.manifest.as_deref().map(normalize).filter(|it| is_of_this_build(it) && is_generated(it));
    replace_bytes(&folder.join(INDEX), serde_json::to_vec(&index).map_err(unusable)?, &[]).map(drop)
}

/// Holds the snapshot against the disk, and discards it.
pub fn since(places: &Places<'_>, build: &BuildFolder) -> Result<Before, Diagnostic> {
    let folder = build.state().join(FOLDER);
    let index: Index = serde_json::from_slice(&Resource::from_file(&folder.join(INDEX))?.read()?).map_err(unusable)?;
    let copy = |number: usize| Resource::from_file(&folder.join(number.to_string()));
    let restored = |path: &Path, number: Option<usize>| -> Result<_, Diagnostic> {
        let bytes = number.map(|number| copy(number)?.read()).transpose()?;
        Ok((path.to_owned(), bytes.map(|bytes| Resource::from_bytes(bytes, &path.display().to_string()))))
    };
    let (jar, turn) = (places.jar.as_deref().map(normalize), places.session.turn(places.project));
    let paths: BTreeSet<_> = files(places).into_keys().chain(jar.clone()).chain(index.files.keys().cloned()).collect();
    let mut found = Leftovers::default();
    for path in paths {
        let (number, now) = (index.files.get(&path).copied(), Resource::if_file(&path));
        match (number, now) {
            (Some(number), Some(now)) if copy(number)?.same_content(&now)? => {
                found.view.extend(index.leftovers.contains_key(&path).then_some((path, Some(now))));
            }
            _ => {
                found.view.extend([restored(&path, number)?]);
                if jar.as_ref() != Some(&path) || !turn.is_after(&path) {
                    found.note_written(path);
                }
            }
        }
    }
    found.earlier_manifest = index.earlier_manifest.filter(|path| !found.view.contains_key(path));
    let mut clean = found.clone();
    for (path, number) in &index.leftovers {
        clean.view.extend([restored(path, *number)?]);
        clean.note_written(path.clone());
    }
    discard(build)?;
    Ok(Before { clean, with_leftovers: (!index.leftovers.is_empty()).then_some(found) })
}

/// The loose files where the goal may write.
fn files(places: &Places<'_>) -> BTreeMap<PathBuf, Resource> {
    let build = normalize(places.build_directory);
    let folders = [places.classes].into_iter().chain(places.folders.iter().copied()).map(normalize);
    // Only descriptions are written to a folder as wide as the project's.
    let folders: Vec<_> = folders.map(|it| if build.starts_with(&it) { it.join("OSGI-INF") } else { it }).collect();
    let listed = |folder: &PathBuf| {
        let listing = Disk::default().open(folder).ok().filter(Archive::is_folder);
        listing.iter().flat_map(Archive::files).map(|(name, _)| folder.join(name)).collect::<Vec<_>>()
    };
    let paths = folders.iter().flat_map(listed).chain(places.manifest.as_deref().map(normalize));
    paths.filter_map(|path| Some((path.clone(), Resource::if_file(&path)?))).collect()
}

fn discard(build: &BuildFolder) -> Result<(), Diagnostic> {
    let folder = build.state().join(FOLDER);
    if folder.is_dir() {
        build.empty(&folder)?;
        remove_empty_folders(&mut [folder, build.state()].into());
    }
    Ok(())
}

fn unusable(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(Code::NothingToCompare, format!("Cannot keep the state from before the old plugin: {cause}"))
}
