//! The result of a build, and the forms in which it is written.

use sheaf_archive::{MANIFEST, Resource};
use sheaf_diagnostics::{Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, Manifest};
use sheaf_output::Staged;

use crate::manifest_file::manifest_bytes;
use crate::pack::{self, Copies, Packing};
use crate::stages::{Composed, Verified};
use crate::{Files, Import, Record, Wiring};

/// A bundle in memory. Its files are read when it is packed.
pub struct Bundle {
    /// Every entry but the manifest.
    pub files: Files,
    pub manifest: Manifest,
    pub wiring: Wiring,
    pub record: Record,
    pub(crate) packing: Packing,
}

impl Bundle {
    pub(crate) fn new(verified: Verified<'_>, out: &mut Diagnostics) -> Self {
        let Composed { sources, instructions, mut content, space, contribution, wiring, mut manifest, .. } = verified.0;
        manifest.map_values(sheaf_archive::unaliased);
        let (files, packing) =
            (std::mem::take(&mut content.files), Packing::read(&instructions, *sources.dialect, out));
        Self { files, manifest, wiring, record: Record::new(content, space, contribution), packing }
    }

    /// The manifest's imports that a framework must wire, each with what the build knows of it.
    pub fn mandatory_imports(&self) -> Vec<(Clause, &Import)> {
        let clauses = self.manifest.main.clauses("Import-Package");
        let mandatory = clauses.iter().filter(|it| it.params.get("resolution:").is_none_or(|it| it == "mandatory"));
        mandatory.filter_map(|clause| Some((clause.clone(), self.wiring.import(&clause.name)?))).collect()
    }
}

/// Writes the jar into `staged`, and signs it. Returns the copies that are still to be written.
pub fn pack(bundle: &Bundle, staged: &mut Staged) -> Result<Copies, Diagnostic> {
    pack::write(&bundle.files, &bundle.manifest, &bundle.packing, staged)
}

pub fn to_bytes(bundle: &Bundle) -> Result<Vec<u8>, Diagnostic> {
    pack::jar_bytes(&bundle.files, &bundle.manifest, &bundle.packing)
}

/// The manifest of a bundle that another tool packs.
pub fn loose_manifest(bundle: &Bundle) -> Resource {
    Resource::from_bytes(manifest_bytes(&bundle.packing.shown(&bundle.manifest), &bundle.packing.dialect), MANIFEST)
}

/// The copies of a bundle that another tool packs.
pub fn copies(bundle: &Bundle) -> Copies {
    bundle.packing.copies(bundle.files.iter(), &bundle.packing.shown(&bundle.manifest))
}
