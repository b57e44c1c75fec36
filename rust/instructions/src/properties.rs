//! Keys with their raw values, and where each was written.

mod bnd_syntax;
mod java_syntax;

use std::collections::BTreeMap;
use std::ops::Bound;
use std::sync::Arc;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics, Place};
use sheaf_text::decode_text;

use crate::text::unix_lines;

/// Values before macro expansion, in the order of their keys. Stages hand on amended copies, which share their texts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Properties(BTreeMap<Arc<str>, Arc<Entry>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    value: String,
    source: Source,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Source {
    /// Someone set the key, at this place if it lies in a file.
    Given(Option<Place>),
    /// A front end filled the key in because nobody set it.
    Default,
}

impl Properties {
    /// Reads a `.bnd` file, with bnd's warnings about likely mistakes.
    pub fn parse(bytes: &[u8], file: &str, out: &mut Diagnostics) -> Self {
        bnd_syntax::parse(&unix_lines(&decode_text(bytes)), file, out)
    }

    /// Reads a file as `java.util.Properties` does.
    pub fn parse_java(bytes: &[u8], file: &str, out: &mut Diagnostics) -> Self {
        java_syntax::parse(&unix_lines(&decode_text(bytes)), file, out)
    }

    pub fn set(&mut self, key: impl Into<String>, value: impl Into<String>, place: Option<Place>) {
        self.0.insert(key.into().into(), Arc::new(Entry { value: value.into(), source: Source::Given(place) }));
    }

    /// Sets a key that the user has left to the front end.
    pub fn set_default(&mut self, key: &str, value: impl Into<String>) {
        self.0.insert(key.into(), Arc::new(Entry { value: value.into(), source: Source::Default }));
    }

    pub fn is_default(&self, key: &str) -> bool {
        self.0.get(key).is_some_and(|entry| entry.source == Source::Default)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(|entry| entry.value.as_str())
    }

    pub fn place(&self, key: &str) -> Option<&Place> {
        match &self.0.get(key)?.source {
            Source::Given(place) => place.as_ref(),
            Source::Default => None,
        }
    }

    pub fn remove(&mut self, key: &str) -> Option<String> {
        self.0.remove(key).map(|entry| Arc::unwrap_or_clone(entry).value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, entry)| (&**key, entry.value.as_str()))
    }

    /// Takes over every key of `other`, whose values win.
    pub fn overlay(&mut self, other: &Self) {
        self.0.extend(other.0.iter().map(|(key, entry)| (key.clone(), entry.clone())));
    }

    /// Takes over the keys of `other` that are missing here.
    pub fn underlay(&mut self, other: &Self) {
        for (key, entry) in &other.0 {
            self.0.entry(key.clone()).or_insert_with(|| entry.clone());
        }
    }

    /// `key` and every `key.*`, as far as they are set, in order.
    pub(crate) fn family<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a str> {
        let from = self.0.range::<str, _>((Bound::Included(key), Bound::Unbounded)).map(|(name, _)| &**name);
        from.take_while(move |name| name.starts_with(key))
            .filter(move |name| matches!(name.as_bytes().get(key.len()), None | Some(b'.')))
    }

    pub(crate) fn replace_in_values(&mut self, from: &str, to: &str) {
        for entry in self.0.values_mut().filter(|entry| entry.value.contains(from)) {
            Arc::make_mut(entry).value = entry.value.replace(from, to);
        }
    }
}

/// The warning about a key that one file sets twice, with two values.
pub fn repeated_key(key: &str, earlier: Option<&Place>, later: Option<Place>) -> Diagnostic {
    let line = earlier.and_then(|place| place.line).map(|line| format!(" in line {line}")).unwrap_or_default();
    Diagnostic::warning(Code::RepeatedKey, format!("{key} is set twice, so its earlier value{line} has no effect"))
        .at(later)
        .remedy("Remove one of them. If both hold clauses, join those with a comma.")
}

/// Reads the digits after `\u`, and the second half of a surrogate pair. Gives the character and the bytes taken.
fn unicode_escape(digits: &str) -> Option<(char, usize)> {
    let unit = |text: &str| {
        let hex = text.get(..4).filter(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit()))?;
        u16::from_str_radix(hex, 16).ok()
    };
    let first = unit(digits)?;
    let second = digits[4..].strip_prefix("\\u").and_then(unit);
    Some(match char::decode_utf16([first].into_iter().chain(second)).next()? {
        Ok(c) if c.len_utf16() == 2 => (c, 10),
        Ok(c) => (c, 4),
        Err(_) => (char::REPLACEMENT_CHARACTER, 4),
    })
}

fn control_escape(letter: char) -> Option<char> {
    match letter {
        't' => Some('\t'),
        'n' => Some('\n'),
        'r' => Some('\r'),
        'f' => Some('\x0C'),
        _ => None,
    }
}

fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\x0C')
}
