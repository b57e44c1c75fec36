//! `-check`: every import is exported by a bundle on the class path, and every export has content.

use sheaf_diagnostics::{Diagnostic, Diagnostics};

use super::{Subject, cause};
use crate::origin::Blame;
use crate::package;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let checks: Vec<_> =
        subject.reader.clauses("-check", out).into_iter().map(|it| it.name.to_ascii_uppercase()).collect();
    if checks.iter().any(|check| !["ALL", "IMPORTS", "EXPORTS"].contains(&check.as_str())) {
        let message = "Invalid -check constant, allowed values are [ALL, IMPORTS, EXPORTS]";
        out.push(subject.at("-check", Diagnostic::error("invalid-check", message)));
    }
    let is_on = |name: &str| checks.iter().any(|check| check == name || check == "ALL");
    let imports = subject.wiring.imports.iter().filter(|_| is_on("IMPORTS"));
    for import in
        imports.filter(|it| !package::is_java(&it.clause.name) && subject.wiring.export(&it.clause.name).is_none())
    {
        let name = &import.clause.name;
        let message = match subject.inputs.class_path.offer(name, out) {
            Some(offer) if offer.is_exported => continue,
            Some(offer) => {
                format!("'{name}' is a private package import from {}-{}", offer.library.name, offer.library.version())
            }
            None => format!(
                "Import package {name} not found in any bundle on the -buildpath. List explicitly in Import-Package: p,* \
                 to get rid of this warning if false"
            ),
        };
        out.push(Diagnostic::warning("unexported-import", message).blame(&cause(import)));
    }
    for export in subject.wiring.exports.iter().filter(|_| is_on("EXPORTS")) {
        let prefix = package::folder(&export.clause.name) + "/";
        let holds = |files: &crate::Files| {
            files.range(prefix.clone()..).next().is_some_and(|(name, _)| name.starts_with(&prefix))
        };
        if !subject.types.space.roots.iter().any(|root| holds(&root.files)) {
            let message = format!("Exporting an empty package '{}'", export.clause.name);
            out.push(
                Diagnostic::error("empty-export", message)
                    .blame(&export.origin)
                    .remedy("Correct the name, or remove it."),
            );
        }
    }
}
