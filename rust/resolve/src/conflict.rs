//! What the search learns from a dead end.

use crate::offer::{Cap, Need};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Chosen(usize),
    /// Without a capability, an optional requirement stays open.
    Wire(Need, Option<Cap>),
}

/// Facts that cannot all hold.
pub struct Conflict {
    pub terms: Vec<Term>,
    pub cause: Cause,
}

pub enum Cause {
    /// Each provider of the requirement, and leaving it open, is forbidden by the conflict of that number.
    Exhausted(Need, Vec<(Option<Cap>, usize)>),
    Backtrack(Backtrack),
    Singletons(usize, usize),
    /// Two versions of a fragment on one host.
    Fragments(usize, usize),
    /// A resource would see a package from two sources. Each chain has the requirements that lead to one.
    Uses {
        resource: usize,
        package: String,
        chains: [Vec<(Need, Cap)>; 2],
    },
    /// The provider, its host or a fragment imports the package from elsewhere, so the export is given up.
    Substituted {
        importer: usize,
        by: Cap,
    },
}

/// An import for which a framework takes `rival` first, and which stays open or gets its bundle's own export.
#[derive(Clone, Copy)]
pub struct Backtrack {
    pub need: Need,
    pub to: Option<Cap>,
    pub rival: usize,
}
