//! Maven's own XML files, with or without their namespace.

use std::path::Path;

use sheaf_archive::Resource;
use sheaf_xml::{Document, Element};

pub fn read(file: &Path) -> Result<Document, String> {
    let bytes = Resource::from_file(file).and_then(|it| it.read()).map_err(|fault| fault.to_string())?;
    Document::parse(&bytes).map_err(|fault| format!("in line {} of {}, {}", fault.line, file.display(), fault.reason))
}

pub fn all<'a>(parent: Element<'a>, path: &str) -> Vec<Element<'a>> {
    parent.find(parent.namespace(), path)
}

pub fn text<'a>(parent: Element<'a>, path: &str) -> Option<&'a str> {
    all(parent, path).first().map(|element| element.text().trim())
}
