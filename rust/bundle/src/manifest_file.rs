//! A manifest as a file: reading one that someone else wrote, and the bytes that a jar gets.

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
use sheaf_dialect::Dialect;
use sheaf_osgi::{Layout, Manifest, parse_manifest_file, print_header};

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
    out.ok(parse_manifest_file(&bytes, &resource.origin()))
}

/// A manifest as a jar holds it.
pub fn manifest_bytes(manifest: &Manifest, dialect: &Dialect) -> Vec<u8> {
    let mut sorted = manifest.clone();
    for (name, _) in manifest.main.iter().filter(|(name, _)| dialect.sorts_parameters && SORTED.contains(name)) {
        let mut clauses = manifest.main.clauses(name).to_vec();
        for clause in &mut clauses {
            clause.params.sort();
        }
        sorted.main.set(name, print_header(&clauses));
    }
    sorted.to_bytes(Layout::Compact)
}
