//! `java.lang.String`, which counts and orders UTF-16 units.

use std::cmp::Ordering;

pub fn trim(text: &str) -> &str {
    text.trim_matches(|c| c <= ' ')
}

pub fn length(text: &str) -> usize {
    text.chars().map(char::len_utf16).sum()
}

pub fn compare(left: &str, right: &str) -> Ordering {
    left.encode_utf16().cmp(right.encode_utf16())
}

/// The units from `start` up to `end`. Half of a surrogate pair becomes `?`, as it does when Java writes it.
pub fn slice(text: &str, start: usize, end: usize) -> String {
    char::decode_utf16(text.encode_utf16().take(end).skip(start)).map(|c| c.unwrap_or('?')).collect()
}
