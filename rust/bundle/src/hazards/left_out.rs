//! Finds a package of the project's own that no clause puts into the bundle. A wildcard then imports it, from nobody.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Subject;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let (record, reader) = (&subject.bundle.record, subject.inputs.instructions.reader());
    for (_, import) in subject.bundle.mandatory_imports() {
        let name = &import.clause.name;
        // Whoever names the import knows of a bundle that exports it.
        let is_named = import.origin.clause().is_some_and(|(_, clause)| clause.split(';').next() == Some(name));
        if is_named
            || record.space.packages.contains_key(name)
            || !subject.is_own(name)
            || subject.exporter(name).is_some()
        {
            continue;
        }
        let negation = record.refused.named(name).and_then(|it| it.origin.place());
        let place = negation.or_else(|| reader.place("Private-Package")).or_else(|| reader.place("Export-Package"));
        let message = format!("The project's own package {name} is not in the bundle, which imports it");
        let remedy = format!(
            "Add {name} to Private-Package, with no negation before it. \
             If another bundle exports it, name it in Import-Package."
        );
        let warning = Diagnostic::warning(Code::OwnPackageLeftOut, message).culprit(import.cause().to_string());
        out.push(warning.at(place).remedy(remedy));
    }
}
