//! What `bundle` and `manifest` have in common.

use std::path::PathBuf;

use sheaf_archive::{MANIFEST, Overlay, Resource, folder_of, replace_file};
use sheaf_bundle::{Bundle, ClassPath, Fact, Inputs, Platform};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::Layout;

use super::{Effect, Outcome};
use crate::ledger::{Kind, Ledger};
use crate::{Build, archiver, dependencies, derive, descriptor, dump, merge};

/// The headers that `niceManifest` writes with one clause on a line.
const NICE: [&str; 9] = [
    "Import-Package",
    "DynamicImport-Package",
    "Import-Service",
    "Require-Capability",
    "Export-Package",
    "Export-Service",
    "Provide-Capability",
    "Require-Bundle",
    "Bundle-ClassPath",
];

/// The folders whose files `exportScr` writes.
const SCR_FOLDERS: [&str; 2] = ["OSGI-INF", "OSGI-INF/metatype"];

/// A goal's inputs, once the POM is turned into instructions.
pub struct Job<'a> {
    pub build: &'a Build,
    pub inputs: Inputs<'a>,
    pub embedding: derive::Embedding<'a>,
    ledger: Ledger,
}

pub type Step<'a> = &'a mut dyn FnMut(&mut Job<'_>, &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic>;

pub fn run(build: &Build, label: &str, platform: &dyn Platform, step: Step<'_>) -> Outcome {
    perform(build, label, None, platform, step)
}

/// Runs a step that only looks. It sees the project as the first goal of a run does, under `overlay`, and no dump
/// is written.
pub fn rehearse(build: &Build, overlay: &Overlay, platform: &dyn Platform, step: Step<'_>) -> Outcome {
    perform(build, "Bundle", Some(overlay), platform, step)
}

fn perform(
    build: &Build,
    label: &str,
    rehearsal: Option<&Overlay>,
    platform: &dyn Platform,
    step: Step<'_>,
) -> Outcome {
    if build.parameters.skip {
        return Outcome::skipped();
    } else if let Some(messages) = unsupported_type(build) {
        return Outcome { messages, ..Outcome::default() };
    }
    let mut messages = Diagnostics::new();
    let out = &mut messages;
    let ledger = Ledger::open(&build.project, &build.session, &build.parameters.build_directory, out);
    if rehearsal.is_none() {
        ledger.tidy();
    }
    let disk = rehearsal.map_or_else(|| ledger.disk(), |overlay| ledger.untouched_disk().with_files(overlay));
    let (instructions, embedding) =
        tracing::debug_span!("instructions").in_scope(|| derive::instructions(build, &disk, out));
    let libraries = dependencies::libraries(build, out);
    if rehearsal.is_none() {
        dump::write(&build.parameters, &instructions, &libraries, out);
    }
    let class_path =
        tracing::debug_span!("class path").in_scope(|| ClassPath::open(&libraries, &instructions, &disk, out));
    let inputs = Inputs { instructions: &instructions, class_path: &class_path, disk: &disk, platform };
    let result = step(&mut Job { build, inputs, embedding, ledger }, out);
    let effects = out.ok(result).unwrap_or_default();
    sheaf_archive::discard((instructions, class_path, disk));
    Outcome { messages, subject: Some(format!("{label} {}", build.project.id())), verdict: None, effects }
}

impl Job<'_> {
    /// Adds what Maven contributes, and settles the messages.
    pub fn complete(&self, mut bundle: Bundle, reduced_pom: Option<Resource>, out: &mut Diagnostics) -> Bundle {
        let (Inputs { instructions, disk, .. }, project) = (self.inputs, &self.build.project);
        let archive = archiver::configuration(project, out);
        let origin = project.origin(archive.as_ref(), "the <archive> configuration");
        merge::add_archive(
            &mut bundle,
            Fact::new(archiver::manifest(self.build, archive.as_ref(), disk, out), origin),
            instructions,
            out,
        );
        merge::mark_optional(&mut bundle, dependencies::optional_packages(self.build, disk, out));
        merge::credit_embedding(&mut bundle, &self.embedding.files);
        if archive.is_none_or(|archive| archive.flag("addMavenDescriptor", true)) {
            bundle.files.extend(descriptor::of(project, reduced_pom, disk));
        }
        *out = sheaf_bundle::settle(std::mem::take(out), instructions);
        bundle
    }

    /// Writes what the parameters ask for beside the jar: the unpacked bundle, the manifest, component descriptions.
    pub fn write_files(&mut self, bundle: &Bundle, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        for kind in self.kinds() {
            let files = self.files(kind, bundle, out);
            if let (Kind::Manifest, [(file, _)]) = (kind, &files[..]) {
                out.push(Diagnostic::info("progress", format!("Writing manifest: {}", file.display())));
            }
            self.ledger.write(&files, kind)?;
        }
        Ok(())
    }

    /// Writes the reduced POM, if there is one, and makes it the project's.
    pub fn write_pom(&self, reduced: Option<Resource>) -> Result<Option<Effect>, Diagnostic> {
        let file = &self.build.parameters.dependency_reduced_pom_location;
        Ok(reduced.map(|pom| replace_file(file, &pom)).transpose()?.map(|_| Effect::Pom(file.clone())))
    }

    /// Those that the parameters ask for, in the order that they are written.
    pub fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        let parameters = &self.build.parameters;
        let wanted = [parameters.unpack_bundle, parameters.manifest_location.is_some(), parameters.export_scr];
        [Kind::Unpacked, Kind::Manifest, Kind::Exported]
            .into_iter()
            .zip(wanted)
            .filter_map(|(kind, is)| is.then_some(kind))
    }

    pub fn files(&self, kind: Kind, bundle: &Bundle, out: &mut Diagnostics) -> Vec<(PathBuf, Resource)> {
        let parameters = &self.build.parameters;
        let entries = bundle.files.iter().filter(|(name, _)| !name.ends_with('/'));
        match kind {
            Kind::Unpacked => entries.map(|(name, it)| (parameters.output_directory.join(name), it.clone())).collect(),
            Kind::Manifest => {
                let files = parameters.manifest_location.iter().map(|folder| folder.join("MANIFEST.MF"));
                files.map(|file| (file.clone(), self.manifest_file(bundle, &file, out))).collect()
            }
            // As in maven-bundle-plugin, the folder decides, whatever Service-Component lists.
            Kind::Exported => {
                let descriptions = entries.filter(|(name, _)| SCR_FOLDERS.contains(&folder_of(name)));
                descriptions.map(|(name, it)| (parameters.scr_location.join(name), it.clone())).collect()
            }
        }
    }

    /// Under Merge-Headers the manifest is merged into the file that is there.
    fn manifest_file(&self, bundle: &Bundle, file: &std::path::Path, out: &mut Diagnostics) -> Resource {
        let patterns = merge::merge_patterns(self.inputs.instructions, out);
        let merged = patterns.and_then(|patterns| {
            let mut existing = sheaf_bundle::read_manifest(&self.inputs.disk.file(file)?, out)?;
            merge::merge(&mut existing, &bundle.manifest, &patterns);
            Some(existing)
        });
        let layout = if self.build.parameters.nice_manifest { Layout::ClausePerLine(&NICE) } else { Layout::Compact };
        Resource::from_bytes(merged.as_ref().unwrap_or(&bundle.manifest).to_bytes(layout), MANIFEST)
    }
}

pub fn unsupported_type(build: &Build) -> Option<Diagnostics> {
    let (parameters, kind) = (&build.parameters, &build.project.artifact_type);
    let message = unsupported(kind, parameters.supported_project_types.as_deref())?;
    let remedy =
        "Add the type to supportedProjectTypes to build it, or to noWarningProjectTypes to pass over it quietly.";
    Some(
        Some(message.remedy(remedy))
            .filter(|_| !parameters.no_warning_project_types.contains(kind))
            .into_iter()
            .collect(),
    )
}

/// The warning about a type that `supportedProjectTypes` lacks.
pub fn unsupported(kind: &str, supported: Option<&[String]>) -> Option<Diagnostic> {
    let supported: Vec<_> =
        supported.map_or_else(|| vec!["jar", "bundle"], |it| it.iter().map(String::as_str).collect());
    let message = format!("Ignoring project type {kind} - supportedProjectTypes = [{}]", supported.join(", "));
    (!supported.contains(&kind)).then(|| Diagnostic::warning("unsupported-project-type", message))
}
