//! A `repository.xml`, edited as text: whatever an edit does not touch keeps its bytes.

use std::borrow::Cow;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::Path;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use sheaf_archive::{ArchiveError, real_path, refuse_special};
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_osgi::Version;
use sheaf_output::{Lock, replace_bytes};

use crate::Record;

const EMPTY: &str = "<repository>\n</repository>\n";
const INDENT: &str = "\n  ";

pub struct Repository {
    text: String,
    /// Whether each character is one byte of the file, as after Felix's `clean`.
    is_latin: bool,
    /// The root's start tag up to its `>` or `/>`.
    root: Range<usize>,
    /// The text between that tag and the root's end tag.
    parts: Vec<Part>,
    /// Where the rest starts, unless the root is one empty tag.
    end: Option<usize>,
    is_changed: bool,
}

/// A record with the blanks before it, or whatever else lies between records.
struct Part {
    /// The part's place in the file, or its text if it is new.
    text: Result<Range<usize>, String>,
    entry: Option<Entry>,
}

#[derive(Default)]
pub struct Entry {
    pub name: String,
    pub version: Version,
    pub uri: String,
    title: String,
}

/// Changes the repository in `file` under a lock, and replaces the file whole if the change is one.
pub fn edit_file(
    file: &Path,
    change: impl FnOnce(&mut Repository) -> Result<(), Diagnostic>,
) -> Result<(), Diagnostic> {
    // Every way to the file shares one lock.
    let file = &real_path(file);
    refuse_special(file)?;
    let _lock = Lock::take(file)?;
    let bytes = match std::fs::read(file) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.map_err(ArchiveError::unreadable(file))?,
    };
    let mut repository = Repository::parse(bytes, &file.display().to_string())?;
    change(&mut repository)?;
    if let Some(bytes) = repository.changed_bytes() {
        replace_bytes(file, bytes, &[])?;
    }
    Ok(())
}

impl Repository {
    /// No bytes are a new repository.
    pub(crate) fn parse(bytes: Vec<u8>, place: &str) -> Result<Self, Diagnostic> {
        let is_new = bytes.is_empty();
        let (text, is_latin) = match String::from_utf8(bytes) {
            Ok(_) if is_new => (EMPTY.to_owned(), false),
            Ok(text) => (text, false),
            Err(other) => (other.into_bytes().into_iter().map(char::from).collect(), true),
        };
        let mut repository = Self { text, is_latin, root: 0..0, parts: Vec::new(), end: None, is_changed: is_new };
        repository.scan().map_err(|(offset, reason)| {
            let before = repository.text.get(..offset).unwrap_or(&repository.text);
            let line = u32::try_from(before.matches('\n').count() + 1).unwrap_or(u32::MAX);
            Diagnostic::error(Code::ObrDamaged, format!("The OBR is damaged, and stays as it is: {reason}"))
                .at(Place::line(place, line))
                .remedy("Mend the file, or move it away and make a new one with the goal index.")
        })?;
        Ok(repository)
    }

