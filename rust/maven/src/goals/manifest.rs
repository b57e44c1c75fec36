//! The goal `manifest`: describes the output directory as it is, for another plugin to pack.

use sheaf_archive::{Archive, discard};
use sheaf_bundle::{Bundle, Copies};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_output::replace_bytes;

use super::Effect;
use super::shared::Job;
use crate::{Parameters, reduced_pom};

pub fn run(job: &mut Job<'_>, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    let reduced = reduced_pom::of(job.build, &job.embedding.nested)?;
    let bundle = job.complete(described(job, out)?, reduced.clone(), out);
    if out.has_errors() {
        return Ok(Vec::new());
    }
    job.write_files(&bundle, Copies::default(), out)?;
    if job.build.parameters.support_incremental_build {
        record_instructions(&job.build.parameters)?;
    }
    discard(bundle);
    Ok(job.write_pom(reduced)?.into_iter().collect())
}

/// The bundle that the manifest describes.
pub fn described(job: &Job<'_>, out: &mut Diagnostics) -> Result<Bundle, Diagnostic> {
    let (inputs, parameters) = (job.inputs, &job.build.parameters);
    let folder = &parameters.output_directory;
    let listing = (folder.exists() && !parameters.rebuild_bundle).then(|| inputs.disk.open(folder)).transpose()?;
    let files = listing.iter().flat_map(Archive::files).map(|(name, resource)| (name.to_owned(), resource)).collect();
    // Embedded dependencies are not in the folder, so only a build in memory shows what they need.
    Ok(if parameters.rebuild_bundle || inputs.instructions.reader().has("Embed-Dependency") {
        sheaf_bundle::build(inputs, job.embedding.seed(files), sheaf_bundle::Mode::Build, &sheaf_plugins::JvmHost, out)
    } else {
        sheaf_bundle::build(
            inputs,
            job.embedding.seed(files),
            sheaf_bundle::Mode::Describe,
            &sheaf_plugins::JvmHost,
            out,
        )
    })
}

/// maven-bundle-plugin notes here which instructions the manifest was made from, and keeps that manifest while they
/// stay the same. Sheaf never reads the note, and keeps it true for a build that switches back.
fn record_instructions(parameters: &Parameters) -> Result<bool, Diagnostic> {
    let file = parameters.build_directory.join("maven-bundle-plugin/org.apache.felix_maven-bundle-plugin_manifest_xx");
    let lines = parameters
        .instructions
        .iter()
        .flat_map(|(key, value)| [key.as_str(), "=", if value.is_empty() { "null" } else { value }, "\n"]);
    replace_bytes(&file, lines.collect::<String>(), &[])
}
