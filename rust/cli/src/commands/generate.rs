use std::path::PathBuf;

use clap::Args;
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_generate::Job;

use super::Context;
use crate::answer::Answer;
use crate::options::{self, Settings};

/// Run the steps of -generate that are stale
///
/// The class path may hold generators. What Sheaf remembers goes to target/sheaf beside the bnd file.
#[derive(Args)]
#[command(after_help = "Examples:\n  sheaf generate\n  sheaf generate shop.bnd -c tools/generator.jar")]
pub struct Generate {
    /// The bnd file, or the folder of a bnd.bnd
    #[arg(default_value = ".", value_parser = options::bnd_file)]
    file: PathBuf,
    #[command(flatten)]
    settings: Settings,
}

impl Generate {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let (setup, mut out) = (self.settings.setup(Some(&self.file), context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        let steps = sheaf_generate::steps(&instructions, ("", Vec::new()), &mut out);
        if steps.is_empty() {
            out.push(Diagnostic::info("progress", format!("{} has no step in -generate", self.file.display())));
        }
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let job = Job {
            instructions: &instructions,
            libraries: &setup.libraries(),
            state_file: &setup.base.join(format!("target/sheaf/generate/{name}.json")),
            java: &context.java.program("java"),
            bndlib: &|| sheaf_bundle::bndlib(context.java, instructions.setting()),
        };
        context.console.doing("Running the steps");
        sheaf_generate::run(&job, &steps, &mut out);
        Answer::default().with(out)
    }
}
