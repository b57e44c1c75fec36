//! Reading a manifest that someone else wrote.

use std::borrow::Cow;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};
use sheaf_instructions::decode_text;
use sheaf_osgi::Manifest;

/// It may be in any encoding.
pub fn read(resource: &Resource, out: &mut Diagnostics) -> Option<Manifest> {
    let bytes = out.ok(resource.read())?;
    out.ok(Manifest::parse(&decoded(&bytes)).map_err(|error| {
        Diagnostic::error("invalid-manifest", format!("Invalid manifest: {}", error.reason))
            .at(Place::line(resource.origin(), error.line))
            .remedy("Start each header on its own line, and each continuation with one blank.")
    }))
}

/// A manifest's bytes in UTF-8. A fold may fall inside a character, so folds are undone before judging the encoding.
pub fn decoded(bytes: &[u8]) -> Cow<'_, [u8]> {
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
