//! The goal `bundle`: builds the jar, and makes it the project's artifact or attaches it.

use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::Effect;
use super::shared::Job;

pub fn run(job: &mut Job<'_>, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    if job.inputs.instructions.reader().flag("-nobundles", out) {
        out.push(Diagnostic::info("progress", "Skipping: -nobundles is set"));
        return Ok(Vec::new());
    }
    let bundle = sheaf_bundle::build(job.inputs, out);
    let Some(bundle) = job.complete(bundle, out) else { return Ok(Vec::new()) };
    let (project, parameters) = (&job.build.project, &job.build.parameters);
    let given = |value: &Option<String>| value.as_deref().map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned);
    let (classifier, packaging) = (given(&parameters.classifier), given(&parameters.packaging));
    let extension = match packaging.as_ref().unwrap_or(&project.artifact_extension).as_str() {
        "" | "bundle" | "pom" => "jar",
        extension => extension,
    };
    let suffix = classifier.as_ref().map_or_else(String::new, |classifier| format!("-{classifier}"));
    let file = parameters.build_directory.join(format!("{}{suffix}.{extension}", parameters.final_name));
    out.push(Diagnostic::info("progress", format!("Building bundle: {}", file.display())));
    sheaf_bundle::pack(&bundle, &file)?;
    job.write_files(&bundle, out)?;
    let artifact = match (packaging, classifier) {
        (None, None) => Effect::MainArtifact(file),
        (packaging, classifier) => {
            Effect::AttachedArtifact { file, r#type: packaging.unwrap_or_else(|| "jar".to_owned()), classifier }
        }
    };
    Ok([artifact].into_iter().chain(reduced_pom(job)).collect())
}

/// The POM without the direct dependencies that the bundle nests as jars.
fn reduced_pom(job: &Job<'_>) -> Option<Effect> {
    let parameters = &job.build.parameters;
    let direct = job.nested.iter().filter(|dependency| dependency.trail.len() <= 2);
    let keys = direct.map(|it| {
        format!("{}:{}:{}:{}", it.group_id, it.artifact_id, it.r#type, it.classifier).trim_end_matches(':').to_owned()
    });
    let dropped: Vec<_> = keys.collect();
    (parameters.create_dependency_reduced_pom && !dropped.is_empty())
        .then(|| Effect::ReducedPom { file: parameters.dependency_reduced_pom_location.clone(), dropped })
}
