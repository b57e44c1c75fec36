//! How two bundles differ in meaning. The order of entries, clauses and attributes, times, compression, the layout of
//! XML and the names of tools do not count.

mod entries;
mod headers;

use std::fmt;

use serde::Serialize;
use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::Diagnostic;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Difference {
    pub change: Change,
    pub kind: Kind,
    /// The header or entry. Inside a nested jar it follows the jar's name and `!/`.
    pub name: String,
    /// The clause, or the XML element and its line, as each side has it.
    pub before: Option<String>,
    pub after: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Change {
    Added,
    Removed,
    Changed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Header,
    Entry,
}

/// The differences in the manifest, then those in the other entries by name.
pub fn diff(before: &Archive, after: &Archive) -> Result<Vec<Difference>, Diagnostic> {
    entries::diff(before, after, "", 0)
}

/// The differences between two files, which `name` tells the format of.
pub fn diff_file(name: &str, before: &Resource, after: &Resource) -> Result<Vec<Difference>, Diagnostic> {
    if before.same_content(after)? { Ok(Vec::new()) } else { entries::contents(name, before, after, 0) }
}

impl Difference {
    fn new(kind: Kind, name: &str, before: Option<String>, after: Option<String>) -> Self {
        let change = match (&before, &after) {
            (None, Some(_)) => Change::Added,
            (Some(_), None) => Change::Removed,
            _ => Change::Changed,
        };
        Self { change, kind, name: name.to_owned(), before, after }
    }
}

/// `+`, `-` or `~`, the name, and what each side has.
impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = match self.change {
            Change::Added => '+',
            Change::Removed => '-',
            Change::Changed => '~',
        };
        write!(f, "{sign} {}", self.name)?;
        match (&self.before, &self.after) {
            (Some(before), Some(after)) => write!(f, "\n    was {before}\n    is  {after}"),
            (Some(only), None) | (None, Some(only)) => write!(f, ": {only}"),
            (None, None) => Ok(()),
        }
    }
}
