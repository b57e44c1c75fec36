//! A clause of a header, and how it is printed.

use std::fmt;

/// One name with its parameters: `com.acme;version=1;resolution:=optional`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clause {
    pub name: String,
    pub params: Params,
}

/// Attributes and directives in the order they were written. A directive's key ends in `:`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Params(Vec<Param>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Param {
    pub key: String,
    /// The type of a typed attribute, such as `List<String>`.
    pub kind: Option<String>,
    pub value: String,
}

/// The clauses as the value of a header.
pub fn print_header<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> String {
    clauses.into_iter().map(Clause::to_string).collect::<Vec<_>>().join(",")
}

impl Clause {
    pub fn new(name: impl Into<String>, params: Params) -> Self {
        Self { name: name.into(), params }
    }

    pub fn bare(name: impl Into<String>) -> Self {
        Self::new(name, Params::default())
    }
}

impl Params {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.iter().find(|param| param.key == key).map(|param| param.value.as_str())
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// Sets a parameter, which keeps its position if it is there already. `key:Type` gives an attribute a type.
    pub fn set(&mut self, key: &str, value: impl Into<String>) {
        let (key, kind) = match key.split_once(':') {
            Some((name, kind)) if !kind.trim().is_empty() => (name.trim(), Some(kind.trim())),
            _ => (key, None),
        };
        let kind = kind.filter(|kind| *kind != "String").map(|kind| if kind == "List" { "List<String>" } else { kind });
        let kind = kind.map(str::to_owned);
        self.put(Param { key: key.to_owned(), kind, value: value.into() });
    }

    pub fn with(mut self, key: &str, value: impl Into<String>) -> Self {
        self.set(key, value);
        self
    }

    pub fn put(&mut self, param: Param) {
        match self.0.iter_mut().find(|old| old.key == param.key) {
            Some(old) => *old = param,
            None => self.0.push(param),
        }
    }

    /// Takes over every parameter of `other`, whose values win.
    pub fn overlay(&mut self, other: &Self) {
        for param in other {
            self.put(param.clone());
        }
    }

    /// Takes over the parameters of `other` that are missing here.
    pub fn underlay(&mut self, other: &Self) {
        for param in other {
            if !self.has(&param.key) {
                self.0.push(param.clone());
            }
        }
    }

    pub fn remove(&mut self, key: &str) -> Option<String> {
        let index = self.0.iter().position(|param| param.key == key)?;
        Some(self.0.remove(index).value)
    }

    pub fn retain(&mut self, keep: impl FnMut(&Param) -> bool) {
        self.0.retain(keep);
    }

    /// Attributes first, then directives, each by name as a dictionary has it: without regard to case and hyphens, and
    /// with punctuation before digits.
    pub fn sort(&mut self) {
        let rank = |c: char| "_:.".chars().position(|mark| mark == c).map_or((1, c as usize), |index| (0, index));
        let name = |key: &str| key.to_lowercase().chars().filter(|c| *c != '-').map(rank).collect::<Vec<_>>();
        self.0.sort_by_cached_key(|param| (param.is_directive(), name(&param.key)));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Param> {
        self.0.iter()
    }
}

impl<'a> IntoIterator for &'a Params {
    type Item = &'a Param;
    type IntoIter = std::slice::Iter<'a, Param>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl FromIterator<Param> for Params {
    fn from_iter<I: IntoIterator<Item = Param>>(params: I) -> Self {
        let mut all = Self::default();
        params.into_iter().for_each(|param| all.put(param));
        all
    }
}

impl Param {
    pub fn is_directive(&self) -> bool {
        self.key.ends_with(':')
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.params.iter().try_for_each(|param| write!(f, ";{param}"))
    }
}

impl fmt::Display for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(ToString::to_string).collect::<Vec<_>>().join(";"))
    }
}

impl fmt::Display for Param {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.kind {
            Some(kind) => write!(f, "{}:{kind}=", self.key)?,
            None => write!(f, "{}=", self.key)?,
        }
        Quoted(&self.value).fmt(f)
    }
}

/// Prints a text in quotes, unless it is a token.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.0;
        let is_token = !value.is_empty() && value.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-');
        if is_token { f.write_str(value) } else { quoted(value, f) }
    }
}

fn quoted(text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for (index, piece) in text.split('"').enumerate() {
        f.write_str(if index == 0 { "\"" } else { "\\\"" })?;
        f.write_str(piece)?;
        // A backslash without a partner would escape the quote after it.
        if (piece.len() - piece.trim_end_matches('\\').len()) % 2 == 1 {
            f.write_str("\\")?;
        }
    }
    f.write_str("\"")
}
