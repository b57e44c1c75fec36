//! `-generate`: steps that make files from other files. Nothing here knows Maven.

mod bndlib;
mod command;
mod fileset;
mod generators;
mod javagen;
mod macros;
mod process;
mod schedule;
mod state;
mod step;

use std::path::{Path, PathBuf};

use sheaf_instructions::Instructions;

pub use schedule::{Progress, run};
pub use step::{Step, Written, steps};

/// What the steps of one goal share.
pub struct Job<'a> {
    pub instructions: &'a Instructions,
    /// The jars and folders that may hold a generator, each with its artifact's name.
    pub libraries: &'a [(String, PathBuf)],
    /// Where the goal remembers its steps.
    pub state_file: &'a Path,
    /// The program that starts a JVM.
    pub java: &'a Path,
    /// The class path that runs a generator compiled against bndlib, once [`Progress::NeedsBndlib`] has asked for it.
    pub bndlib: Option<&'a [PathBuf]>,
}

impl Job<'_> {
    fn base(&self) -> &Path {
        &self.instructions.setting().base
    }
}
