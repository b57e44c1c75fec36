//! One command a file. Each has its arguments, with their help, and the calls that answer it.

mod baseline;
mod build;
mod check;
mod diff;
mod explain;
mod export;
mod generate;
mod index;
mod macros;
mod plugin;
mod print;
mod report;
mod resolve;
mod verify;
mod wrap;

use clap::{CommandFactory, Subcommand};
use serde_json::json;

use crate::answer::Answer;
use crate::console::Console;
use crate::java::Java;

pub struct Context<'a> {
    pub console: &'a Console,
    pub java: &'a Java,
}

#[derive(Subcommand)]
pub enum Command {
    Build(build::Build),
    Wrap(wrap::Wrap),
    Print(print::Print),
    Verify(verify::Verify),
    Check(check::Check),
    Explain(explain::Explain),
    Diff(diff::Diff),
    Baseline(baseline::Baseline),
    Macro(macros::Macro),
    Generate(generate::Generate),
    Report(report::Report),
    Resolve(resolve::Resolve),
    Index(index::Index),
    Export(export::Export),
    Plugin(plugin::Plugin),
    /// Print a script that completes the arguments in a shell
    #[command(after_help = "Examples:\n  source <(sheaf completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub fn run(self, context: &Context<'_>) -> Answer {
        let answer = match self {
            Self::Build(command) => Ok(command.run(context)),
            Self::Wrap(command) => command.run(context),
            Self::Print(command) => command.run(context),
            Self::Verify(command) => command.run(context),
            Self::Check(command) => command.run(context),
            Self::Explain(command) => command.run(context),
            Self::Diff(command) => command.run(context),
            Self::Baseline(command) => command.run(context),
            Self::Macro(command) => Ok(command.run(context)),
            Self::Generate(command) => command.run(context),
            Self::Report(command) => command.run(context),
            Self::Resolve(command) => Ok(command.run(context)),
            Self::Index(command) => Ok(command.run(context)),
            Self::Export(command) => Ok(command.run(context)),
            Self::Plugin(command) => command.run(context),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut crate::Cli::command(), "sheaf", &mut script);
                let json = json!({ "script": String::from_utf8_lossy(&script) });
                Ok(Answer::new(script, json))
            }
        };
        answer.unwrap_or_else(Answer::misuse)
    }
}
