use std::path::PathBuf;
use std::time::SystemTime;

use clap::Args;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_generate::Execution;
use sheaf_output::BuildFolder;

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
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let (setup, mut out) = (self.settings.setup(Some(&self.file), context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        let steps = sheaf_generate::steps(&instructions, ("", Vec::new()), &mut out);
        if steps.is_empty() {
            out.push(Diagnostic::info(Code::Progress, format!("{} has no step in -generate", self.file.display())));
        }
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let folder = &BuildFolder::new(&setup.base, &setup.base.join("target"));
        if steps.is_empty() && !folder.state().is_dir() {
            return Ok(Answer::default().with(out));
        }
        let execution = Execution {
            instructions: &instructions,
            libraries: &setup.libraries(),
            folder,
            lock: &folder.lock()?,
            project: &name,
            follow_up: &|_| Ok(()),
            started: SystemTime::now(),
            state_file: &folder.state().join(format!("generate/{name}.json")),
            java: &context.java.program("java"),
            bndlib: &|| sheaf_bundle::bndlib(context.java, instructions.setting()),
            relay: &|text| eprint!("{text}"),
        };
        context.console.doing("Running the steps");
        sheaf_generate::run(&execution, &steps, &mut out);
        Ok(Answer::default().with(out))
    }
}
