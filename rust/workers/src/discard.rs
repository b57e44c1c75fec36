//! Freeing memory off the caller's thread.

use crate::pool::in_background;

/// Frees a value of many parts while the caller goes on.
pub fn discard(value: impl Send + 'static) {
    in_background(|| drop(value));
}
