//! `-generate`: steps that make files from other files. Nothing here knows Maven.

mod bndlib;
mod clear;
mod command;
mod fileset;
mod generators;
mod heartbeat;
mod java_source;
mod javagen;
mod libraries;
mod listing;
mod macros;
mod outputs;
mod printed;
mod process;
mod project_macros;
mod schedule;
mod state;
mod step;
mod task;

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sheaf_diagnostics::Diagnostic;
use sheaf_instructions::Instructions;
use sheaf_output::{BuildFolder, Lock};

pub use outputs::{FollowUp, take_back};
pub use project_macros::ProjectMacros;
pub use schedule::run;
pub use state::Withdrawn;
pub use step::{Step, Written, steps};

/// One execution of a goal or command: what its steps share.
pub struct Execution<'a> {
    pub instructions: &'a Instructions,
    /// The jars and folders that may hold a generator, each with its artifact's name.
    pub libraries: &'a [(String, PathBuf)],
    pub folder: &'a BuildFolder,
    /// The lock of that folder.
    pub lock: &'a Lock,
    /// Tells the project from others that share its build folder.
    pub project: &'a str,
    /// When the build began.
    pub started: SystemTime,
    /// Where the goal remembers its steps.
    pub state_file: &'a Path,
    pub follow_up: FollowUp<'a>,
    /// The program that starts a JVM.
    pub java: &'a Path,
    /// Fetches the class path that runs a generator compiled against bndlib.
    pub bndlib: &'a dyn Fn() -> Result<Vec<PathBuf>, Diagnostic>,
    /// Gets what a program prints as it comes, once that program has run for a while.
    pub relay: &'a (dyn Fn(&str) + Sync),
}

impl Execution<'_> {
    fn base(&self) -> &Path {
        &self.instructions.setting().base
    }
}
