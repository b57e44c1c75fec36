//! Checks that the files which Service-Component and Meta-Persistence name are in the bundle.

use sheaf_archive::Archive;
use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Subject;

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let holds = |name: &str| subject.files.contains_key(name.trim_start_matches('/'));
    for clause in subject.clauses("Service-Component").iter().filter(|it| !it.name.contains('*') && !holds(&it.name)) {
        let message = format!("Service-Component entry can not be located in JAR: {}", clause.name);
        out.push(
            subject
                .at("Service-Component", Diagnostic::error(Code::MissingDescriptor, message))
                .remedy(subject.add_or_rename("file")),
        );
    }
    let holds_nested = |name: &str| {
        let Some((jar, inner)) = name.split_once("!/") else { return holds(name) };
        subject.files.get(jar).and_then(|jar| Archive::nested(jar).ok()?.get(inner)).is_some()
    };
    let missing: Vec<_> =
        subject.clauses("Meta-Persistence").iter().map(|it| it.name.clone()).filter(|it| !holds_nested(it)).collect();
    if !missing.is_empty() {
        let message = format!("Meta-Persistence refers to resources not in the bundle: [{}]", missing.join(", "));
        out.push(
            subject
                .at("Meta-Persistence", Diagnostic::error(Code::MissingDescriptor, message))
                .remedy(subject.add_or_rename("file")),
        );
    }
}
