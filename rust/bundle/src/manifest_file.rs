//! A manifest as a file: reading one that someone else wrote, and the bytes that a jar gets.

use std::borrow::Cow;

use sheaf_archive::Resource;
use sheaf_diagnostics::{Diagnostic, Diagnostics, Place};
use sheaf_instructions::decode_text;
use sheaf_osgi::{Layout, Manifest, print_header};

/// In these headers the order of parameters means nothing, and a jar has them sorted.
const SORTED: [&str; 24] = [
    "Bundle-ActivationPolicy",
    "Bundle-Activator",
    "Bundle-Blueprint",
    "Bundle-ClassPath",
    "Bundle-Developers",
    "Bundle-Icon",
    "Bundle-License",
    "Bundle-SCM",
    "Bundle-SymbolicName",
    "Bundle-UpdateLocation",
    "DynamicImport-Package",
    "Export-Package",
    "Export-Service",
    "Fragment-Host",
    "Import-Package",
    "Import-Service",
    "Launcher-Plugin",
    "Provide-Capability",
    "Require-Bundle",
    "Require-Capability",
    "Service-Component",
    "Private-Package",
    "Ignore-Package",
    "Test-Cases",
];

/// The file may be in any encoding.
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

/// A manifest as a jar holds it.
pub fn manifest_bytes(manifest: &Manifest) -> Vec<u8> {
    let mut sorted = manifest.clone();
    for (name, _) in manifest.main.iter().filter(|(name, _)| SORTED.contains(name)) {
        let mut clauses = manifest.main.clauses(name).to_vec();
        for clause in &mut clauses {
            clause.params.sort();
        }
        sorted.main.set(name, print_header(&clauses));
    }
    sorted.to_bytes(Layout::Compact)
}
