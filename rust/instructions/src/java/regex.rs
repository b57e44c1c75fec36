//! `java.util.regex.Pattern`, translated for `fancy-regex`.

use std::ops::Range;
use std::sync::Arc;

use fancy_regex::Captures;
use sheaf_diagnostics::{Code, Diagnostic};

use super::regex_engine::{Engine, Pay};
use super::regex_syntax::{Translation, translate};
use super::{Fault, replacement};
use crate::limits::Limit;
use crate::text::excerpt;

/// A regular expression in Java's syntax, with Java's meaning.
#[derive(Clone, Debug)]
pub struct JavaRegex(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    source: String,
    /// The name of each group from the first on.
    groups: Vec<Option<String>>,
    whole: Engine,
    anywhere: Engine,
}

type Found<'t> = (Range<usize>, Captures<'t, str>);

impl JavaRegex {
    pub fn new(pattern: &str) -> Result<Self, Diagnostic> {
        Self::compile(pattern).map_err(|message| {
            Diagnostic::error(Code::InvalidPattern, message)
                .remedy("Put a backslash before a special character that stands for itself, or two in a bnd file.")
        })
    }

    /// Whether the whole text matches. Past the step limit it does not; [`Self::try_matches`] tells the two apart.
    pub fn matches(&self, text: &str) -> bool {
        self.try_matches(text).unwrap_or(false)
    }

    pub fn try_matches(&self, text: &str) -> Result<bool, Diagnostic> {
        self.test(text, &mut |_| Ok(())).map_err(|limit| self.diagnostic(limit.into()))
    }

    /// Whether some part of the text matches.
    pub fn finds(&self, text: &str) -> bool {
        self.0.anywhere.run(&mut |_| Ok(()), |regex| regex.is_match(text)).unwrap_or(false)
    }

    pub fn replace_all(&self, text: &str, replacement: &str) -> Result<String, Diagnostic> {
        self.replace(text, replacement, usize::MAX, &mut |_| Ok(())).map_err(|fault| self.diagnostic(fault))
    }

    pub(crate) fn compile(source: &str) -> Result<Self, String> {
        let Translation { pattern, groups } = translate(source)?;
        let whole = Engine::new(format!("\\A(?:{pattern})\\z"));
        whole.check().map_err(|error| format!("Sheaf cannot run the regular expression {source}: {error}"))?;
        Ok(Self(Arc::new(Compiled { source: source.to_owned(), groups, whole, anywhere: Engine::new(pattern) })))
    }

    pub(crate) fn test(&self, text: &str, pay: Pay<'_>) -> Result<bool, Limit> {
        self.0.whole.run(pay, |regex| regex.is_match(text))
    }

    /// Replaces the first `most` matches.
    pub(crate) fn replace(&self, text: &str, replacement: &str, most: usize, pay: Pay<'_>) -> Result<String, Fault> {
        let mut result = String::new();
        let mut copied = 0;
        let mut pay = |work| pay(work + replacement.len());
        for found in self.all(text, &mut pay).take(most) {
            let (range, groups) = found?;
            result.push_str(&text[copied..range.start]);
            self.append(&groups, replacement, text.len(), &mut result)?;
            copied = range.end;
        }
        Ok(result + &text[copied..])
    }

    pub(crate) fn replace_whole(&self, text: &str, replacement: &str) -> Option<String> {
        let groups = self.0.whole.run(&mut |_| Ok(()), |regex| regex.captures(text)).ok()??;
        let mut result = String::new();
        self.append(&groups, replacement, text.len(), &mut result).ok().map(|()| result)
    }

    /// The text between the matches, empty pieces too.
    pub(crate) fn split<'t>(&self, text: &'t str, pay: Pay<'_>) -> Result<Vec<&'t str>, Limit> {
        let mut pieces = Vec::new();
        let mut start = 0;
        for found in self.all(text, pay) {
            let (range, _) = found?;
            pieces.push(&text[start..range.start]);
            start = range.end;
        }
        pieces.push(&text[start..]);
        Ok(pieces)
    }

    /// Java, unlike Rust, finds an empty match right after another match.
    fn all<'t>(&self, text: &'t str, pay: Pay<'_>) -> impl Iterator<Item = Result<Found<'t>, Limit>> {
        let mut from = Some(0);
        std::iter::from_fn(move || {
            let start = from.take()?;
            let groups = match self.0.anywhere.run(pay, |regex| regex.captures_from_pos(text, start)) {
                Ok(groups) => groups?,
                Err(limit) => return Some(Err(limit)),
            };
            let range = groups.get(0)?.range();
            let step = if range.is_empty() { text[range.end..].chars().next().map(char::len_utf8) } else { Some(0) };
            from = step.map(|step| range.end + step);
            Some(Ok((range, groups)))
        })
    }

    fn append(&self, groups: &Captures<'_, str>, template: &str, input: usize, to: &mut String) -> Result<(), Fault> {
        let group = |index| groups.get(index).map_or("", |group| group.as_str());
        replacement::append(template, &self.0.groups, group, input, to)
    }

    fn diagnostic(&self, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Limit(limit) => limit.diagnostic(&excerpt(&self.0.source)),
            Fault::Thrown(message) => Diagnostic::error(Code::InvalidReplacement, message)
                .culprit(format!("the replacement for {}", self.0.source))
                .remedy("Write $1 for a group of the pattern, and \\$ for a dollar sign."),
        }
    }
}
