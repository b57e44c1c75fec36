//! The goal `instructions`: writes what a build would work from, and builds nothing.

use sheaf_diagnostics::Diagnostics;

use super::Outcome;
use super::shared::{self, Job};
use crate::{Build, dump};

pub fn run(build: &Build, platform: &dyn sheaf_bundle::Platform) -> Outcome {
    let parameters = &build.parameters;
    shared::run(build, "Bundle", platform, &mut |job: &mut Job<'_>, out: &mut Diagnostics| {
        // With `dumpInstructions`, every goal has written them by now.
        if parameters.dump_instructions.is_none() {
            dump::write_instructions(
                &parameters.build_directory.join("instructions.bnd"),
                job.inputs.instructions,
                out,
            );
        }
        Ok(Vec::new())
    })
}
