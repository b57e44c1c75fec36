//! What the goals leave behind: the bundle's files in a folder and its manifest, or its jar.

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, MANIFEST, Resource, normalize};
use sheaf_bundle::{Bundle, Files};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::Processing;
use super::model::Jar;
use crate::ledger::{Kind, Ledger};
use crate::{Effect, descriptor};

pub fn write(
    goal: &Processing,
    bundle: &mut Bundle,
    ledger: &mut Ledger,
    out: &mut Diagnostics,
) -> Result<Vec<Effect>, Diagnostic> {
    let Some(jar) = &goal.parameters.jar else {
        let manifest = sheaf_bundle::loose_manifest(bundle)?;
        let keeps_earlier = keeps_earlier_manifest(goal, &bundle.files, &manifest, ledger, out)?;
        expand(&bundle.files, folder(goal), ledger)?;
        if !keeps_earlier {
            let file = &goal.parameters.manifest_path;
            out.push(Diagnostic::info("progress", format!("Writing manifest: {}", file.display())));
            ledger.write(&[(file.clone(), manifest)], Kind::Manifest)?;
        }
        return Ok(Vec::new());
    };
    // maven-war-plugin packs whatever is in that folder, so test classes stay out of it.
    if goal.is_web() && goal.parameters.tests.is_none() {
        let mut files = bundle.files.clone();
        files.insert(MANIFEST.to_owned(), sheaf_bundle::loose_manifest(bundle)?);
        expand(&files, folder(goal), ledger)?;
    }
    add_descriptor(goal, bundle);
    let file = jar_file(goal, jar);
    out.push(Diagnostic::info("progress", format!("Building bundle: {}", file.display())));
    sheaf_bundle::pack(bundle, &file)?;
    let (r#type, classifier) = (goal.project.artifact_extension.clone(), jar.classifier.trim().to_owned());
    Ok(vec![match classifier.as_str() {
        "" => Effect::MainArtifact(file),
        _ => Effect::AttachedArtifact { file, r#type, classifier: Some(classifier) },
    }])
}

/// Only as an extension can the plugin take maven-jar-plugin's execution out of the build.
pub fn require_extensions(goal: &Processing) -> Result<(), Diagnostic> {
    if goal.parameters.jar.as_ref().is_none_or(|jar| jar.has_extensions) {
        return Ok(());
    }
    let name = if goal.parameters.tests.is_some() { "test-jar" } else { "jar" };
    let message =
        format!("In order to use the packaging goal {name}, <extensions>true</extensions> must be set on the plugin");
    Err(Diagnostic::error("no-extensions", message).at(goal.project.place()).remedy("Add it to the <plugin> element."))
}

pub fn add_descriptor(goal: &Processing, bundle: &mut Bundle) {
    bundle.files.extend(descriptor::of(&goal.project, None, &Disk::default()));
}

pub fn jar_file(goal: &Processing, jar: &Jar) -> PathBuf {
    let classifier = jar.classifier.trim();
    let dash = if classifier.is_empty() { "" } else { "-" };
    goal.parameters.output_dir.join(format!("{}{dash}{classifier}.{}", jar.final_name, goal.project.artifact_extension))
}

/// Where the bundle's files go when they are not packed.
pub fn folder(goal: &Processing) -> &Path {
    if goal.is_web() { &goal.parameters.webapp_directory } else { &goal.parameters.output_dir }
}

/// The files that are not in their place in `folder` already.
pub fn loose_files(files: &Files, folder: &Path) -> Vec<(PathBuf, Resource)> {
    let folder = normalize(folder);
    let placed = files.iter().filter(|(name, _)| !name.ends_with('/')).map(|(name, it)| (folder.join(name), it));
    placed.filter(|(path, it)| it.file().as_ref() != Some(path)).map(|(path, it)| (path, it.clone())).collect()
}

fn expand(files: &Files, folder: &Path, ledger: &mut Ledger) -> Result<(), Diagnostic> {
    Ok(ledger.write_below(folder, &loose_files(files, folder), Kind::Unpacked)?)
}

/// bnd takes a manifest that an earlier execution has just written for up to date, and projects have come to ship it.
fn keeps_earlier_manifest(
    goal: &Processing,
    files: &Files,
    manifest: &Resource,
    ledger: &Ledger,
    out: &mut Diagnostics,
) -> Result<bool, Diagnostic> {
    let file = &goal.parameters.manifest_path;
    let is_current = |time: i64| files.values().all(|it| it.modified_millis() <= time);
    if goal.parameters.delete_existing_manifest || !ledger.time_in_this_run(file).is_some_and(is_current) {
        return Ok(false);
    }
    let headers = |it: &Resource| {
        let mut headers = sheaf_bundle::read_manifest(it, &mut Diagnostics::new()).unwrap_or_default().main;
        headers.remove("Bnd-LastModified");
        headers
    };
    if headers(&Resource::from_file(file)?) != headers(manifest) {
        let message = format!("An earlier execution wrote {}, and its manifest stays", file.display());
        let remedy = "Give both executions one id, or this one another manifestPath, or set deleteExistingManifest.";
        out.push(Diagnostic::warning("manifest-kept", message).at(goal.project.place()).remedy(remedy));
    }
    Ok(true)
}
