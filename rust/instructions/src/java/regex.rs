//! `java.util.regex.Pattern`, translated for `fancy-regex`.

use std::sync::{Arc, OnceLock};

use fancy_regex::{Captures, Regex, RegexBuilder};
use sheaf_diagnostics::Diagnostic;

use super::regex_syntax::{Translation, translate};
use super::{Fault, replacement};
use crate::limits::{Limit, REGEX_STEPS};
use crate::text::excerpt;

/// A regular expression in Java's syntax, with Java's meaning.
#[derive(Clone, Debug)]
pub struct JavaRegex(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    source: String,
    translation: Translation,
    whole: Regex,
    /// Most patterns are only ever matched whole, so this one is compiled on demand.
    anywhere: OnceLock<Option<Regex>>,
}

impl JavaRegex {
    pub fn new(pattern: &str) -> Result<Self, Diagnostic> {
        Self::compile(pattern).map_err(|message| {
            Diagnostic::error("invalid-pattern", message)
                .remedy("Put a backslash before a special character that stands for itself.")
        })
    }

    /// Whether the whole text matches. Past the step limit it does not; [`Self::try_matches`] tells the two apart.
    pub fn matches(&self, text: &str) -> bool {
        self.test(text).unwrap_or(false)
    }

    pub fn try_matches(&self, text: &str) -> Result<bool, Diagnostic> {
        self.test(text).map_err(|limit| self.diagnostic(limit.into()))
    }

    /// Whether some part of the text matches.
    pub fn finds(&self, text: &str) -> bool {
        matches!(self.search(text, 0), Ok(Some(_)))
    }

    pub fn replace_all(&self, text: &str, replacement: &str) -> Result<String, Diagnostic> {
        self.replace(text, replacement, usize::MAX).map_err(|fault| self.diagnostic(fault))
    }

    pub(crate) fn compile(pattern: &str) -> Result<Self, String> {
        let translation = translate(pattern)?;
        let whole = build(&format!("\\A(?:{})\\z", translation.pattern))
            .map_err(|error| format!("Sheaf cannot run the regular expression {pattern}: {error}"))?;
        Ok(Self(Arc::new(Compiled { source: pattern.to_owned(), translation, whole, anywhere: OnceLock::new() })))
    }

    pub(crate) fn test(&self, text: &str) -> Result<bool, Limit> {
        self.0.whole.is_match(text).or(Err(Limit::RegexSteps))
    }

    /// Replaces the first `most` matches.
    pub(crate) fn replace(&self, text: &str, replacement: &str, most: usize) -> Result<String, Fault> {
        let mut result = String::new();
        let mut copied = 0;
        for found in self.all(text).take(most) {
            let (range, groups) = found?;
            result.push_str(&text[copied..range.start]);
            self.append(&groups, replacement, text.len(), &mut result)?;
            copied = range.end;
        }
        Ok(result + &text[copied..])
    }

    pub(crate) fn replace_whole(&self, text: &str, replacement: &str) -> Option<String> {
        let mut result = String::new();
        self.append(&self.0.whole.captures(text).ok()??, replacement, text.len(), &mut result).ok()?;
        Some(result)
    }

    /// The text between the matches, empty pieces too.
    pub(crate) fn split<'t>(&self, text: &'t str) -> Result<Vec<&'t str>, Limit> {
        let mut pieces = Vec::new();
        let mut start = 0;
        for found in self.all(text) {
            let (range, _) = found?;
            pieces.push(&text[start..range.start]);
            start = range.end;
        }
        pieces.push(&text[start..]);
        Ok(pieces)
    }

    /// Java, unlike Rust, finds an empty match right after another match.
    fn all<'t>(&self, text: &'t str) -> impl Iterator<Item = Result<Found<'t>, Limit>> {
        let mut from = Some(0);
        std::iter::from_fn(move || {
            let found = self.search(text, from.take()?).transpose()?;
            if let Ok((range, _)) = &found {
                let step =
                    if range.is_empty() { text[range.end..].chars().next().map(char::len_utf8) } else { Some(0) };
                from = step.map(|step| range.end + step);
            }
            Some(found)
        })
    }

    fn search<'t>(&self, text: &'t str, from: usize) -> Result<Option<Found<'t>>, Limit> {
        let regex = self.0.anywhere.get_or_init(|| build(&self.0.translation.pattern).ok());
        let groups = regex.as_ref().map_or(Ok(None), |regex| regex.captures_from_pos(text, from));
        Ok(groups.or(Err(Limit::RegexSteps))?.and_then(|groups| Some((groups.get(0)?.range(), groups))))
    }

    fn append(&self, groups: &Captures<'_, str>, template: &str, input: usize, to: &mut String) -> Result<(), Fault> {
        let group = |index| groups.get(index).map_or("", |group| group.as_str());
        replacement::append(template, &self.0.translation.groups, group, input, to)
    }

    fn diagnostic(&self, fault: Fault) -> Diagnostic {
        match fault {
            Fault::Limit(limit) => limit.diagnostic(&excerpt(&self.0.source)),
            Fault::Thrown(message) => Diagnostic::error("invalid-replacement", message)
                .culprit(format!("the replacement for {}", self.0.source))
                .remedy("Write $1 for a group of the pattern, and \\$ for a dollar sign."),
        }
    }
}

type Found<'t> = (std::ops::Range<usize>, Captures<'t, str>);

fn build(pattern: &str) -> Result<Regex, String> {
    RegexBuilder::new(pattern).backtrack_limit(REGEX_STEPS).build().map_err(|error| error.to_string())
}
