//! Finds directives that a header does not define, and names that break its grammar. A framework ignores an unknown
//! directive, so a misspelled one silently has no effect.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::{Subject, is_symbolic_name};
use crate::package;

/// Each header with its directives.
pub const DIRECTIVES: [(&str, &[&str]); 7] = [
    ("Export-Package", &["uses:", "mandatory:", "include:", "exclude:", "-import:"]),
    ("Import-Package", &["resolution:"]),
    ("Require-Bundle", &["visibility:", "resolution:"]),
    ("Fragment-Host", &["extension:"]),
    ("Provide-Capability", &["effective:", "uses:"]),
    ("Require-Capability", &["effective:", "resolution:", "filter:", "cardinality:"]),
    ("Bundle-SymbolicName", &["singleton:", "fragment-attachment:", "mandatory:"]),
];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    for (header, allowed) in DIRECTIVES {
        for clause in subject.clauses(header).iter() {
            let name = &clause.name;
            let invalid = match header {
                "Export-Package" | "Import-Package" => (!package::is_qualified_name(name)).then_some("package"),
                "Provide-Capability" | "Require-Capability" => None,
                _ => (!is_symbolic_name(name)).then_some("bsn"),
            };
            if let Some(kind) = invalid {
                let message =
                    Diagnostic::warning(Code::InvalidName, format!("Invalid {kind} name: '{name}' in {header}"));
                out.push(subject.at(header, message).remedy("Correct the name, or leave it out with a ! pattern."));
            }
            let registers = header == "Provide-Capability" && name == "osgi.serviceloader";
            for param in clause.params.iter().filter(|param| param.is_directive() && !param.key.starts_with("x-")) {
                if !(allowed.contains(&param.key.as_str()) || (registers && param.key == "register:")) {
                    let message = format!(
                        "Unknown directive '{}' for namespace '{name}' in '{header}'. Allowed directives are [{}], and 'x-*'.",
                        param.key,
                        allowed.join(",")
                    );
                    let remedy = "Correct its name, or write = in the place of := if it is an attribute.";
                    out.push(subject.at(header, Diagnostic::warning(Code::UnknownDirective, message)).remedy(remedy));
                }
            }
        }
    }
}
