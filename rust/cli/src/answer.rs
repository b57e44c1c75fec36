//! What a command has to say.

use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;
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
    /// What `--json` prints instead.
    pub json: Json,
    pub messages: Diagnostics,
    /// An error among the messages makes it at least [`FINDINGS`].
    pub code: u8,
}

pub enum Json {
    /// These go into one object with the format's version and the messages.
    Members(Value),
    /// It has a format of its own, as a Maven goal prints it.
    Document(Box<dyn Document>),
}

impl Default for Json {
    fn default() -> Self {
        Self::Members(Value::Null)
    }
}

/// It is written as it is serialised, because it may have hundreds of megabytes.
pub trait Document {
    fn write(&self, to: &mut dyn Write) -> io::Result<()>;
}

impl<T: Serialize> Document for T {
    fn write(&self, to: &mut dyn Write) -> io::Result<()> {
        let mut buffered = io::BufWriter::new(to);
        serde_json::to_writer(&mut buffered, self)?;
        writeln!(buffered)?;
        buffered.flush()
    }
}

impl Answer {
    pub fn new(text: impl Into<Vec<u8>>, json: Value) -> Self {
        Self { text: text.into(), json: Json::Members(json), ..Self::default() }
    }

    pub fn document(text: String, document: impl Serialize + 'static) -> Self {
        Self { text: text.into(), json: Json::Document(Box::new(document)), ..Self::default() }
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
