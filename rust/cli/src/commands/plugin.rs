use std::path::PathBuf;
use std::process::Command;

use clap::Args;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Context;
use crate::answer::{Answer, MISUSE};
use crate::options::{self, Settings};

/// The main class that runs a command. It reads rows in JSON from the variable `SHEAF_COMMAND`, and prints for itself.
const HOST: &str = "dev.sheaf.CommandHost";

/// Run a command that a Java plugin adds
///
/// The plugins are the command plugins in -plugin, from -pluginpath or the class path. Without a name it lists their
/// commands.
#[derive(Args)]
#[command(after_help = "\
Examples:
  sheaf plugin -f shop.bnd
  sheaf plugin -D -plugin=com.acme.Greeter -c tools.jar greet world")]
pub struct Plugin {
    /// The bnd file that names the plugins [default: bnd.bnd, if it is there]
    #[arg(short, long, value_parser = options::bnd_file)]
    file: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
    /// The command's name and its arguments
    #[arg(trailing_var_arg = true)]
    words: Vec<String>,
}

impl Plugin {
    pub fn run(self, context: &Context<'_>) -> Result<Answer, Diagnostic> {
        let file = self.file.or_else(|| options::bnd_file(".").ok());
        let (setup, mut out) = (self.settings.setup(file.as_deref(), context.java), Diagnostics::new());
        let instructions = setup.instructions(&mut out);
        let named = sheaf_bundle::java_plugins(&instructions.reader(), &mut out);
        let path = sheaf_plugins::plugin_path(&instructions.reader(), &instructions.setting().base, &mut out);
        if named.is_empty() {
            return Err(options::misuse("No Java class is named in -plugin", "Name one in a bnd file, or with --set."));
        } else if out.has_errors() {
            return Ok(Answer::default().with(out));
        }
        let row = |clause: sheaf_osgi::Clause| {
            let params = clause.params.iter().flat_map(|param| [param.key.clone(), param.value.clone()]);
            std::iter::once(clause.name.clone()).chain(params).collect::<Vec<_>>()
        };
        let rows = serde_json::json!(std::iter::once(self.words).chain(named.into_iter().map(row)).collect::<Vec<_>>());
        let run = |mut java: Command| {
            // Windows would mangle the quotes of an argument.
            let status = sheaf_process::run_attached(java.arg(HOST).env("SHEAF_COMMAND", rows.to_string()));
            status.map_err(|cause| cause.to_string())
        };
        let status = context.java.command(&[path, setup.class_path].concat()).and_then(run);
        let status = status
            .map_err(|cause| Diagnostic::error(Code::PluginFailed, format!("Cannot run the command: {cause}")))?;
        let code = status.code().and_then(|code| u8::try_from(code).ok()).unwrap_or(MISUSE);
        Ok(Answer { code, ..Answer::default().with(out) })
    }
}
