//! Writing a bundle into the jar that its files come from.

use sheaf_archive::{Archive, Changes, MANIFEST, Resource};
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;

use crate::manifest_file::{manifest_bytes, read};

/// What turns `original` into a jar of these entries. A manifest that says the same keeps its bytes.
pub fn changes<'a>(
    original: &Archive,
    entries: impl Iterator<Item = (&'a String, &'a Resource)>,
    dialect: &Dialect,
) -> Changes {
    let says_the_same = |new: &Resource| {
        let old = original.get(MANIFEST).and_then(|file| read(&file, &mut Diagnostics::new()));
        old.is_some_and(|old| new.read().is_ok_and(|bytes| bytes == manifest_bytes(&old, dialect)))
    };
    let mut changes: Changes = original.files().map(|(name, _)| (name.to_owned(), None)).collect();
    for (name, content) in entries {
        if content.name_in(original.path()) == Some(name) || (name == MANIFEST && says_the_same(content)) {
            changes.remove(name);
        } else {
            changes.insert(name.clone(), Some(content.clone()));
        }
    }
    changes
}
