//! Temporary names for paths that are not UTF-8, and so cannot be text. They must not end up in what a goal writes.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, PoisonError};

/// Pieces of temporary paths, each with the text that it stands for. Clones share them.
#[derive(Clone, Default)]
pub struct Aliases(Arc<Mutex<Vec<(String, String)>>>);

thread_local!(static CURRENT: RefCell<Option<Aliases>> = const { RefCell::new(None) });

/// The text with the user's own paths in the place of the running goal's aliases.
pub fn unaliased(text: String) -> String {
    CURRENT.with_borrow(|current| current.iter().fold(text, |text, aliases| aliases.restore(text)))
}

impl Aliases {
    pub fn add(&self, alias: String, original: String) {
        let mut pairs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        // The longest comes first, since one alias may contain another.
        let index = pairs.partition_point(|(other, _)| other.len() > alias.len());
        pairs.insert(index, (alias, original));
    }

    pub fn restore(&self, text: String) -> String {
        let pairs = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        pairs.iter().fold(text, |text, (alias, original)| text.replace(alias, original))
    }

    /// Does `work` with these as the aliases that [`unaliased`] knows on this thread.
    pub fn in_scope<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(Some(self.clone()));
        let result = work();
        CURRENT.set(outer);
        result
    }
}
