//! What a command has to say.

use std::path::PathBuf;

use serde_json::Value;
use sheaf_diagnostics::{Diagnostic, Diagnostics};

use crate::options;

pub const FINDINGS: u8 = 1;
/// Also for an input that cannot be read at all.
pub const MISUSE: u8 = 2;

#[derive(Default)]
pub struct Answer {
    /// What goes to the standard output.
    pub text: Vec<u8>,
    /// The members of the object that `--json` prints instead.
    pub json: Value,
    pub messages: Diagnostics,
    /// An error among the messages makes it at least [`FINDINGS`].
    pub code: u8,
}

impl Answer {
    pub fn new(text: impl Into<Vec<u8>>, json: Value) -> Self {
        Self { text: text.into(), json, ..Self::default() }
    }

    /// The files that a command has written, one on each line.
    pub fn files(files: &[PathBuf], json: Value) -> Self {
        Self::new(files.iter().map(|file| options::shown(file) + "\n").collect::<String>(), json)
    }

    pub fn with(self, messages: Diagnostics) -> Self {
        Self { messages, ..self }
    }

    pub fn finding(self, has_findings: bool) -> Self {
        Self { code: if has_findings { FINDINGS } else { 0 }, ..self }
    }

    pub fn misuse(error: Diagnostic) -> Self {
        Self { messages: [error].into_iter().collect(), code: MISUSE, ..Self::default() }
    }
}
