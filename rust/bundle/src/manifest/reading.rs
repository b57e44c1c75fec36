//! Reading a manifest that someone else wrote.

use sheaf_archive::Resource;
use sheaf_diagnostics::Diagnostics;
pub use sheaf_osgi::decode_manifest as decoded;
use sheaf_osgi::{Manifest, parse_manifest_file};

/// Reads a manifest in any encoding.
pub fn read(resource: &Resource, out: &mut Diagnostics) -> Option<Manifest> {
    let bytes = out.ok(resource.read())?;
    out.ok(parse_manifest_file(&bytes, &resource.origin()))
}
