//! Messages as data. Every crate reports through [`Diagnostics`]; only the front ends turn a message into text.

mod codes;

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use indexmap::set::{IntoIter, Iter};

pub use codes::{Class, Code, Entry, MANUAL};

/// One message about a build.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    /// The first line. Where bnd has the same message this is bnd's wording, because `-fixupmessages` matches on it.
    pub message: String,
    /// What caused it: a class and member, a jar, a clause.
    pub culprit: Option<String>,
    pub place: Option<Place>,
    pub remedy: Option<String>,
    /// What the command `sheaf` advises instead, where the remedy needs Maven.
    pub command_remedy: Option<&'static str>,
}

/// Who reads a build's messages. A remedy must name only what they have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Maven,
    /// The user of the command `sheaf`.
    Command,
    /// A Java program that builds through `Builder`.
    Program,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Info,
    Warning,
    Error,
}

/// A file, and a line in it if that is known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub file: Arc<str>,
    pub line: Option<u32>,
}

/// The messages of one build in the order they arose, each once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diagnostics(IndexSet<Diagnostic>);

impl Diagnostic {
    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message.into())
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message.into())
    }

    pub fn info(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Info, code, message.into())
    }

    fn new(severity: Severity, code: Code, message: String) -> Self {
        Self { severity, code, message, culprit: None, place: None, remedy: None, command_remedy: None }
    }

    pub fn culprit(self, culprit: impl Into<String>) -> Self {
        Self { culprit: Some(culprit.into()), ..self }
    }

    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into(), ..self }
    }

    pub fn remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), command_remedy: None, ..self }
    }

    /// Follows [`Self::remedy`], which it replaces in the command `sheaf`.
    pub fn on_command_line(self, remedy: &'static str) -> Self {
        Self { command_remedy: Some(remedy), ..self }
    }

    /// The message with the remedy for these readers. A program gets the command's, with its own name for `-c`.
    pub fn shown_to(self, audience: Audience) -> Self {
        match (self.command_remedy, audience) {
            (None, _) | (_, Audience::Maven) => self,
            (Some(remedy), Audience::Command) => self.remedy(remedy),
            (Some(remedy), Audience::Program) => {
                let pieces = remedy.split_inclusive([' ', ',', '.']).map(|piece| match piece.strip_prefix("-c") {
                    Some(end @ ("" | " " | "," | ".")) => format!("addClasspath{end}"),
                    _ => piece.to_owned(),
                });
                self.remedy(pieces.collect::<String>())
            }
        }
    }

    /// The message as a log shows it: the wording, then place, culprit and code, then the remedy.
    pub fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = self
            .message
            .lines()
            .enumerate()
            .map(|(index, line)| format!("{}{line}", if index == 0 { "" } else { "  " }))
            .collect();
        match (self.cause(), lines.last_mut()) {
            (Some(cause), _) => lines.push(format!("  {cause} ({})", self.code)),
            (None, Some(last)) => *last = format!("{last} ({})", self.code),
            (None, None) => lines.push(format!("({})", self.code)),
        }
        lines.extend(self.remedy.iter().map(|remedy| format!("  {remedy}")));
        lines
    }

    /// The message as one record of a log: place, culprit and code follow the wording's first line. `repeats` counts
    /// the further causes that have the same wording.
    pub fn brief(&self, repeats: usize, with_remedy: bool) -> String {
        let mut lines = self.message.lines();
        let more = if repeats == 0 { String::new() } else { format!("; and {repeats} more") };
        let cause = self.cause().map(|cause| format!(" [{cause}{more}]")).unwrap_or_default();
        let first = format!("{}{cause} ({})", lines.next().unwrap_or_default(), self.code);
        let further = lines.chain(self.remedy.as_deref().filter(|_| with_remedy));
        further.fold(first, |record, line| format!("{record}\n  {line}"))
    }

    fn cause(&self) -> Option<String> {
        match (&self.place, &self.culprit) {
            (Some(place), Some(culprit)) => Some(format!("{place}: {culprit}")),
            (Some(place), None) => Some(place.to_string()),
            (None, culprit) => culprit.clone(),
        }
    }
}

/// Such as `1 module` or `2 modules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Place {
    pub fn file(file: impl Into<Arc<str>>) -> Self {
        Self { file: file.into(), line: None }
    }

    pub fn line(file: impl Into<Arc<str>>, line: u32) -> Self {
        Self { file: file.into(), line: Some(line) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

impl Diagnostics {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a message, unless it was given before: an instruction is often read more than once.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.0.insert(diagnostic);
    }

    /// The value of `result`, or `None` once its error is recorded.
    pub fn ok<T, E: Into<Diagnostic>>(&mut self, result: Result<T, E>) -> Option<T> {
        result.map_err(|error| self.push(error.into())).ok()
    }

    pub fn shown_to(self, audience: Audience) -> Self {
        self.into_iter().map(|message| message.shown_to(audience)).collect()
    }

    pub fn has_errors(&self) -> bool {
        self.0.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, Diagnostic> {
        self.0.iter()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        self.0.extend(diagnostics);
    }
}

impl FromIterator<Diagnostic> for Diagnostics {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        Self(diagnostics.into_iter().collect())
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wording_comes_first_then_cause_then_remedy() {
        let full =
            Diagnostic::warning(Code::Misuse, "Odd").culprit("a.B").at(Place::line("pom.xml", 7)).remedy("Even it.");
        assert_eq!(full.lines(), ["Odd", "  pom.xml:7: a.B (misuse)", "  Even it."]);
        assert_eq!(Diagnostic::error(Code::Misuse, "Odd").lines(), ["Odd (misuse)"]);
    }

    #[test]
    fn each_audience_gets_its_own_remedy() {
        let message =
            Diagnostic::error(Code::Misuse, "Odd").remedy("Add a dependency.").on_command_line("Use -contract, or -c.");
        let remedy = |audience| message.clone().shown_to(audience).remedy.unwrap();
        assert_eq!(remedy(Audience::Maven), "Add a dependency.");
        assert_eq!(remedy(Audience::Command), "Use -contract, or -c.");
        assert_eq!(remedy(Audience::Program), "Use -contract, or addClasspath.");
    }

    #[test]
    fn a_repeated_message_is_kept_once() {
        let all: Diagnostics =
            [Diagnostic::warning(Code::Misuse, "Odd"), Diagnostic::warning(Code::Misuse, "Odd")].into_iter().collect();
        assert_eq!(all.iter().count(), 1);
        assert!(!all.has_errors());
    }

    #[test]
    fn a_repeated_message_keeps_its_first_position() {
        let all: Diagnostics =
            ["b", "a", "b", "c"].map(|text| Diagnostic::warning(Code::Misuse, text)).into_iter().collect();
        assert_eq!(all.into_iter().map(|it| it.message).collect::<Vec<_>>(), ["b", "a", "c"]);
    }
}
