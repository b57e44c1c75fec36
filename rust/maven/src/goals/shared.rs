//! What `bundle` and `manifest` have in common.

use std::path::Path;

use sheaf_archive::{MANIFEST, Overlay, Resource, folder_of};
use sheaf_build::{Kind, Ledger, Loose};
use sheaf_bundle::{Bundle, ClassPath, Copies, Fact, Inputs, Platform};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::Layout;
use sheaf_output::replace_file;

use super::{Effect, Outcome};
use crate::state::{self, Places};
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
    pub ledger: Ledger<'a>,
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
    let places = places(build);
    if let Some(outcome) = pass_over(build, rehearsal.is_none().then_some(&places)) {
        return outcome;
    }
    let mut messages = Diagnostics::new();
    let (out, subject) = (&mut messages, Some(format!("{label} {}", build.project.id())));
    let ledger = if rehearsal.is_none() { places.open(out) } else { places.inspect() };
    let Some(ledger) = out.ok(ledger) else { return Outcome { messages, subject, ..Outcome::default() } };
    let disk = rehearsal.map_or_else(|| ledger.disk(), |overlay| ledger.untouched_disk().with_files(overlay));
    let disk = places.without_earlier_jars(disk);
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
    Outcome { messages, subject, verdict: None, effects }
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
        if archive.is_none_or(|archive| archive.flag("addMavenDescriptor", true)) {
            bundle.files.extend(descriptor::of(project, reduced_pom, disk));
        }
        *out = sheaf_bundle::apply_fixups(std::mem::take(out), instructions);
        bundle
    }

    /// Writes what the parameters and the instructions ask for beside the jar.
    pub fn write_files(&mut self, bundle: &Bundle, copies: Copies, out: &mut Diagnostics) -> Result<(), Diagnostic> {
        let files = self.loose_files(bundle, out);
        for file in files.iter().filter(|it| it.kind == Kind::Manifest) {
            out.push(Diagnostic::info("progress", format!("Writing manifest: {}", file.path.display())));
        }
        self.commit(&[state::loose_copies(copies)?, files].concat(), out)
    }

    /// Writes `files`, and takes back what the goal wrote before and no longer does.
    pub fn commit(&mut self, files: &[Loose], out: &mut Diagnostics) -> Result<(), Diagnostic> {
        self.ledger.commit(files, &places(self.build).own_folders(), &self.inputs.instructions.files(), out)
    }

    /// Writes the reduced POM, if there is one, and makes it the project's.
    pub fn write_pom(&self, reduced: Option<Resource>) -> Result<Option<Effect>, Diagnostic> {
        let file = &self.build.parameters.dependency_reduced_pom_location;
        Ok(reduced
            .map(|pom| replace_file(file, &pom, &self.build.project.inputs()))
            .transpose()?
            .map(|_| Effect::Pom(file.clone())))
    }

    /// What the parameters ask for beside the jar: the unpacked bundle, the manifest, component descriptions.
    pub fn loose_files(&self, bundle: &Bundle, out: &mut Diagnostics) -> Vec<Loose> {
        let parameters = &self.build.parameters;
        let entries = || bundle.files.iter().filter(|(name, _)| !name.ends_with('/'));
        let placed = |folder: &Path, kind, (name, content): (&String, &Resource)| Loose {
            path: folder.join(name),
            content: content.clone(),
            kind,
        };
        let mut files = Vec::new();
        if parameters.unpack_bundle {
            files.extend(entries().map(|it| placed(&parameters.output_directory, Kind::Unpacked, it)));
        }
        if let Some(path) = places(self.build).manifest {
            files.push(Loose { content: self.manifest_file(bundle, &path, out), path, kind: Kind::Manifest });
        }
        if parameters.export_scr {
            // As in maven-bundle-plugin, the folder decides, whatever Service-Component lists.
            let descriptions = entries().filter(|(name, _)| SCR_FOLDERS.contains(&folder_of(name)));
            files.extend(descriptions.map(|it| placed(&parameters.scr_location, Kind::Exported, it)));
        }
        files
    }

    /// Under Merge-Headers the manifest is merged into the file that is there.
    fn manifest_file(&self, bundle: &Bundle, file: &Path, out: &mut Diagnostics) -> Resource {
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

pub fn places(build: &Build) -> Places<'_> {
    let Build { project, session, parameters } = build;
    Places {
        project,
        session,
        build_directory: &parameters.build_directory,
        classes: &parameters.output_directory,
        manifest: parameters.manifest_location.as_ref().map(|folder| folder.join("MANIFEST.MF")),
        jar: Some(super::bundle::file(build)),
        folders: parameters.export_scr.then_some(&*parameters.scr_location).into_iter().collect(),
    }
}

/// The outcome of a goal that has nothing to do in this project. Only with `places` does it touch the ledger.
pub fn pass_over(build: &Build, places: Option<&Places<'_>>) -> Option<Outcome> {
    let mut outcome = Outcome::skipped();
    let result = if build.parameters.skip {
        places.map(Places::skip)
    } else {
        outcome.messages = unsupported_type(build)?;
        places.map(|it| it.take_back(&mut outcome.messages))
    };
    outcome.messages.ok(result.transpose());
    Some(outcome)
}

fn unsupported_type(build: &Build) -> Option<Diagnostics> {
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
