//! What happens to bnd's manifest afterwards: the archive's headers join it, and some imports become optional.

use sheaf_build::merge_headers::{is_selected, merge, patterns};
use sheaf_bundle::{Bundle, Fact, Origin};
use sheaf_diagnostics::Diagnostics;
use sheaf_instructions::{Instructions, JavaRegex};
use sheaf_osgi::{Headers, Manifest, print_header};

/// The archive's headers override bnd's. Under Merge-Headers only the matching ones count, and merge clause by clause.
pub fn add_archive(bundle: &mut Bundle, archive: Fact<Manifest>, instructions: &Instructions, out: &mut Diagnostics) {
    let (manifest, Fact { value: mut archive, origin }) = (&mut bundle.manifest, archive);
    // Here, unlike in bnd, each item of -removeheaders is a regular expression.
    for pattern in instructions.reader().get("-removeheaders", out).unwrap_or_default().split(',').map(str::trim) {
        if Headers::is_valid_name(pattern) {
            archive.main.retain(|name| name != pattern);
        } else if let Ok(regex) = JavaRegex::new(pattern) {
            archive.main.retain(|name| !regex.matches(name));
        }
    }
    let patterns = patterns(instructions, out);
    let taken = archive.main.iter().filter(|(name, _)| patterns.as_ref().is_none_or(|it| is_selected(name, it)));
    bundle.record.overrides.extend(taken.map(|(name, _)| Fact::new(name.to_owned(), origin.clone())));
    if let Some(patterns) = patterns {
        merge(manifest, &archive, &patterns);
    } else {
        manifest.main.overlay(&archive.main);
        manifest.sections.extend(archive.sections);
    }
}

/// Marks as optional each import that says nothing else, and whose package only optional dependencies hold.
pub fn mark_optional(bundle: &mut Bundle, why_optional: impl Fn(&str) -> Option<Origin>) {
    if bundle.manifest.main.get("Import-Package").is_none() {
        return;
    }
    let mut clauses = bundle.manifest.main.clauses("Import-Package").to_vec();
    for clause in clauses.iter_mut().filter(|clause| !clause.params.has("resolution:")) {
        let Some(origin) = why_optional(&clause.name) else { continue };
        clause.params.set("resolution:", "optional");
        if let Some(import) = bundle.wiring.imports.iter_mut().find(|import| import.clause.name == clause.name) {
            import.clause.params.set("resolution:", "optional");
            import.resolution = Some(origin);
        }
    }
    bundle.manifest.main.set("Import-Package", print_header(&clauses));
}
