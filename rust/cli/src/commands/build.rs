use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::Instructions;
use sheaf_standalone::Setup;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Build a bundle from a bnd file
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf build shop.bnd -c classes -c lib/slf4j-api.jar
  sheaf build -D Bundle-Version=1.2.3 -o dist/shop.jar")]
pub struct Build {
    /// The bnd file, or the folder of a bnd.bnd
    #[arg(default_value = ".", value_parser = options::bnd_file)]
    file: PathBuf,
    /// The jar or its folder [default: -output, or NAME-VERSION.jar beside the bnd file]
    #[arg(short, long, value_parser = options::absolute)]
    output: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
}

impl Build {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let (setup, mut out) = (self.settings.setup(Some(&self.file), context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        if sheaf_build::is_switched_off(&instructions, &mut out) {
            return answer(None).with(out);
        }
        let jar = write(&setup, instructions, self.output.as_deref(), context, &mut out);
        answer(jar.as_deref()).with(out)
    }
}

/// Builds the jar, and writes it unless an error is left in `out` once the instructions have had their say.
pub fn write(
    setup: &Setup,
    instructions: Instructions,
    wanted: Option<&Path>,
    context: &Context<'_>,
    out: &mut Diagnostics,
) -> Option<PathBuf> {
    context.console.doing("Analysing the classes");
    sheaf_standalone::check_workspace_instructions(&instructions, out);
    let jar = sheaf_standalone::jar_output(wanted, &instructions, out);
    let (job, disk) = setup.job(instructions, Some(jar), out);
    let plan = sheaf_build::plan(job, disk, context.java, out);
    out.ok(sheaf_standalone::refuse_loss(setup, &plan, wanted)).filter(|()| !out.has_errors())?;
    context.console.doing(format!("Writing {}", plan.jar.as_ref()?.display()));
    let written = sheaf_build::commit(plan, None, out);
    out.ok(written)?.jar
}

pub fn answer(jar: Option<&Path>) -> Answer {
    let name = jar.map(options::shown);
    Answer::new(name.as_ref().map(|name| format!("{name}\n")).unwrap_or_default(), json!({ "file": name }))
}
