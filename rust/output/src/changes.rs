//! Which files some work has changed, for an IDE that keeps its own view of the disk. Each thread has its own record.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

thread_local! {
    static CHANGED: RefCell<Option<BTreeSet<PathBuf>>> = const { RefCell::new(None) };
}

/// Does `work`, and returns the files and folders that it wrote or removed, if they are wanted. An outer record
/// does not get them.
pub fn record_changes<T>(are_wanted: bool, work: impl FnOnce() -> T) -> (T, BTreeSet<PathBuf>) {
    let outer = CHANGED.replace(are_wanted.then(BTreeSet::new));
    let result = work();
    (result, CHANGED.replace(outer).unwrap_or_default())
}

/// Notes a change that a command has made. Replacing and removing a file note theirs themselves.
pub fn note_change(path: &Path) {
    CHANGED.with_borrow_mut(|changed| changed.as_mut().map(|changed| changed.insert(path.to_owned())));
}
