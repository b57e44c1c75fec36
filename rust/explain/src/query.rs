//! Which packages a user asks about.

use serde::{Serialize, Serializer};
use sheaf_diagnostics::Diagnostic;
use sheaf_instructions::Selector;
use sheaf_osgi::split_list;

/// How much is explained.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope<'a> {
    /// It narrows the explanation to some packages.
    pub query: Option<&'a Query>,
    /// Whether every reference is listed, as JSON needs. Otherwise only those are that the text and the page show.
    pub is_complete: bool,
}

/// Patterns as in Import-Package: the first that matches decides.
#[derive(Clone, Debug)]
pub struct Query {
    text: String,
    patterns: Vec<Selector>,
}

impl Query {
    /// Reads patterns with commas between them. A package may be written with slashes, as errors of the JVM do.
    pub fn new(text: &str) -> Result<Self, Diagnostic> {
        let patterns = split_list(text).into_iter().map(|pattern| Selector::new(&pattern.replace('/', ".")));
        let mut patterns = patterns.collect::<Result<Vec<_>, _>>()?;
        if patterns.iter().all(Selector::is_negated) {
            patterns.push(Selector::new("*")?);
        }
        Ok(Self { text: text.to_owned(), patterns })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn selects(&self, package: &str) -> bool {
        self.patterns.iter().find(|pattern| pattern.matches(package)).is_some_and(|pattern| !pattern.is_negated())
    }

    /// Whether the text has all references to a package, which is one of `count` that the query selects.
    pub(crate) fn is_shown_whole(&self, package: &str, count: usize) -> bool {
        count == 1 || self.names().any(|name| name == package)
    }

    /// The names that it gives outright.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.patterns.iter().filter_map(Selector::literal).filter(|name| self.selects(name))
    }
}

impl Serialize for Query {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text)
    }
}
