//! Checks Bundle-NativeCode: a missing library or a faulty filter keeps the bundle from resolving.

use sheaf_diagnostics::{Code, Diagnostic, Diagnostics};
use sheaf_osgi::{Filter, split_list};

use super::Subject;

const HEADER: &str = "Bundle-NativeCode";
const ATTRIBUTES: [&str; 5] = ["osname", "osversion", "processor", "language", "selection-filter"];

pub(super) fn check(subject: &Subject<'_>, out: &mut Diagnostics) {
    let value = subject.headers.get(HEADER).unwrap_or_default();
    let error = |message: String| subject.at(HEADER, Diagnostic::error(Code::InvalidNativeCode, message));
    if split_list(value).iter().rev().skip(1).any(|clause| *clause == "*") {
        out.push(
            error(format!("Bundle-Native code header may only END in wildcard {value}")).remedy("Move * to the end."),
        );
    }
    // bnd takes the last library of a clause without attributes for an attribute, and so does not fail for its absence.
    let bare = split_list(value).into_iter().filter(|clause| !clause.contains('='));
    let unchecked: Vec<_> = bare.filter_map(|clause| clause.rsplit(';').next()).map(str::trim).collect();
    for clause in subject.clauses(HEADER).iter().filter(|clause| clause.name != "*") {
        let is_checked = !unchecked.contains(&clause.name.as_str());
        if !is_checked {
            let message = format!("Unknown attribute in native code: {}=null", clause.name);
            let remedy = "Give the clause an attribute, such as osname or processor.";
            out.push(subject.at(HEADER, Diagnostic::warning(Code::InvalidNativeCode, message)).remedy(remedy));
        }
        if !subject.files.contains_key(clause.name.trim_start_matches('/')) {
            let severity = if is_checked { Diagnostic::error } else { Diagnostic::warning };
            let absent = severity(Code::InvalidNativeCode, format!("Native library not found in JAR: {}", clause.name));
            out.push(subject.at(HEADER, absent).remedy(subject.add_or_rename("library")));
        }
        for param in &clause.params {
            if !ATTRIBUTES.contains(&param.key.as_str()) {
                let message = format!("Unknown attribute in native code: {}={}", param.key, param.value);
                let remedy = format!("The attributes are {}.", ATTRIBUTES.join(", "));
                out.push(subject.at(HEADER, Diagnostic::warning(Code::InvalidNativeCode, message)).remedy(remedy));
            } else if let (true, Err(fault)) = (param.key == "selection-filter", Filter::parse(&param.value)) {
                out.push(error(format!("Not a valid filter: {}: {fault}", param.value)));
            }
        }
    }
}
