//! The manifest format of the JAR specification.

use std::sync::{Arc, OnceLock};

use crate::{Clause, parse_header};

/// A main section and named sections.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    pub main: Headers,
    /// By the value of their `Name` header, which is not among their headers.
    pub sections: std::collections::BTreeMap<String, Headers>,
}

/// The headers of one section. Names are compared without regard to case.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Headers(Vec<Header>);

#[derive(Clone, Debug)]
struct Header {
    name: String,
    value: String,
    /// The parsed value, from the first time that it is asked for.
    clauses: OnceLock<Arc<[Clause]>>,
}

/// Where long values are broken.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'a> {
    /// Only where a line is full.
    Compact,
    /// Also before each clause of these headers, if they have several.
    ClausePerLine(&'a [&'a str]),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
pub struct ManifestError {
    pub line: u32,
    pub reason: &'static str,
}

/// The specification allows 72 bytes; some readers count the line end among them.
const LINE_BYTES: usize = 70;
/// Each header is compared with those before it.
const MAX_HEADERS: usize = 10_000;
const TOO_MANY_HEADERS: &str = "a section passes the limit of 10,000 headers";

impl Manifest {
    /// Reads a manifest. A byte-order mark is skipped, and a last line without a line end counts.
    pub fn parse(bytes: &[u8]) -> Result<Self, ManifestError> {
        Self::read(bytes, true)
    }

    /// Reads the main section alone: a signed jar has a section for every entry.
    pub fn parse_main(bytes: &[u8]) -> Result<Headers, ManifestError> {
        Self::read(bytes, false).map(|manifest| manifest.main)
    }

    fn read(bytes: &[u8], with_sections: bool) -> Result<Self, ManifestError> {
        let mut lines = Lines { rest: bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes), number: 0 };
        let mut manifest = Self { main: lines.section()?, ..Self::default() };
        while with_sections && !lines.rest.is_empty() {
            let line = lines.number + 1;
            let mut headers = lines.section()?;
            if !headers.0.is_empty() {
                let reason = "a section after a blank line must start with a Name header";
                let name = headers.remove("Name").ok_or(ManifestError { line, reason })?;
                let section = manifest.sections.entry(name).or_default();
                section.overlay(&headers);
                if section.0.len() > MAX_HEADERS {
                    return Err(ManifestError { line, reason: TOO_MANY_HEADERS });
                }
            }
        }
        Ok(manifest)
    }

    /// Changes the value of each header in each section.
    pub fn map_values(&mut self, change: impl Fn(String) -> String) {
        let sections = std::iter::once(&mut self.main).chain(self.sections.values_mut());
        for header in sections.flat_map(|headers| &mut headers.0) {
            header.set(change(header.value.clone()));
        }
    }

    /// The bytes of the manifest: `Manifest-Version` first, then the headers by name.
    pub fn to_bytes(&self, layout: Layout<'_>) -> Vec<u8> {
        const VERSION: &str = "Manifest-Version";
        let mut out = String::new();
        write_header(&mut out, VERSION, self.main.get(VERSION).unwrap_or("1.0"), layout);
        for (name, value) in self.main.sorted().filter(|(name, _)| !name.eq_ignore_ascii_case(VERSION)) {
            write_header(&mut out, name, value, layout);
        }
        out.push_str("\r\n");
        for (section, headers) in &self.sections {
            write_header(&mut out, "Name", section, layout);
            headers.sorted().for_each(|(name, value)| write_header(&mut out, name, value, layout));
            out.push_str("\r\n");
        }
        out.into_bytes()
    }
}

impl Headers {
    /// Whether the JAR specification allows `name` as the name of a header.
    pub fn is_valid_name(name: &str) -> bool {
        (1..=70).contains(&name.len()) && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-' || b == b'_')
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.position(name).map(|index| self.0[index].value.as_str())
    }

    /// The clauses of a header, or none if it is missing. They are kept for the next caller.
    pub fn clauses(&self, name: &str) -> Arc<[Clause]> {
        self.position(name).map(|index| self.0[index].clauses()).unwrap_or_default()
    }

    /// The name in Bundle-SymbolicName, without its parameters.
    pub fn symbolic_name(&self) -> Option<String> {
        self.clauses("Bundle-SymbolicName").first().map(|clause| clause.name.clone())
    }

    /// Sets a header. One that is there already keeps its spelling.
    pub fn set(&mut self, name: &str, value: impl Into<String>) {
        match self.position(name) {
            Some(index) => self.0[index].set(value.into()),
            None => self.0.push(Header::new(name, value.into())),
        }
    }

    pub fn set_if_absent(&mut self, name: &str, value: impl Into<String>) {
        if self.position(name).is_none() {
            self.0.push(Header::new(name, value.into()));
        }
    }

    pub fn overlay(&mut self, other: &Self) {
        other.iter().for_each(|(name, value)| self.set(name, value));
    }

