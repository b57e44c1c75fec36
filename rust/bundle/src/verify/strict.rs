//! `-strict`: every import has a sound range, and every export a version and content.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{VersionRange, split_list};

use super::Subject;
use super::clause_versions::{export_fault, import_fault};
use crate::package;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    if !subject.reader.flag("-strict", out) {
        return;
    }
    let error = |header, fault| subject.at(header, Diagnostic::error(Code::Strict, fault));
    let remedy = r#"Write a range such as version="[1.2,2)" in Import-Package."#;
    out.extend(import_faults(subject).into_iter().map(|fault| error("Import-Package", fault).remedy(remedy)));
    out.extend(export_faults(subject).into_iter().map(|(fault, remedy)| error("Export-Package", fault).remedy(remedy)));
    for export in
        subject.clauses("Export-Package").iter().filter(|it| !subject.types.space.packages.contains_key(&it.name))
    {
        let message = format!("Export-Package or -exportcontents refers to missing package '{}'", export.name);
        out.push(
            subject
                .at("Export-Package", Diagnostic::warning(Code::EmptyExport, message))
                .remedy("Correct the name, or remove it."),
        );
    }
}

fn import_faults(subject: &Subject<'_>) -> Vec<String> {
    let (mut faults, mut unversioned, mut open_ended) = (Vec::new(), Vec::new(), Vec::new());
    let mut imports = subject.clauses("Import-Package").to_vec();
    // The imports that only an instruction names come first.
    imports.sort_by_key(|import| subject.wiring.import(&import.name).is_some_and(|it| !it.references.is_empty()));
    for import in imports.into_iter().filter(|import| !package::is_java(&import.name)) {
        let (name, text) = (&import.name, import.params.get("version").unwrap_or_default());
        if text.is_empty() {
            unversioned.push(import.name);
        } else if VersionRange::parse(text).is_some_and(|range| range.high.is_none()) {
            open_ended.push(import.name);
        } else {
            faults.extend(import_fault(name, text));
        }
    }
    faults.extend(listing("Import Package clauses without version range", &unversioned));
    faults.extend(listing(
        "Import Package clauses which use a version instead of a version range. This imports EVERY later package and \
         not as many expect until the next major number",
        &open_ended,
    ));
    faults
}

/// Each with its remedy.
fn export_faults(subject: &Subject<'_>) -> Vec<(String, &'static str)> {
    let versioned = |fault| (fault, "Write one version in Export-Package, such as version=1.2.3.");
    let (mut faults, mut unversioned) = (Vec::new(), Vec::new());
    for export in subject.clauses("Export-Package").iter() {
        let (name, params) = (&export.name, &export.params);
        match params.get("version") {
            None => unversioned.push(name.clone()),
            Some(version) => faults.extend(export_fault(name, version).map(versioned)),
        }
        if params.has("specification-version") {
            let fault = format!("Export Package {name} uses deprecated specification-version instead of version");
            faults.push((fault, "Write only version."));
        }
        let mandatory = split_list(params.get("mandatory:").unwrap_or_default());
        let missing: Vec<_> = mandatory.into_iter().filter(|key| !params.has(key)).map(str::to_owned).collect();
        let fault = listing(&format!("Export Package {name} misses mandatory attribute"), &missing);
        faults.extend(fault.map(|fault| (fault, "Give the export each attribute that mandatory names.")));
    }
    unversioned.sort();
    faults.extend(listing("Export Package clauses without version range", &unversioned).map(versioned));
    faults
}

fn listing(words: &str, names: &[String]) -> Option<String> {
    (!names.is_empty()).then(|| format!("{words}: [{}]", names.join(", ")))
}
