//! The goals `bundle` and `manifest` of maven-bundle-plugin, as jobs.

use std::path::PathBuf;

use sheaf_archive::{Disk, Resource};
use sheaf_build::{BundleJob, JarOutput, ManifestForm, ManifestOutput, Outputs, Stages, Written, files_of};
use sheaf_bundle::{Bundle, Fact, Inputs};
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_dialect::Dialect;
use sheaf_instructions::Instructions;
use sheaf_platform::Platform;

use crate::bundling::{Bundling, Idle};
use crate::model::{Build, Dependency, Parameters};
use crate::outcome::{Effect, skipping};
use crate::state::Places;
use crate::{archiver, dependencies, derive, descriptor, dump, merge, reduced_pom, sorting};

#[derive(Clone, Copy)]
pub enum Felix<'a> {
    /// Builds the jar, and makes it the project's artifact or attaches it.
    Bundle(&'a Build),
    /// Describes the output directory as it is, for another plugin to pack.
    Manifest(&'a Build),
}

impl<'a> Felix<'a> {
    fn build(self) -> &'a Build {
        let (Self::Bundle(build) | Self::Manifest(build)) = self;
        build
    }

    /// Lets `outputTimestamp` make the result reproducible.
    fn with_timestamp(self, instructions: Instructions, dialect: &Dialect) -> Instructions {
        const KEY: &str = "-reproducible";
        let time = derive::output_time(self.build().parameters.output_timestamp.as_deref());
        match (self, time) {
            (Self::Manifest(_), _) if !dialect.manifest_is_reproducible => instructions.without(KEY),
            (_, Some(time)) if dialect.dates_entries_by_timestamp => instructions.with(KEY, time),
            (_, Some(_)) if dialect.bundle_is_reproducible => instructions.with(KEY, "true"),
            _ => instructions,
        }
    }

    fn outputs(self, reduced_pom: Option<Resource>) -> Outputs {
        let (Build { project, parameters, .. }, places) = (self.build(), self.places());
        let form = ManifestForm::Felix { is_nice: parameters.nice_manifest };
        let pom = reduced_pom.map(|pom| (parameters.dependency_reduced_pom_location.clone(), pom));
        let is_incremental = matches!(self, Self::Manifest(_)) && parameters.support_incremental_build;
        Outputs {
            own_folders: places.own_folders(),
            jar: self.jar().as_deref().map(JarOutput::at),
            manifest: places.manifest.map(|file| ManifestOutput { file, form }),
            unpacked: parameters.unpack_bundle.then(|| parameters.output_directory.clone()),
            descriptions: parameters.export_scr.then(|| parameters.scr_location.clone()),
            has_copies: false,
            others: pom.into_iter().chain(is_incremental.then(|| noted_instructions(parameters))).collect(),
            inputs: project.inputs(),
        }
    }
}

impl Bundling for Felix<'_> {
    fn label(&self) -> &'static str {
        if let Self::Bundle(_) = self { "Bundle" } else { "Manifest" }
    }

    fn places(&self) -> Places<'_> {
        let Build { project, session, parameters } = self.build();
        Places {
            project,
            session,
            build_directory: &parameters.build_directory,
            classes: &parameters.output_directory,
            manifest: parameters.manifest_location.as_ref().map(|folder| folder.join("MANIFEST.MF")),
            jar: Some(jar_file(self.build())),
            folders: parameters.export_scr.then_some(&*parameters.scr_location).into_iter().collect(),
        }
    }

    fn jar(&self) -> Option<PathBuf> {
        matches!(self, Self::Bundle(_)).then(|| jar_file(self.build()))
    }

    fn is_attached(&self) -> bool {
        matches!(self, Self::Bundle(build) if is_attached(build))
    }

    fn obeys_nobundles(&self) -> bool {
        matches!(self, Self::Bundle(_))
    }

    fn idleness(&self, out: &mut Diagnostics) -> Option<Idle> {
        let Build { project, parameters, .. } = self.build();
        if parameters.skip {
            out.push(skipping("the parameter skip is set"));
            return Some(Idle::Skipped);
        }
        let warning = unsupported(&project.artifact_type, parameters.supported_project_types.as_deref())?;
        if !parameters.no_warning_project_types.contains(&project.artifact_type) {
            out.push(warning.remedy(
                "Add the type to supportedProjectTypes to build it, or to noWarningProjectTypes to pass over it quietly.",
            ));
        }
        Some(Idle::NoBundle)
    }

    fn dialect(&self) -> Result<Dialect, Diagnostic> {
        self.build().dialect()
    }

    fn job(
        &self,
        dialect: Dialect,
        disk: &Disk,
        _: &dyn Platform,
        out: &mut Diagnostics,
    ) -> Result<Option<BundleJob<'_>>, Diagnostic> {
        let build = self.build();
        let remaining = dependencies::remaining(build, &dialect, out);
        let (instructions, embedding) = tracing::debug_span!("instructions")
            .in_scope(|| derive::instructions(build, &remaining, &dialect, disk, out));
        let instructions = self.with_timestamp(instructions, &dialect);
        let reduced = reduced_pom::of(build, &embedding.nested)?;
        out.extend(reduced.as_ref().and_then(|_| reduced_pom::consumer_warning(build)));
        let mut job = BundleJob::new(dialect, instructions, dependencies::libraries(build, &remaining, out));
        job.outputs = self.outputs(reduced.clone());
        let Parameters { output_directory: classes, rebuild_bundle, .. } = &build.parameters;
        if matches!(self, Self::Manifest(_)) && *rebuild_bundle {
            // maven-bundle-plugin passes over the errors of that build.
            job.instructions.set_default("-failok", "true");
        } else if matches!(self, Self::Manifest(_)) {
            job.seed = classes.exists().then(|| files_of(classes, disk, |_| true)).transpose()?.unwrap_or_default();
            // Embedded dependencies are not in the folder, so only a build in memory shows what they need.
            if !job.instructions.reader().has("Embed-Dependency") {
                job.stages = Stages::Describe;
            }
        }
        job.surroundings = dependencies::surroundings(&build.project);
        job.embedded = embedding.embeds;
        job.amendment =
            Some(Box::new(move |bundle, inputs, out| add_maven_parts(build, remaining, bundle, reduced, inputs, out)));
        Ok(Some(job))
    }

    fn dump(&self, job: &BundleJob<'_>, out: &mut Diagnostics) {
        dump::write(&self.build().parameters, &job.instructions, &job.libraries, out);
    }

    fn effects(&self, written: Written) -> Vec<Effect> {
        let Build { project, parameters, .. } = self.build();
        let artifact = written.jar.map(|file| {
            match (given(parameters.packaging.as_deref()), given(parameters.classifier.as_deref())) {
                (None, None) => Effect::MainArtifact(file),
                (packaging, classifier) => {
                    let r#type = packaging.unwrap_or_else(|| project.artifact_type.clone());
                    Effect::AttachedArtifact { file, r#type, classifier }
                }
            }
        });
        let pom = written.others.into_iter().filter(|file| *file == parameters.dependency_reduced_pom_location);
        artifact.into_iter().chain(pom.map(Effect::Pom)).collect()
    }
}

