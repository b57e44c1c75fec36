//! Finds classes that no entry of Bundle-ClassPath reaches. The framework would never load them.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};

use super::Subject;

const HEADER: &str = "Bundle-ClassPath";

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let entries = subject.clauses(HEADER);
    if entries.is_empty() || entries.iter().any(|entry| entry.name == "." || entry.name == "/") {
        return;
    }
    let is_reached = |name: &str| entries.iter().any(|entry| name.starts_with(entry.name.trim_matches('/')));
    if let Some(stray) = subject.files.keys().find(|name| name.ends_with(".class") && !is_reached(name)) {
        let message = "The Bundle-ClassPath does not contain the actual bundle JAR (as specified with '.' in the \
                       Bundle-ClassPath) but the JAR does contain classes. Is this intentional?";
        let warning = subject.at(HEADER, Diagnostic::warning(Code::UnreachableClasses, message)).culprit(stray);
        // Beside a folder, `.` brings a warning of its own.
        let folder = entries.iter().map(|entry| entry.name.trim_matches('/')).find(|entry| {
            subject.files.keys().any(|name| name.strip_prefix(entry).is_some_and(|rest| rest.starts_with('/')))
        });
        out.push(warning.remedy(folder.map_or_else(
            || "Add . to Bundle-ClassPath.".to_owned(),
            |folder| format!("Move the classes into {folder}. Or pack that as a jar, and add . to Bundle-ClassPath."),
        )));
    }
}
