//! Finds a mandatory import whose written range excludes every export that the build knows of, the bundle's own too.

use std::collections::BTreeSet;

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Params, Version, VersionRange, clean_version};

use super::Subject;
use crate::Policy;
use crate::origin::Blame;

const ITSELF: &str = "the bundle itself";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    // A pattern gives many packages one range, and the first stands for them.
    let mut reported = BTreeSet::new();
    for (clause, import) in subject.bundle.mandatory_imports() {
        let (name, text) = (&clause.name, clause.params.get("version").unwrap_or_default());
        let Some(range) = VersionRange::parse(text) else { continue };
        // Nearly every range fits the export that the wiring found, which spares reading the others.
        let fits = |exported: &str| Version::parse(&clean_version(exported)).is_some_and(|it| range.contains(&it));
        if import.range.as_ref().is_some_and(|found| found.policy != Policy::Written || fits(&found.exported)) {
            continue;
        }
        let exports = exports(subject, name);
        let Some((exporter, version)) = exports.first() else { continue };
        if !exports.iter().any(|(_, version)| range.contains(version))
            && reported.insert((import.origin.to_string(), exporter.clone()))
        {
            let message = format!("{name} is imported as {text}, and {exporter} exports it as {version}");
            let remedy = if exporter == ITSELF {
                format!("Write a range that holds {version}.")
            } else {
                format!("Write a range that holds {version}, or build against a release within {text}.")
            };
            out.push(Diagnostic::warning(Code::ExcludedExporter, message).blame(&import.origin).remedy(remedy));
        }
    }
}

/// Who exports the package with a version. A jar that gives none is seldom the one that a framework gets.
fn exports(subject: &Subject<'_>, name: &str) -> Vec<(String, Version)> {
    let version = |params: &Params| Version::parse(&clean_version(params.get("version")?));
    let own = subject.bundle.wiring.exports.all_named(name);
    let own = own.filter_map(|export| Some((ITSELF.to_owned(), version(&export.clause.params)?)));
    let exporters = subject.inputs.class_path.exporters(name);
    let others = exporters.flat_map(|library| {
        // A bundle may export one package in several versions.
        let clauses = library.clauses("Export-Package").into_iter().filter(|clause| clause.name == name);
        clauses.filter_map(|clause| Some((library.jar_name(), version(&clause.params)?)))
    });
    own.chain(others).collect()
}
