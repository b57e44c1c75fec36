//! What the goals leave behind: the bundle's files in a folder and its manifest, or its jar.

use std::path::{Path, PathBuf};

use sheaf_archive::{Disk, MANIFEST, Resource, normalize};
use sheaf_build::{Kind, Ledger, Loose};
use sheaf_bundle::{Bundle, Files, Inputs};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::Processing;
use super::model::Jar;
use crate::{Effect, descriptor, state};

pub fn write(
    goal: &Processing,
    bundle: &mut Bundle,
    inputs: Inputs<'_>,
    ledger: &mut Ledger<'_>,
    out: &mut Diagnostics,
) -> Result<Vec<Effect>, Diagnostic> {
    let (places, read) = (goal.places(), inputs.instructions.files());
    let Some(jar) = &goal.parameters.jar else {
        let mut files =
            [state::loose_copies(sheaf_bundle::copies(bundle))?, loose_files(&bundle.files, folder(goal))].concat();
        let (path, content) = (goal.parameters.manifest_path.clone(), sheaf_bundle::loose_manifest(bundle));
        if !keeps_earlier_manifest(goal, &bundle.files, &content, ledger, out) {
            out.push(Diagnostic::info("progress", format!("Writing manifest: {}", path.display())));
            files.push(Loose { path, content, kind: Kind::Manifest });
        }
        return ledger.commit(&files, &places.own_folders(), &read, out).map(|()| Vec::new());
    };
    let mut files = Vec::new();
    // maven-war-plugin packs whatever is in that folder, so test classes stay out of it.
    if goal.is_web() && goal.parameters.tests.is_none() {
        files = loose_files(&bundle.files, folder(goal));
        let content = sheaf_bundle::loose_manifest(bundle);
        files.push(Loose { path: folder(goal).join(MANIFEST), content, kind: Kind::Unpacked });
    }
    add_descriptor(goal, bundle);
    let file = jar_file(goal, jar);
    out.push(Diagnostic::info("progress", format!("Building bundle: {}", file.display())));
    files.extend(state::loose_copies(state::pack(bundle, &file, inputs.instructions, &goal.project, ledger.turn())?)?);
    ledger.commit(&files, &places.own_folders(), &read, out)?;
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
pub fn loose_files(files: &Files, folder: &Path) -> Vec<Loose> {
    let folder = normalize(folder);
    let placed = files.iter().filter(|(name, _)| !name.ends_with('/')).map(|(name, it)| (folder.join(name), it));
    let loose = placed.filter(|(path, it)| it.file().as_ref() != Some(path));
    loose.map(|(path, it)| Loose { path, content: it.clone(), kind: Kind::Unpacked }).collect()
}

/// bnd takes a manifest that an earlier execution has just written for up to date, and projects have come to ship it.
fn keeps_earlier_manifest(
    goal: &Processing,
    files: &Files,
    manifest: &Resource,
    ledger: &Ledger<'_>,
    out: &mut Diagnostics,
) -> bool {
    let file = &goal.parameters.manifest_path;
    let is_current = |time: i64| files.values().all(|it| it.modified_millis() <= time);
    if goal.parameters.delete_existing_manifest || !ledger.time_in_this_build(file).is_some_and(is_current) {
        return false;
    }
    let headers = |it: &Resource| {
        let mut headers = sheaf_bundle::read_manifest(it, &mut Diagnostics::new()).unwrap_or_default().main;
        headers.remove("Bnd-LastModified");
        headers
    };
    if ledger.disk().file(file).is_some_and(|earlier| headers(&earlier) != headers(manifest)) {
        let message = format!("An earlier execution wrote {}, and its manifest stays", file.display());
        let remedy = "Give both executions one id, or this one another manifestPath, or set deleteExistingManifest.";
        out.push(Diagnostic::warning("manifest-kept", message).at(goal.project.place()).remedy(remedy));
    }
    true
}
