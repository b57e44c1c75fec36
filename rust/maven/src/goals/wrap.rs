//! The goals `wrap` and `bundleall`: a bundle for each dependency, in the output directory.

use std::path::Path;

use serde::Deserialize;
use sheaf_archive::{Disk, MANIFEST, Resource, is_signature};
use sheaf_build::{BundleJob, Kind, Loose, files_of};
use sheaf_diagnostics::{Class, Code, Diagnostic, Diagnostics};
use sheaf_instructions::{Instructions, Properties, without_macros};
use sheaf_output::replace_file;
use sheaf_platform::Platform;

use crate::bundling::{self, Bundling};
use crate::felix::Felix;
use crate::outcome::Outcome;
use crate::state::Places;
use crate::{Build, Dependency, Project, derive, identity};

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Wrapping {
    build: Build,
    /// One stands for the direct dependencies.
    depth: usize,
    wrap_import_package: String,
}

pub fn run(wrapping: &Wrapping, platform: &dyn Platform) -> Outcome {
    let (goal, mut messages) = (Felix::Bundle(&wrapping.build), Diagnostics::new());
    if !bundling::pass_over(&goal, &mut messages) {
        let result = wrap_all(wrapping, &goal.places(), platform, &mut messages);
        messages.ok(result);
    }
    Outcome { messages, ..Outcome::default() }
}

fn wrap_all(
    wrapping: &Wrapping,
    places: &Places<'_>,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let is_needed = |it: &&Dependency| it.on_class_path && ["compile", "runtime"].contains(&it.scope.as_str());
    // A trail starts at the project.
    let needed = places.project.dependencies.iter().filter(is_needed).filter(|it| it.trail.len() <= wrapping.depth + 1);
    let wrapped = needed.filter_map(|dependency| {
        let result = wrap(wrapping, dependency, dependency.file.as_ref()?, platform, out);
        out.ok(result).flatten()
    });
    let files: Vec<_> = wrapped.collect();
    let mut ledger = places.open(out)?;
    // The bundles that the command line asks for are there for a later build to find.
    if ledger.turn().is_bound() {
        ledger.write(&files, &[], out)
    } else {
        files.iter().try_for_each(|it| replace_file(&it.path, &it.content, &places.project.inputs()).map(drop))
    }
}

/// The bundle of a dependency, unless it has an error.
fn wrap(
    wrapping: &Wrapping,
    dependency: &Dependency,
    jar: &Path,
    platform: &dyn Platform,
    out: &mut Diagnostics,
) -> Result<Option<Loose>, Diagnostic> {
    let (Build { project, session, parameters }, disk) = (&wrapping.build, &Disk::default());
    let (group_id, artifact_id) = (dependency.group_id.clone(), dependency.artifact_id.clone());
    let name = identity::symbolic_name(
        &Project { group_id, artifact_id, artifact_file: Some(jar.into()), ..Project::default() },
        disk,
    );
    let version = identity::osgi_version(&dependency.base_version);
    // The name may come from the jar's manifest, and must not lead out of the folder.
    let path = parameters.output_directory.join(format!("{}_{version}.jar", name.replace(['/', '\\', ':'], "_")));
    let content = disk.open(jar)?;
    let headers = content.manifest().and_then(|it| sheaf_bundle::read_manifest(&it, out)).unwrap_or_default().main;
    if headers.get("Bundle-SymbolicName").is_some() && !content.is_folder() {
        out.push(Diagnostic::info(Code::Progress, format!("Using existing OSGi bundle for {}", dependency.id)));
        return Ok(Some(Loose { path, content: Resource::from_file(jar)?, kind: Kind::Exported }));
    }
    out.push(Diagnostic::info(Code::Progress, format!("Bundling {}", dependency.id)));
    let mut properties = Properties::default();
    let own = [("Bundle-SymbolicName", &name), ("Bundle-Version", &version), ("Bundle-Name", &dependency.artifact_id)];
    for (key, value) in own {
        properties.set(key, without_macros(value), None);
    }
    properties.set("-exportcontents", "*", None);
    properties.set("Import-Package", &wrapping.wrap_import_package, None);
    if let Some(time) = derive::output_time(parameters.output_timestamp.as_deref()) {
        properties.set("-reproducible", time, None);
    }
    let instructions = Instructions::load(properties, derive::setting(project, session), out);
    let others = project.dependencies.iter().filter(|it| it.on_class_path && it.id != dependency.id);
    let libraries: Vec<_> = others.filter_map(|it| Some((it.artifact_id.clone(), it.file.clone()?))).collect();
    // A signature does not hold for the new manifest.
    let seed = files_of(jar, disk, |name| name != MANIFEST && !is_signature(name))?;
    let (job, mut messages) =
        (BundleJob { seed, ..BundleJob::new(wrapping.build.dialect()?, instructions, libraries) }, Diagnostics::new());
    let plan = Some(sheaf_build::plan(job, disk.clone(), platform, &mut messages)).filter(|_| !messages.has_errors());
    let (advice, others): (Vec<_>, Vec<_>) = messages.into_iter().partition(|it| it.code.class() == Class::Advice);
    out.extend(others);
    out.extend(advised(wrapping, advice.into_iter().chain(sheaf_bundle::dropped_signature(&content)).collect()));
    let content = plan.map(|plan| plan.jar_in_memory(&dependency.id)).transpose()?;
    Ok(content.map(|content| Loose { path, content, kind: Kind::Exported }))
}

/// No instruction of the POM reaches a wrapped bundle, but its `-fixupmessages` reaches Sheaf's own warnings.
fn advised(wrapping: &Wrapping, advice: Vec<Diagnostic>) -> Diagnostics {
    if advice.is_empty() {
        return Diagnostics::new();
    }
    let reworded = advice.into_iter().map(|warning| match warning.code {
        Code::UnofferedEnvironment => {
            warning.remedy("Set this execution's compatibility to felix-5.1.6, which requires JavaSE.")
        }
        _ => warning,
    });
    let instructions = derive::written(&wrapping.build, &Disk::default(), &mut Diagnostics::new());
    sheaf_bundle::apply_fixups(reworded.collect(), &instructions)
}