    pub fn remove(&mut self, name: &str) -> Option<String> {
        self.position(name).map(|index| self.0.remove(index).value)
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&str) -> bool) {
        self.0.retain(|header| keep(&header.name));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|header| (header.name.as_str(), header.value.as_str()))
    }

    fn sorted(&self) -> impl Iterator<Item = (&str, &str)> {
        let mut all: Vec<_> = self.iter().collect();
        all.sort_by_cached_key(|(name, _)| name.to_ascii_lowercase());
        all.into_iter()
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|header| header.name.eq_ignore_ascii_case(name))
    }
}

impl Header {
    fn new(name: &str, value: String) -> Self {
        Self { name: name.to_owned(), value, clauses: OnceLock::new() }
    }

    fn set(&mut self, value: String) {
        if value != self.value {
            (self.value, self.clauses) = (value, OnceLock::new());
        }
    }

    fn clauses(&self) -> Arc<[Clause]> {
        if let Some(kept) = self.clauses.get() {
            return kept.clone();
        }
        let clauses: Arc<[Clause]> = parse_header(&self.value).0.into();
        // Names that share parameters each get a copy. Kept for many headers, those could fill the memory.
        let params = clauses.iter().flat_map(|clause| &clause.params);
        if params.map(|param| param.key.len() + param.value.len()).sum::<usize>() <= self.value.len() {
            self.clauses.get_or_init(|| clauses.clone());
        }
        clauses
    }
}

impl PartialEq for Header {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.value == other.value
    }
}

impl Eq for Header {}

struct Lines<'a> {
    rest: &'a [u8],
    number: u32,
}

impl<'a> Lines<'a> {
    /// The headers up to the next blank line.
    fn section(&mut self) -> Result<Headers, ManifestError> {
        let mut headers = Headers::default();
        loop {
            // A fold may fall inside a character, so lines are joined as bytes.
            let mut bytes = self.next().to_vec();
            let line = self.number;
            // Old tools end a file with Ctrl-Z or NUL.
            if bytes.iter().all(|byte| matches!(byte, 0 | 0x1A)) {
                return Ok(headers);
            }
            while self.rest.starts_with(b" ") {
                bytes.extend_from_slice(&self.next()[1..]);
            }
            let text = String::from_utf8_lossy(&bytes);
            match text.split_once(": ").or_else(|| Some((text.strip_suffix(':')?, ""))) {
                Some((name, value)) if Headers::is_valid_name(name) => headers.set(name, value),
                _ => return Err(ManifestError { line, reason: "expected a header in the form `Name: value`" }),
            }
            if headers.0.len() > MAX_HEADERS {
                return Err(ManifestError { line, reason: TOO_MANY_HEADERS });
            }
        }
    }

    fn next(&mut self) -> &'a [u8] {
        let end = self.rest.iter().position(|b| matches!(b, b'\r' | b'\n')).unwrap_or(self.rest.len());
        let (line, rest) = self.rest.split_at(end);
        self.rest = rest.strip_prefix(b"\r\n").or(rest.get(1..)).unwrap_or(rest);
        self.number += 1;
        line
    }
}

fn write_header(out: &mut String, name: &str, value: &str, layout: Layout<'_>) {
    let value = one_line(value);
    let clauses = match layout {
        Layout::ClausePerLine(names) if names.contains(&name) => crate::split_list(&value),
        _ => Vec::new(),
    };
    if let [first @ .., last] = clauses.as_slice()
        && !first.is_empty()
    {
        write_folded(out, &format!("{name}: "));
        for clause in first {
            write_folded(out, &format!(" {clause},"));
        }
        write_folded(out, &format!(" {last}"));
    } else {
        write_folded(out, &format!("{name}: {value}"));
    }
}

/// A value cannot hold a line break or NUL: each run of them becomes one blank.
fn one_line(value: &str) -> String {
    value.split(['\r', '\n', '\0']).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn write_folded(out: &mut String, mut text: &str) {
    // A reader must find the name and its `: ` on the first line, however long the name is.
    let mut room = LINE_BYTES
        .max(text.find(": ").filter(|end| *end <= LINE_BYTES && !text.starts_with(' ')).map_or(0, |end| end + 2));
    while text.len() > room {
        let (line, rest) = text.split_at(text.floor_char_boundary(room));
        out.push_str(line);
        out.push_str("\r\n ");
        (text, room) = (rest, LINE_BYTES - 1);
    }
    out.push_str(text);
    out.push_str("\r\n");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clauses_are_kept_until_the_value_changes() {
        let mut headers = Headers::default();
        assert!(headers.clauses("Import-Package").is_empty());
        headers.set("Import-Package", "a;version=1,b");
        let first = headers.clauses("import-package");
        headers.set("Import-Package", "a;version=1,b");
        assert!(Arc::ptr_eq(&first, &headers.clauses("Import-Package")));
        headers.set("Import-Package", "c");
        assert_eq!(*headers.clauses("Import-Package"), [Clause::bare("c")]);
    }
}
