//! `-check`: every export has content. As in bnd, the wiring checks the imports.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Subject;
use crate::checks::Checks;
use crate::origin::Blame;
use crate::package;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let checks = Checks::read(&subject.reader, out);
    if checks.has_unknown {
        let message = "Invalid -check constant, allowed values are [ALL, IMPORTS, EXPORTS]";
        out.push(subject.at("-check", Diagnostic::error(Code::InvalidCheck, message)));
    }
    for export in subject.wiring.exports.iter().filter(|_| checks.exports) {
        let prefix = package::folder(&export.clause.name) + "/";
        let holds = |files: &crate::Files| {
            files.range(prefix.clone()..).next().is_some_and(|(name, _)| name.starts_with(&prefix))
        };
        if !subject.types.space.roots.iter().any(|root| holds(&root.files)) {
            let message = format!("Exporting an empty package '{}'", export.clause.name);
            out.push(
                Diagnostic::error(Code::EmptyExport, message)
                    .blame(&export.origin)
                    .remedy("Correct the name, or remove it."),
            );
        }
    }
}
