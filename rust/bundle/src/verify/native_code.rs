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
    for clause in subject.clauses(HEADER).iter().filter(|clause| clause.name != "*") {
        if !subject.files.contains_key(clause.name.trim_start_matches('/')) {
            let remedy = "Add the library with Include-Resource, or correct its name.";
            out.push(error(format!("Native library not found in JAR: {}", clause.name)).remedy(remedy));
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
