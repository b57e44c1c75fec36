//! Holds a manifest that Sheaf did not compute against the jar's content. A build cannot get these wrong.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Clause, parse_header};

use super::Subject;
use super::clause_versions::{export_fault, import_fault};
use crate::origin::Blame;
use crate::{Import, package};

const IMPORT: &str = "Import-Package";
const DYNAMIC: &str = "DynamicImport-Package";
const EXPORT: &str = "Export-Package";
const PARSED: [&str; 9] = [
    "Bundle-ClassPath",
    "Bundle-SymbolicName",
    DYNAMIC,
    EXPORT,
    "Fragment-Host",
    IMPORT,
    "Provide-Capability",
    "Require-Bundle",
    "Require-Capability",
];

/// `needed` holds the imports that the content asks for.
pub(super) fn check(subject: &Subject<'_>, needed: &[Import], out: &mut Diagnostics) {
    for header in PARSED {
        for fault in parse_header(subject.headers.get(header).unwrap_or_default()).1 {
            out.push(subject.at(header, Diagnostic::error(Code::HeaderSyntax, fault.to_string())));
        }
    }
    let mut seen = BTreeSet::new();
    for Clause { name, params } in subject.clauses(IMPORT).iter() {
        let fault = params.get("version").and_then(|range| import_fault(name, range));
        out.extend(fault.map(|fault| invalid(subject, IMPORT, fault)));
        if !seen.insert(name.clone()) {
            out.push(invalid(subject, IMPORT, format!("{name} is imported twice")));
        }
    }
    for Clause { name, params } in subject.clauses(DYNAMIC).iter() {
        let fault = params.get("version").and_then(|range| import_fault(name, range));
        out.extend(fault.map(|fault| invalid(subject, DYNAMIC, fault)));
    }
    let is_open = subject.headers.get("Require-Bundle").or(subject.headers.get("Fragment-Host")).is_some();
    for Clause { name, params } in subject.clauses(EXPORT).iter() {
        let fault = params.get("version").and_then(|version| export_fault(name, version));
        out.extend(fault.map(|fault| invalid(subject, EXPORT, fault)));
        if !is_open && !subject.types.space.packages.contains_key(name) {
            let warning = Diagnostic::warning(Code::EmptyExport, format!("Exporting an empty package '{name}'"));
            out.push(subject.at(EXPORT, warning).remedy("Correct the name, or remove it."));
        }
    }
    // A host or a required bundle may supply any package.
    if !is_open {
        unresolved(subject, needed, &seen, out);
    }
}

fn invalid(subject: &Subject<'_>, header: &str, message: String) -> Diagnostic {
    subject
        .at(header, Diagnostic::error(Code::InvalidClause, message))
        .remedy("Correct the clause, and build it again.")
}

fn unresolved(subject: &Subject<'_>, needed: &[Import], imported: &BTreeSet<String>, out: &mut Diagnostics) {
    let dynamic = subject.clauses(DYNAMIC);
    for import in needed {
        let name = &import.clause.name;
        let is_held = subject.types.space.packages.contains_key(name);
        if !(package::is_java(name) || is_held || imported.contains(name) || package::is_dynamic(name, &dynamic)) {
            let message = format!("Unresolved references to {name}, which is neither imported nor in the bundle");
            let warning = Diagnostic::warning(Code::UnresolvedReference, message);
            out.push(warning.blame(&import.cause()).remedy("Import it, unless that code never runs in a framework."));
        }
    }
}
