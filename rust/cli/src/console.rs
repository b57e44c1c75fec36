//! The terminal, or whatever takes its place.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use serde_json::{Value, json};
use sheaf_diagnostics::{Audience, Diagnostic, Severity};

use crate::answer::{Answer, Document, FINDINGS, Json, MISUSE};
use crate::progress::Progress;

/// The version of the JSON that scripts read.
const FORMAT: u32 = 1;

#[derive(Clone, Copy)]
pub enum Colour {
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

pub struct Console {
    is_json: bool,
    progress: Progress,
}

impl Console {
    pub fn new(is_json: bool) -> Self {
        Self { is_json, progress: Progress::start() }
    }

    /// Says what is going on, should it take long.
    pub fn doing(&self, work: impl Into<String>) {
        self.progress.doing(printable(&work.into()));
    }

    pub fn is_json(&self) -> bool {
        self.is_json
    }

    pub fn has_colour(&self) -> bool {
        !self.is_json && AutoStream::choice(&io::stdout()) != ColorChoice::Never
    }

    /// Colours a text for the standard output. The text may come from a jar.
    pub fn paint(&self, colour: Colour, text: &str) -> String {
        if self.has_colour() { painted(colour, text) } else { printable(text) }
    }

    /// Returns the exit code.
    pub fn print(&self, answer: Answer) -> u8 {
        self.progress.finish();
        let Answer { text, json, messages, code } = answer;
        let messages = messages.shown_to(Audience::Command);
        if !(self.is_json && matches!(json, Json::Members(_))) {
            for message in &messages {
                // Nothing is left to tell of a failure to write there.
                _ = writeln!(anstream::stderr(), "{}", as_text(message));
            }
        }
        let written = match json {
            _ if self.has_colour() => anstream::stdout().write_all(&text),
            _ if !self.is_json => io::stdout().write_all(&text),
            Json::Document(document) => document.write(&mut io::stdout()),
            Json::Members(mut members) => {
                members["format"] = FORMAT.into();
                members["messages"] = messages.iter().map(as_json).collect();
                members.write(&mut io::stdout())
            }
        };
        match written.and_then(|()| io::stdout().flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                _ = writeln!(io::stderr(), "error: Cannot write the answer: {cause}");
                MISUSE
            }
            _ => code.max(if messages.has_errors() { FINDINGS } else { 0 }),
        }
    }
}

/// Without the characters that steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

fn painted(colour: Colour, text: &str) -> String {
    format!("\x1b[{}m{}\x1b[0m", colour as u8, printable(text))
}

fn as_text(message: &Diagnostic) -> String {
    let label = match message.severity {
        Severity::Info => return printable(&message.message),
        Severity::Warning => painted(Colour::Yellow, "warning:"),
        Severity::Error => painted(Colour::Red, "error:"),
    };
    format!("{label} {}", printable(&message.lines().join("\n")))
}

fn as_json(message: &Diagnostic) -> Value {
    json!({
        "severity": format!("{:?}", message.severity).to_lowercase(),
        "code": message.code.name(),
        "message": message.message,
        "culprit": message.culprit,
        "file": message.place.as_ref().map(|place| &*place.file),
        "line": message.place.as_ref().and_then(|place| place.line),
        "remedy": message.remedy,
    })
}
