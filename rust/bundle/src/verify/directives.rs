//! Finds directives that a header does not define, and names that break its grammar. A framework ignores an unknown
//! directive, so a misspelled one silently has no effect.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::{SYMBOLIC_NAME, Subject, is_symbolic_name};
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
                "Export-Package" | "Import-Package" => (!package::is_qualified_name(name))
                    .then_some(("package", "Correct the name, or leave it out with a ! pattern.")),
                "Provide-Capability" | "Require-Capability" => None,
                _ => (!is_symbolic_name(name)).then_some(("bsn", SYMBOLIC_NAME)),
            };
            if let Some((kind, remedy)) = invalid {
                let message = format!("Invalid {kind} name: '{}' in {header}", escaped(name));
                out.push(subject.at(header, Diagnostic::warning(Code::InvalidName, message)).remedy(remedy));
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

/// Shows what is not printable ASCII as in Java's source, so that a character which looks right stands out.
fn escaped(name: &str) -> String {
    let shown = |unit: u16| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        _ => format!("\\u{unit:04X}"),
    };
    name.encode_utf16().map(shown).collect()
}