    /// Adds a record in the order of titles, or replaces those of the same name and version.
    pub fn put(&mut self, record: &Record, uri: &str) {
        let is_same = |entry: &Entry| entry.name == record.name && entry.version == record.version;
        let (xml, title) = (record.to_xml(uri), record.title.as_deref().unwrap_or_default().to_lowercase());
        let former: Vec<_> = self.parts.iter().filter(|part| part.entry.as_ref().is_some_and(is_same)).collect();
        if matches!(former.as_slice(), [part] if self.text_of(part).trim_start() == xml) {
            return;
        }
        self.retain(|entry| !is_same(entry));
        let later = self.parts.iter().position(|part| part.entry.as_ref().is_some_and(|entry| entry.title > title));
        let entry = Entry { name: record.name.clone(), version: record.version.clone(), uri: uri.to_owned(), title };
        self.parts.insert(
            later.unwrap_or(self.parts.len()),
            Part { text: Err(format!("{INDENT}{xml}")), entry: Some(entry) },
        );
        self.is_changed = true;
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&Entry) -> bool) {
        let count = self.parts.len();
        self.parts.retain(|part| part.entry.as_ref().is_none_or(&mut keep));
        self.is_changed |= self.parts.len() != count;
    }

    /// The file with the present time in it, unless nothing has changed.
    pub(crate) fn changed_bytes(&self) -> Option<Vec<u8>> {
        if !self.is_changed {
            return None;
        }
        let mut text = String::with_capacity(self.text.len() + self.text.len() / 64);
        text.extend([&self.text[..self.root.start], &stamped(&self.text[self.root.clone()]), ">"]);
        text.extend(self.parts.iter().map(|part| self.text_of(part)));
        match self.end {
            Some(end) => text.push_str(&self.text[end..]),
            None => text.extend(["\n</repository>", &self.text[self.root.end + "/>".len()..]]),
        }
        Some(if self.is_latin {
            text.chars().filter_map(|c| u8::try_from(c).ok()).collect()
        } else {
            text.into_bytes()
        })
    }

    fn text_of<'a>(&'a self, part: &'a Part) -> &'a str {
        part.text.as_ref().map_or_else(String::as_str, |range| &self.text[range.clone()])
    }

    /// Finds the root and its records. A fault comes with its offset.
    fn scan(&mut self) -> Result<(), (usize, String)> {
        let body = self.text.trim_start_matches('\u{feff}');
        let (mut reader, skipped) = (Reader::from_str(body), self.text.len() - body.len());
        let offset = |position: u64| usize::try_from(position).unwrap_or(0) + skipped;
        let (mut depth, mut taken, mut entry) = (0_usize, 0, None);
        loop {
            let start = offset(reader.buffer_position());
            let event = reader.read_event().map_err(|cause| (offset(reader.error_position()), cause.to_string()))?;
            let end = offset(reader.buffer_position());
            let blanks = |to: usize| self.text[..to].trim_end().len();
            match &event {
                Event::Start(tag) | Event::Empty(tag) if depth == 0 => {
                    if !self.root.is_empty() || tag.name().0 != "repository" {
                        return Err((start, format!("<{}> stands where one <repository> should", tag.name().0)));
                    }
                    (self.root, taken) = (start..start + "<".len() + tag.len(), end);
                }
                Event::Start(tag) | Event::Empty(tag) if depth == 1 && tag.name().0 == "resource" => {
                    self.parts.push(Part { text: Ok(taken..blanks(start)), entry: None });
                    (entry, taken) = (Some(Entry::of(tag).map_err(|reason| (start, reason))?), blanks(start));
                }
                Event::End(_) if depth == 1 => {
                    self.parts.push(Part { text: Ok(taken..blanks(start)), entry: None });
                    self.end = Some(blanks(start));
                }
                Event::Text(text) if depth == 0 && !text.trim().is_empty() => {
                    return Err((start, "there is text outside <repository>".to_owned()));
                }
                Event::Eof if depth > 0 || self.root.is_empty() => {
                    return Err((start, "it ends before </repository>".to_owned()));
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
            depth = (depth + usize::from(matches!(event, Event::Start(_))))
                .saturating_sub(usize::from(matches!(event, Event::End(_))));
            if depth == 1 && entry.is_some() {
                self.parts.push(Part { text: Ok(taken..end), entry: entry.take() });
                taken = end;
            }
        }
    }
}

impl Entry {
    fn of(tag: &BytesStart<'_>) -> Result<Self, String> {
        let mut entry = Self::default();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|cause| cause.to_string())?;
            let value = || unescape(&attribute.value).map(Cow::into_owned).map_err(|cause| cause.to_string());
            match attribute.key.0 {
                "symbolicname" => entry.name = value()?,
                "version" => entry.version = Version::parse(&value()?).unwrap_or_default(),
                "uri" => entry.uri = value()?,
                "presentationname" => entry.title = value()?.to_lowercase(),
                _ => {}
            }
        }
        Ok(entry)
    }
}

/// The root's tag with the present time in `lastmodified`.
fn stamped(tag: &str) -> String {
    let (before, after) = match tag.split_once("lastmodified=") {
        Some((before, rest)) => (before.trim_end(), rest.splitn(3, ['"', '\'']).nth(2).unwrap_or_default()),
        None => (tag, ""),
    };
    format!("{before} lastmodified='{}'{after}", jiff::Timestamp::now().strftime("%Y%m%d%H%M%S%.3f"))
}
