//! The `sheaf` command. It reads the arguments, calls the crates that the Maven goals call, and prints the answer.

mod answer;
mod bndrun;
mod commands;
mod console;
mod java;
mod options;
mod paths;
mod progress;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

use crate::commands::{Command, Context};
use crate::console::Console;
use crate::java::Java;

/// Macros and annotations recurse within their limits, and a main thread's stack may be small.
const STACK_BYTES: usize = 16 << 20;

/// Builds, checks and explains OSGi bundles.
#[derive(Parser)]
#[command(
    name = "sheaf",
    version,
    after_help = "\
Examples:
  sheaf build shop.bnd -c classes -c lib/slf4j-api.jar
  sheaf explain shop-1.2.3.jar org.slf4j
  sheaf diff shop-1.2.2.jar shop-1.2.3.jar

The exit code is 0 for success, 1 for findings (errors, differences) and 2 for misuse."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object, for scripts
    #[arg(long, global = true)]
    json: bool,
    /// bnd's own jar, or bndlib and its dependencies as for -c, for plugins and generators that need it
    #[arg(long, global = true, value_name = "PATH", env = "SHEAF_BNDLIB")]
    bndlib: Option<String>,
}

fn main() -> ExitCode {
    let Cli { command, json, bndlib } = Cli::parse();
    let work = move || {
        let (console, java) = (Console::new(json), Java::find(bndlib));
        let mut answer = command.run(&Context { console: &console, java: &java });
        answer.messages.extend(java.missed_classes());
        console.print(answer)
    };
    // A panic has printed its message already.
    let code = thread::Builder::new().stack_size(STACK_BYTES).spawn(work).ok().and_then(|worker| worker.join().ok());
    ExitCode::from(code.unwrap_or_else(|| {
        eprintln!("Sheaf stopped on a defect of its own. Please report it.");
        answer::MISUSE
    }))
}
