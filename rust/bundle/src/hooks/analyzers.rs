//! The work that an analyzer plugin has a build do early, or again.

use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, without_macros};

use crate::edits::Edits;
use crate::stages::{Collected, Scanned};
use crate::{contributors, manifest, scan};

/// Scans the files afresh. As in bnd, that undoes the edits to the tables of packages.
pub fn rescanned<'a>(scanned: Scanned<'a>, out: &mut Diagnostics) -> Scanned<'a> {
    let Scanned { sources, instructions, content, edits, .. } = scanned;
    let edits = Edits { described: edits.described, ..Edits::default() };
    scan::scan(Collected { sources, instructions, content, edits }, None, out)
}

/// Runs the contributors of components, unless they have run, and moves their files and headers to where a plugin can
/// edit them.
pub fn with_components<'a>(scanned: Scanned<'a>, out: &mut Diagnostics) -> Scanned<'a> {
    if scanned.edits.described.is_some() {
        return scanned;
    }
    let describe = contributors::components_and_beans;
    let mut described = contributors::in_context(scanned.inputs(), &scanned.content, &scanned.space, out, describe);
    let content = scanned.content.with_files(std::mem::take(&mut described.files));
    let kept = described.superseded.drain(..).fold(scanned.instructions, Instructions::without);
    let mut instructions = kept.clone();
    for (key, _) in described.headers.iter().map(|fact| &fact.value) {
        instructions
            .set(key, without_macros(&manifest::value(&kept.reader(), key, &described, scanned.sources.dialect, out)));
    }
    described.headers.clear();
    Scanned { instructions, content, edits: Edits { described: Some(described), ..scanned.edits }, ..scanned }
}
