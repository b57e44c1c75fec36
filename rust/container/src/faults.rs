//! The messages that all kinds of target share. Each caller adds its remedy.

use std::path::Path;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_xml::Document;

pub fn place(file: &Path, line: Option<u32>) -> Place {
    Place { file: file.display().to_string().into(), line }
}

pub fn invalid(file: &Path, line: Option<u32>, reason: &str) -> Diagnostic {
    invalid_at(place(file, line), reason)
}

pub fn invalid_at(place: impl Into<Option<Place>>, reason: &str) -> Diagnostic {
    Diagnostic::error(Code::InvalidTarget, format!("Cannot read the target: {reason}")).at(place)
}

pub fn ignored(place: &Place, what: &str) -> Diagnostic {
    Diagnostic::warning(Code::IgnoredInTarget, format!("The check goes on without {what}")).at(place.clone())
}

pub fn bytes(file: &Path) -> Result<Vec<u8>, Diagnostic> {
    Ok(Resource::from_file(file)?.read()?)
}

pub fn xml(file: &Path, bytes: &[u8]) -> Result<Document, Diagnostic> {
    Document::parse(bytes).map_err(|fault| {
        invalid(file, Some(fault.line), &fault.reason).remedy(format!("Correct the XML at column {}.", fault.column))
    })
}
