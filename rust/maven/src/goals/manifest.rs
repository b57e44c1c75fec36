//! The goal `manifest`: describes the output directory as it is, for another plugin to pack.

use sheaf_archive::Archive;
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::Effect;
use super::shared::Job;

pub fn run(job: &mut Job<'_>, out: &mut Diagnostics) -> Result<Vec<Effect>, Diagnostic> {
    let (inputs, parameters) = (job.inputs, &job.build.parameters);
    let folder = &parameters.output_directory;
    // Embedded dependencies are not in the folder, so only a build in memory shows what they need.
    let bundle = if parameters.rebuild_bundle || inputs.instructions.reader().has("Embed-Dependency") {
        sheaf_bundle::build(inputs, out)
    } else {
        sheaf_bundle::describe(
            inputs,
            &if folder.exists() { inputs.disk.open(folder)? } else { Archive::empty(folder) },
            out,
        )
    };
    if let Some(bundle) = job.complete(bundle, out) {
        job.write_files(&bundle, out)?;
    }
    Ok(Vec::new())
}