pub fn jar_file(Build { project, parameters, .. }: &Build) -> PathBuf {
    let extension = match project.artifact_extension.as_str() {
        "" | "bundle" | "pom" => "jar",
        extension => extension,
    };
    let suffix = given(parameters.classifier.as_deref()).map_or_else(String::new, |it| format!("-{it}"));
    parameters.build_directory.join(format!("{}{suffix}.{extension}", parameters.final_name))
}

pub fn is_attached(Build { parameters, .. }: &Build) -> bool {
    given(parameters.classifier.as_deref()).or_else(|| given(parameters.packaging.as_deref())).is_some()
}

/// The warning about a type that `supportedProjectTypes` lacks.
pub fn unsupported(kind: &str, supported: Option<&[String]>) -> Option<Diagnostic> {
    let supported: Vec<_> =
        supported.map_or_else(|| vec!["jar", "bundle"], |it| it.iter().map(String::as_str).collect());
    let message = format!("Ignoring project type {kind} - supportedProjectTypes = [{}]", supported.join(", "));
    (!supported.contains(&kind)).then(|| Diagnostic::warning(Code::UnsupportedProjectType, message))
}

/// Adds the archive's headers and Maven's descriptor, and makes the packages of optional dependencies optional.
fn add_maven_parts(
    build: &Build,
    remaining: Vec<&Dependency>,
    bundle: &mut Bundle,
    reduced_pom: Option<Resource>,
    Inputs { instructions, dialect, disk, .. }: Inputs<'_>,
    out: &mut Diagnostics,
) {
    let archive = archiver::configuration(&build.project, dialect, out);
    let origin = build.project.origin(archive.as_ref(), "the <archive> configuration");
    let manifest = Fact::new(archiver::manifest(build, archive.as_ref(), dialect, disk, out), origin);
    merge::add_archive(bundle, manifest, instructions, out);
    merge::mark_optional(bundle, dependencies::optional_packages(build, remaining, disk));
    if dialect.sorts_clauses {
        sorting::sort_clauses(&mut bundle.manifest.main);
    }
    if archive.is_none_or(|archive| archive.flag("addMavenDescriptor", true)) {
        bundle.files.extend(descriptor::of(&build.project, reduced_pom, disk));
    }
}

/// maven-bundle-plugin notes here which instructions the manifest was made from, and keeps that manifest while they
/// stay the same. Sheaf never reads the note, and keeps it true for a build that switches back.
fn noted_instructions(parameters: &Parameters) -> (PathBuf, Resource) {
    let file = parameters.build_directory.join("maven-bundle-plugin/org.apache.felix_maven-bundle-plugin_manifest_xx");
    let lines = parameters
        .instructions
        .iter()
        .flat_map(|(key, value)| [key.as_str(), "=", if value.is_empty() { "null" } else { value }, "\n"]);
    (file, Resource::from_bytes(lines.collect::<String>().into_bytes(), "the instructions"))
}

fn given(value: Option<&str>) -> Option<String> {
    value.map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned)
}
