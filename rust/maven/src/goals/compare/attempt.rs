//! Building some executions in memory, in their own dialects or in others, and holding that against the disk.

use std::fmt;

use sheaf_archive::{Archive, Resource};
use sheaf_diagnostics::Diagnostic;
use sheaf_dialect::{Behaviour, Dialect};
use sheaf_diff::{Change, Difference, Kind};
use sheaf_platform::Platform;

use super::Module;
use super::leftovers::Leftovers;
use super::products::Products;
use crate::goals::executions::Execution;

/// Executions that the old plugin has run.
pub struct Subject<'a> {
    pub module: &'a Module,
    pub executions: &'a [&'a Execution],
    pub before: Leftovers,
    pub platform: &'a dyn Platform,
}

/// One way in which Sheaf's result is not the old plugin's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// An error that stops Sheaf.
    Fault(Diagnostic),
    Difference(Difference),
}

impl Subject<'_> {
    /// Each execution gets the behaviours in `as_pinned` as its pinned plugin has them, and the rest as it was told.
    pub fn build(&self, as_pinned: &[&Behaviour]) -> Products {
        let mut products = Products::new(self.before.clone());
        for execution in self.executions {
            let mixed = |(own, pinned): (Dialect, Dialect)| own.with_those_of(pinned, as_pinned);
            products.add(execution, execution.dialect().zip(execution.pinned_dialect()).map(mixed), self.platform);
        }
        products
    }

    /// How `products` differ from the files on disk. A build that fails has only its errors.
    pub fn differences(&self, products: &Products) -> Result<Vec<Item>, Diagnostic> {
        if !products.faults.is_empty() {
            return Ok(products.faults.iter().cloned().map(Item::Fault).collect());
        }
        let mut all = Vec::new();
        let own = products.all().map(|(path, content)| (path, Some(content)));
        for (path, content) in own.chain(products.unwritten()) {
            let name = self.module.shown(path);
            let whole =
                |change| Difference { change, kind: Kind::Entry, name: name.clone(), before: None, after: None };
            match content {
                None => all.push(whole(Change::Removed)),
                Some(_) if !path.is_file() => all.push(whole(Change::Added)),
                Some(jar) if products.is_jar(path) => {
                    let inside = sheaf_diff::diff(&Archive::open(path)?, &Archive::nested(jar)?)?;
                    all.extend(inside.into_iter().map(|it| Difference { name: format!("{name}: {}", it.name), ..it }));
                }
                Some(file) => all.extend(sheaf_diff::diff_file(&name, &Resource::from_file(path)?, file)?),
            }
        }
        Ok(all.into_iter().filter(|it| !is_only_the_clock(it)).map(Item::Difference).collect())
    }
}

impl Item {
    pub fn is_fault(&self) -> bool {
        matches!(self, Self::Fault(_))
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(error) => f.write_str(&error.lines().join("\n")),
            Self::Difference(difference) => difference.fmt(f),
        }
    }
}

/// A snapshot's version holds the minute of its build, as in `1.0.0.202401311200`.
fn is_only_the_clock(difference: &Difference) -> bool {
    let timeless = |text: &String| {
        let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.filter(|run| run.len() != 12 || !run.starts_with(b"20")).flatten().copied().collect::<Vec<u8>>()
    };
    let sides = difference.before.as_ref().zip(difference.after.as_ref());
    sides.is_some_and(|(before, after)| before != after && timeless(before) == timeless(after))
}
