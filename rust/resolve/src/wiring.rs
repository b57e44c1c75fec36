//! What the search looks for.

use std::collections::BTreeSet;

use crate::offer::{Cap, Need, SYSTEM};

/// Each requirement of each chosen resource, with its provider.
pub type Assignment = Vec<(Need, Option<Cap>)>;

/// The resources that provide something in a wiring, and the system bundle.
pub fn members(wiring: &Assignment) -> BTreeSet<usize> {
    wiring.iter().filter_map(|(_, cap)| Some((*cap)?.0)).chain([SYSTEM]).collect()
}
