//! Two manifests, section by section.

use std::collections::BTreeSet;

use sheaf_osgi::{Headers, Manifest, header_changes};

use crate::{Difference, Kind};

/// `prefix` goes before each header's name.
pub fn diff(before: &Manifest, after: &Manifest, prefix: &str) -> Vec<Difference> {
    let mut all = section(&before.main, &after.main, prefix);
    let names: BTreeSet<_> = before.sections.keys().chain(after.sections.keys()).collect();
    for name in names {
        let of = |manifest: &Manifest| manifest.sections.get(name).cloned().unwrap_or_default();
        all.extend(section(&of(before), &of(after), &format!("{prefix}[{name}] ")));
    }
    all
}

fn section(before: &Headers, after: &Headers, prefix: &str) -> Vec<Difference> {
    let difference = |(name, old, new)| Difference::new(Kind::Header, &format!("{prefix}{name}"), old, new);
    header_changes(before, after).into_iter().map(difference).collect()
}
