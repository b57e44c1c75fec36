//! The goal `instructions`: writes what a build would work from, and builds nothing.

use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_platform::NoJvm;

use crate::bundling::Bundling;
use crate::felix::Felix;
use crate::outcome::Outcome;
use crate::{Build, dump};

pub fn run(build: &Build) -> Outcome {
    let mut messages = Diagnostics::new();
    if Felix::Bundle(build).idleness(&mut messages).is_some() {
        return Outcome { messages, ..Outcome::default() };
    }
    let result = write(build, &mut messages);
    messages.ok(result);
    Outcome { messages, subject: Some(format!("Bundle {}", build.project.id())), ..Outcome::default() }
}

fn write(build: &Build, out: &mut Diagnostics) -> Result<(), Diagnostic> {
    let (goal, parameters) = (Felix::Bundle(build), &build.parameters);
    let places = goal.places();
    let ledger = places.inspect()?;
    if let Some(job) = goal.job(goal.dialect()?, &places.without_earlier_jars(ledger.disk()), &NoJvm, out)? {
        goal.dump(&job, out);
        if parameters.dump_instructions.is_none() {
            dump::write_instructions(&parameters.build_directory.join("instructions.bnd"), &job.instructions, out);
        }
    }
    Ok(())
}
