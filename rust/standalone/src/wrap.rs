//! The defaults that make a bundle of a plain jar.

use std::path::Path;

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_instructions::without_macros;
use sheaf_osgi::{Version, clean_version};

use crate::Setup;
use crate::setup::stem;

/// What the user says of the jar.
#[derive(Default)]
pub struct Identity {
    pub name: Option<String>,
    pub version: Option<String>,
    /// Whether a jar that is a bundle already gets new headers.
    pub replaces: bool,
}

/// Everything is exported, and every import is optional, as with bnd's `wrap`: nothing tells which of them the jar can
/// do without.
pub fn wrapping(mut setup: Setup, jar: &Path, identity: Identity, out: &mut Diagnostics) -> Result<Setup, Diagnostic> {
    let archive = Archive::open(jar)?;
    let headers = archive.manifest().and_then(|file| sheaf_bundle::read_manifest(&file, out)).unwrap_or_default().main;
    if let Some(name) = headers.get("Bundle-SymbolicName").filter(|_| !identity.replaces) {
        let error = Diagnostic::error(Code::AlreadyABundle, format!("{} is the bundle {name} already", jar.display()));
        return Err(error.remedy("Use it as it is, or replace its headers with --force."));
    }
    out.extend(sheaf_bundle::dropped_signature(&archive));
    let file = stem(jar);
    let start =
        file.match_indices('-').map(|(at, _)| at).find(|at| file[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    let (name, version) = start.map_or((file.as_str(), None), |at| (&file[..at], Some(&file[at + 1..])));
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && !"._-".contains(c), "_");
    let name = headers.get("Bundle-SymbolicName").or(headers.get("Automatic-Module-Name")).unwrap_or(&name);
    let versions = [headers.get("Bundle-Version"), version, headers.get("Implementation-Version")];
    let version = versions.into_iter().flatten().map(clean_version).find(|it| Version::parse(it).is_some());
    let defaults = [
        ("Bundle-SymbolicName", without_macros(name)),
        ("Bundle-Version", version.unwrap_or_else(|| "0".to_owned())),
        ("Import-Package", "*;resolution:=optional".to_owned()),
        ("Export-Package", "*".to_owned()),
    ];
    setup.defaults.extend(defaults.map(|(key, value)| (key.to_owned(), value)));
    let given = [("Bundle-SymbolicName", identity.name), ("Bundle-Version", identity.version)];
    setup.properties.extend(given.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))));
    setup.content = Some(jar.to_owned());
    setup.only_describes_exports = true;
    Ok(setup)
}
