//! Which versions have which behaviour. A test writes the table in `docs/migrating.md` from it.

use std::fmt;

use crate::{Behaviour, Tools};

with_annotation_rows! {
    imports_java_for_any_release: Bndlib(7, 0, 0)
        => "`java.*` is imported unless the class path has a framework older than OSGi R7.";
}

impl Dialect {
    pub fn of(tools: Tools) -> Self {
        BEHAVIOURS.iter().fold(Self::without_behaviours(tools), |dialect, it| dialect.with(it, it.belongs_to(tools)))
    }

    pub fn has(mut self, behaviour: &Behaviour) -> bool {
        *(behaviour.field)(&mut self)
    }

    /// The same but for one behaviour, to find out what that one changes.
    pub fn with(mut self, behaviour: &Behaviour, has_it: bool) -> Self {
        *(behaviour.field)(&mut self) = has_it;
        self
    }

    /// The behaviours that only one of the two has.
    pub fn differences(self, other: Self) -> impl Iterator<Item = &'static Behaviour> {
        BEHAVIOURS.iter().filter(move |it| self.has(it) != other.has(it))
    }
}

impl Default for Dialect {
    fn default() -> Self {
        Self::of(Tools::default())
    }
}

/// As `compatibility` takes it.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tools.fmt(f)
    }
}
