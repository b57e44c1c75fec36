//! The goal `bundle`: builds the jar, and makes it the project's artifact or attaches it.

use std::path::PathBuf;

use sheaf_archive::{MANIFEST, Resource, discard};
use sheaf_bundle::{Files, manifest_bytes};
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::Effect;
use super::shared::Job;
use crate::{Build, reduced_pom, state};

pub fn run(job: &mut Job<'_>, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    if job.inputs.instructions.reader().flag("-nobundles", out) {
        out.push(Diagnostic::info("progress", "Skipping: -nobundles is set"));
        return job.commit(&[], out).map(|()| Vec::new());
    }
    let bundle = sheaf_bundle::build(
        job.inputs,
        job.embedding.seed(Files::new()),
        sheaf_bundle::Mode::BuildToPack,
        &sheaf_plugins::JvmHost,
        out,
    );
    let reduced = reduced_pom::of(job.build, &job.embedding.nested)?;
    let mut bundle = job.complete(bundle, reduced.clone(), out);
    if out.has_errors() {
        return Ok(Vec::new());
    }
    let (parameters, file) = (&job.build.parameters, file(job.build));
    let (classifier, packaging) = (given(parameters.classifier.as_deref()), given(parameters.packaging.as_deref()));
    out.push(Diagnostic::info("progress", format!("Building bundle: {}", file.display())));
    let copies = state::pack(&bundle, &file, job.inputs.instructions, &job.build.project, job.ledger.turn())?;
    // `unpackBundle` gives the jar's manifest too. The goal `manifest` unpacks the rest alone.
    bundle.files.insert(MANIFEST.to_owned(), Resource::from_bytes(manifest_bytes(&bundle.manifest), MANIFEST));
    job.write_files(&bundle, copies, out)?;
    discard(bundle);
    let artifact = match (packaging, classifier) {
        (None, None) => Effect::MainArtifact(file),
        (packaging, classifier) => {
            Effect::AttachedArtifact { file, r#type: packaging.unwrap_or_else(|| "jar".to_owned()), classifier }
        }
    };
    Ok([artifact].into_iter().chain(job.write_pom(reduced)?).collect())
}

pub fn file(Build { project, parameters, .. }: &Build) -> PathBuf {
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

fn given(value: Option<&str>) -> Option<String> {
    value.map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned)
}
