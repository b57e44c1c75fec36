//! A manifest as people save it: in any encoding, and perhaps with a fault to report.

use std::borrow::Cow;

use sheaf_diagnostics::{Code, Diagnostic, Place};
use sheaf_text::decode_text;

use crate::Manifest;

/// Parses a manifest in any encoding. `file` names it in the message about a fault.
pub fn parse_manifest_file(bytes: &[u8], file: &str) -> Result<Manifest, Diagnostic> {
    Manifest::parse(&decode_manifest(bytes)).map_err(|error| {
        Diagnostic::error(Code::InvalidManifest, format!("Invalid manifest: {}", error.reason))
            .at(Place::line(file, error.line))
            .remedy("Start each header on its own line, and each continuation with one blank.")
    })
}

/// A manifest's bytes in UTF-8. A fold may fall inside a character, so folds are undone before judging the encoding.
pub fn decode_manifest(bytes: &[u8]) -> Cow<'_, [u8]> {
    let is_plain = bytes.is_ascii() && !bytes.iter().take(4).any(|byte| *byte == 0);
    let unfolded = || {
        let lines = bytes.split(|byte| matches!(byte, b'\r' | b'\n'));
        lines.flat_map(|line| line.strip_prefix(b" ").unwrap_or(line)).copied().collect::<Vec<u8>>()
    };
    if is_plain || (!bytes.contains(&0) && std::str::from_utf8(&unfolded()).is_ok()) {
        bytes.into()
    } else {
        decode_text(bytes).into_owned().into_bytes().into()
    }
}
